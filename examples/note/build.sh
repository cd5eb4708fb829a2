#!/usr/bin/env bash
# Builds note.pdf in the folder given, by default a new one. It needs borderlocus, pdflatex and bibtex on the PATH.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
cd "${1:-$(mktemp -d)}"

part() { borderlocus "${@:3}" --only "$2" --format latex --label-prefix "$1" --output "$1.tex"; }

part plane-notation notation,picture locus 'box(3,3)'
part plane-minors family,relations,minors locus 'box(3,3)'
part plane result,components,equations locus 'box(3,3)'
part space-notation notation,picture,relations locus 'box(2,2,2)'
part space result,components,equations locus 'box(2,2,2)'
part space-gorenstein result locus 'box(2,2,2)' --property strict-gorenstein
borderlocus cite --output note.bib

cp "$source/note.tex" .
tex() { pdflatex -interaction=nonstopmode -halt-on-error note >/dev/null; }
tex
bibtex -terse note
tex
tex
echo "$PWD/note.pdf"
