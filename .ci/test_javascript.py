"""The checks of JavaScript catch what they should, in a copy of the studio's page. They need `make lint`'s tools."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGE = "engine/cloison/apps/studio/page"
SOUND = """import { h } from "./dom.js";
import "./main.js";

/** @param {string} text */
export function title(text) {
  return h("h1", text.trim());
}
"""


@pytest.fixture
def check(tmp_path):
    """A function that adds a file to the copy, and gives the exit code of the checks and what they print."""
    shutil.copytree(ROOT / PAGE, tmp_path / PAGE)
    (tmp_path / ".ci").mkdir()
    for name in ("package.json", "biome.json", "tsconfig.json", ".ci/unchecked-javascript.txt"):
        shutil.copy(ROOT / name, tmp_path / name)
    subprocess.run(["git", "init", "--quiet"], cwd=tmp_path, check=True)

    def run(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        command = [sys.executable, ROOT / ".ci/javascript.py"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        return done.returncode, done.stdout + done.stderr

    return run


def test_a_sound_file_passes_though_it_imports_unchecked_ones(check):
    code, said = check(f"{PAGE}/added.js", SOUND)
    assert code == 0, said
    assert "No JavaScript to check" not in said


def test_a_lint_fault_fails(check):
    code, said = check(f"{PAGE}/added.js", SOUND.replace("  return", "  const unused = 1;\n  return"))
    assert code == 1
    assert "noUnusedVariables" in said
    assert "error TS" not in said


@pytest.mark.parametrize(
    ("sound", "faulty"),
    [("text.trim()", "text.toFixed()"), ("/** @param {string} text */", ""), ("{ h }", "{ absent as h }")],
    ids=["a wrong type", "no type", "a name that the old file lacks"],
)
def test_a_type_fault_fails_and_is_all_that_is_reported(check, sound, faulty):
    code, said = check(f"{PAGE}/added.js", SOUND.replace(sound, faulty))
    assert code == 1
    assert [line.partition("(")[0] for line in said.splitlines() if "error TS" in line] == [f"{PAGE}/added.js"]


def test_a_module_anywhere_is_checked(check):
    code, said = check(".ci/tool.mjs", "export const size = (1).length;\ndebugger;\n")
    assert code == 1
    assert ".ci/tool.mjs(1," in said
    assert "noDebugger" in said


def test_the_list_names_no_file_that_is_gone(check):
    code, said = check(".ci/unchecked-javascript.txt", f"{PAGE}/gone.js\n")
    assert code == 1
    assert "gone.js" in said
