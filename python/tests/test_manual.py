"""The examples of the manual, the README and the docstrings, the notebook, and the example for Dask."""

import doctest
import re
import subprocess
import sys

import nbclient
import nbformat
from common import ROOT, command

import borderlocus as bl


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def test_the_manual():
    test = doctest.DocTestParser().get_doctest("\n".join(blocks("docs/python.md", "pycon")), {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(test)
    assert attempted and not failed


def test_the_docstrings():
    for module in (bl, bl._order_ideal):
        failed, attempted = doctest.testmod(module)
        assert attempted and not failed


def test_the_readme(capsys):
    (block,) = blocks("README.md", "python")
    names = {}
    for code, _, shown in (line.partition("#") for line in block.splitlines()):
        if shown:
            assert repr(eval(code, names)) == shown.strip()
        else:
            exec(code, names)
    assert r"\begin{proposition}" in capsys.readouterr().out


def test_the_notebook():
    notebook = nbformat.read(ROOT / "examples/python/square.ipynb", as_version=4)
    # Long work shows one line, and takes it away at its end.
    notebook.cells.append(nbformat.v4.new_code_cell("with bl._progress.Display(None) as show: show('a'); show('b')"))
    nbclient.NotebookClient(notebook, timeout=60).execute()
    *outputs, table, progress = (output for cell in notebook.cells for output in cell.get("outputs", ()))
    assert {output.output_type for output in outputs} <= {"execute_result", "display_data"}
    report = [output for output in outputs if output.output_type == "execute_result"][1].data["text/markdown"]
    assert "$1 - c_{41}c_{42} = 0$" in report and "image/svg+xml" in report
    assert set(re.findall(r"^(\d+) & 8 &", table.text, re.MULTILINE)) == {"1", "2", "3"}
    assert progress.data == {"text/plain": ""}


def test_the_cluster(tmp_path):
    script = [sys.executable, ROOT / "examples/python/cluster.py", "2,2,2"]
    printed = subprocess.check_output(script, text=True, timeout=120, cwd=tmp_path)
    survey = command("survey", "--ci-type", "2,2,2", "--up-to-symmetry", "--out", tmp_path / "survey")
    assert sorted(printed.splitlines()) == sorted(re.findall(r"fails \w+: \d+", survey.stderr)) != []
