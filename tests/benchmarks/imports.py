"""Has made-up offices draw plans as IFC and DXF, and holds the importer to the known answer."""

import argparse
import json
import shutil
from collections import Counter
from pathlib import Path

import yaml

from support.offices.judging import trial


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("results", type=Path, help="as `cloison batch` writes them")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--kinds", nargs="+", default=["dxf", "ifc"])
    parser.add_argument("--round", type=int, default=0, help="another draws other habits")
    parser.add_argument("--only", nargs="*", default=[])
    options, totals = parser.parse_args(), Counter()
    for path in sorted(options.cases.glob("*.yaml")):
        case, result = yaml.safe_load(path.read_text(encoding="utf-8")), options.results / path.stem / "result.json"
        if (
            len(case["floors"]) > 1
            or not result.exists()
            or not any(part in path.stem for part in options.only or [""])
        ):
            continue
        plan = json.loads(result.read_text(encoding="utf-8"))["plans"][0]
        for kind in options.kinds:
            shutil.rmtree(folder := options.out / f"{path.stem}-{kind}", ignore_errors=True)
            folder.mkdir(parents=True)
            try:
                habits, wrong, said = trial(
                    case["floors"][0], plan, f"{path.stem} {kind} {options.round}", kind, folder
                )
            except AssertionError as refusal:
                habits, wrong, said = "", [f"refused: {refusal}"], "Check:"
            totals[kind, "right" if not wrong else "wrong, and said" if "Check:" in said else "wrong in silence"] += 1
            if wrong:
                print(
                    folder.name,
                    "" if "Check:" in said else "SILENT",
                    sorted(set(wrong)),
                    *(vars(habits).values() if habits else ()),
                )
    print(dict(sorted(totals.items())))


if __name__ == "__main__":
    main()
