"""Writes a folder of cases again: turned by 37°, mirrored, and moved 600 km from the origin.

python tests/benchmarks/moved_cases.py CASES FOLDER
"""

import sys
from pathlib import Path

import yaml
from envelopes import moved

MOVES = {"turned": {"turn": 37}, "mirrored": {"mirror": True}, "far": {"shift": (600_000, 600_000)}}


def main(cases, folder):
    for name, move in MOVES.items():
        (Path(folder) / name).mkdir(parents=True, exist_ok=True)
        for path in Path(cases).glob("*.yaml"):
            case = moved(yaml.safe_load(path.read_text(encoding="utf-8")), **move)
            (Path(folder) / name / path.name).write_text(yaml.safe_dump(case), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
