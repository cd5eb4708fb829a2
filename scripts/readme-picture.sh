#!/usr/bin/env bash
# Typesets a report as docs/report.png. It needs borderlocus, pdflatex and pdftoppm on the PATH.
set -euo pipefail
picture=$(cd "$(dirname "$0")/.." && pwd)/docs/report
cd "$(mktemp -d)"

borderlocus locus 'box(3,3)' --only result,components --format latex --output answer.tex
borderlocus locus 'box(3,3)' --only picture --format latex --output picture.tex
cat >page.tex <<'END'
\documentclass{article}
\usepackage{amsmath, amssymb, amsthm, booktabs, longtable, tikz}
\newtheorem{proposition}{Proposition}
\hoffset=-1in \voffset=-1in
\begin{document}
\setbox1\hbox{\kern5mm\parbox{12.5cm}{\input{answer}}\kern5mm\parbox{5cm}{\input{picture}}\kern5mm}
\setbox1\vbox{\kern5mm\box1\kern5mm}
\pdfpagewidth=\wd1 \pdfpageheight=\ht1 \shipout\box1
\end{document}
END
pdflatex -interaction=nonstopmode -halt-on-error page >/dev/null
pdftoppm -r 150 -gray -png -singlefile page.pdf "$picture"
