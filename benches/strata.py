#!/usr/bin/env python3
"""Times `borderlocus strata`, with all its verdicts and witnesses, beside Singular's `grobcov`, which gives neither.

Prints Markdown tables for families.jsonl and hard-families.jsonl. Where both finish, they must find the same Hilbert
functions. Needs Linux, GNU time and Singular.
"""
import argparse
import json
import sys
import tempfile
from pathlib import Path

from measure import repeated

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "scripts"))
from project import binary

GROBCOV = """
LIB "grobcov.lib";
ring R = (0, {parameters}), ({variables}), dp;
list cover = grobcov(ideal({generators}));
ideal leading; int k; int d;
for (k = 1; k <= size(cover); k++) {{
  leading = std(cover[k][1]);
  if (dim(leading) < 0) {{ "@ empty"; }}
  if (dim(leading) > 0) {{ "@ infinite"; }}
  if (dim(leading) == 0) {{
    list h; for (d = 0; size(kbase(leading, d)) > 0; d++) {{ h[d + 1] = size(kbase(leading, d)); }}
    "@ " + string(h); kill h;
  }}
}}
quit;
"""


def ours(family, properties, output, limit):
    """The measurement and the report, which past the limit is a partial one."""
    command = [binary(), "strata", "--vars", family["variables"], "--parameters", family["parameters"], "--property",
               properties, "--threads", 1, "--format", "json", "--timeout", limit, "--", family["generators"]]
    result = repeated(["sh", "-c", '"$@"; status=$?; [ $status = 3 ] || exit $status', "sh", *command], output)
    return result, json.loads(output.read_text())


def grobcov(family, script, output, limit):
    """The measurement, and the Hilbert functions and kinds of fibre."""
    script.write_text(GROBCOV.format(**family))
    result = repeated(["Singular", "-q", script], output, limit)
    return result, {line[2:] for line in output.read_text().splitlines() if line.startswith("@ ")}


def kind(fibre):
    return ",".join(map(str, fibre["hilbert_function"])) if "length" in fibre else fibre["fibre"]


def table(options, folder, name, limit):
    print("\n| family | properties | rows | borderlocus | grobcov | ratio of times |\n|---|---|--:|--:|--:|--:|")
    for family in map(json.loads, (HERE / name).read_text().splitlines()):
        if options.names and family["name"] not in options.names:
            continue
        properties = family.get("property", "strict-ci,strict-gorenstein")
        own, report = ours(family, properties, folder / "ours", limit)
        peer, expected = grobcov(family, folder / "cover.sing", folder / "peer", limit)
        rows, ratio = len({s["row"] for s in report["strata"]}), "-"
        if report["limit"]:
            general = report.get("general_fibre")
            own.failure, rows = f"over {limit:g} s", f"general fibre: {kind(general)}" if general else "-"
        elif not peer.failure:
            if (found := set(map(kind, report["strata"]))) != expected:
                raise SystemExit(f"{family['name']}: we find {found}, and grobcov {expected}")
            ratio = f"{peer.seconds / own.seconds:.1f}"
        print(f"| {family['name']} | {properties} | {rows} | {own} | {peer} | {ratio} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--limit", type=float, default=25, help="the seconds after which a run is stopped")
    parser.add_argument("--hard-limit", type=float, default=10, help="the same for the hard families")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        table(options, Path(folder), "families.jsonl", options.limit)
        table(options, Path(folder), "hard-families.jsonl", options.hard_limit)


if __name__ == "__main__":
    main()
