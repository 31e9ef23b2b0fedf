"""Writes a folder of cases again: turned by 37°, mirrored, and moved 600 km from the origin."""

import argparse
from pathlib import Path

import yaml

from benchmarks.envelopes import moved
from benchmarks.harness import case_files

MOVES = {"turned": {"turn": 37}, "mirrored": {"mirror": True}, "far": {"shift": (600_000, 600_000)}}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    for name, move in MOVES.items():
        (arguments.folder / name).mkdir(parents=True, exist_ok=True)
        for path in case_files([arguments.cases]):
            case = moved(yaml.safe_load(path.read_text(encoding="utf-8")), **move)
            (arguments.folder / name / f"{path.stem}.yaml").write_text(yaml.safe_dump(case), encoding="utf-8")


if __name__ == "__main__":
    main()
