"""Lints and type-checks the JavaScript of the repository in the current folder, but for the unchecked files."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TOOLS = Path(__file__).resolve().parents[1] / "node_modules" / ".bin"
UNCHECKED = Path(".ci/unchecked-javascript.txt")


def javascript_files() -> list[str]:
    """Those that git has, or would add."""
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.js", "*.mjs", "*.cjs"]
    names = subprocess.check_output(command, encoding="utf-8").split("\0")
    return sorted({name for name in names if Path(name).is_file()})


def passes_lint(files: list[str]) -> bool:
    return subprocess.run([TOOLS / "biome", "lint", "--error-on-warnings", *files]).returncode == 0


def passes_types(files: list[str], unchecked: set[str]) -> bool:
    """tsc checks whatever a file imports, so what it says of the unchecked files is dropped."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [str(Path(name).resolve()) for name in files]
        project = {"extends": str(Path("tsconfig.json").resolve()), "files": paths, "include": []}
        (config := Path(folder) / "tsconfig.json").write_text(json.dumps(project), encoding="utf-8")
        command = [TOOLS / "tsc", "--project", config, "--pretty", "false"]
        run = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    # A message starts with `file(line,column)`, and its further lines are indented.
    messages = re.findall(r"^\S.*(?:\n .*)*", run.stdout, re.MULTILINE)
    faults = [message for message in messages if message.partition("(")[0] not in unchecked]
    for fault in faults:
        print(fault)
    return not faults and (run.returncode == 0 or bool(messages))


def main() -> int:
    unchecked = {line for line in UNCHECKED.read_text(encoding="utf-8").splitlines() if line and line[0] != "#"}
    files = javascript_files()
    if gone := sorted(unchecked - set(files)):
        print(f"{UNCHECKED} lists files that are gone. Take them off it: {', '.join(gone)}")
        return 1
    if not (checked := [name for name in files if name not in unchecked]):
        print(f"No JavaScript to check: all {len(files)} files are in {UNCHECKED}.")
        return 0
    linted, typed = passes_lint(checked), passes_types(checked, unchecked)
    return 0 if linted and typed else 1


if __name__ == "__main__":
    sys.exit(main())
