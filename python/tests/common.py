import json
import subprocess
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(sysconfig.get_path("scripts")) / "borderlocus"
SQUARE = "1,x,y,xy"
# Its strata take minutes.
HARD = {"family": "x^3+p*y*z+q*x+1, y^3+q*x*z+r*y+2, z^3+r*x*y+p*z+3", "parameters": "p,q,r", "property": "all"}


def command(*words):
    return subprocess.run([COMMAND, *map(str, words)], capture_output=True, text=True, timeout=60)


def document(*words):
    return json.loads(command(*words, "--format", "json").stdout)
