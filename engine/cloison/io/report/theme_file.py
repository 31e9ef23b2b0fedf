"""Reads an office's theme, with its logo, its phrases and its templates."""

import base64
import difflib
import os
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

from cloison.base.document import Document
from cloison.base.errors import InputError, Place, Problem, suggestion
from cloison.base.phrases import BLANK, Language, capitalised
from cloison.base.schema_errors import MOST_PROBLEMS, validated
from cloison.base.text import read_bytes, read_text
from cloison.io.report.template_checks import check_templates
from cloison.io.report.theme import MAIN_TEMPLATE, PAPERS, SHIPPED, Template, Theme, ThemeFile
from cloison.language.library import shipped

THEME_FILE = "theme.yaml"
TEMPLATE_SUFFIXES = (".html", ".css", ".svg")
_PICTURES = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}
_LANGUAGE_CODE = re.compile(r"[a-z]{2,3}(-[a-z0-9]{2,8})*")


def load_theme(
    path: str | os.PathLike[str] | None = None,
    *,
    language: str | None = None,
    paper: str | None = None,
    within: Path | None = None,
) -> Theme:
    """The theme in a file, or in a folder's `theme.yaml`; with no path, the plain one. Raises `InputError`.

    `language` and `paper` replace the file's. No file outside `within` is read, through a link or otherwise.
    """
    if paper is not None and paper.upper() not in PAPERS:
        raise InputError(Problem(Place("paper"), f"unknown paper `{paper}`", f"Use {' or '.join(PAPERS)}."))
    if path is None:
        return Theme(language=_language(language or "en", {}, Place("language")), paper=(paper or "A4").upper())
    file = Path(path) / THEME_FILE if os.path.isdir(path) else Path(path)
    document = Document.read(_confined(file, within, Place(str(file))))
    given = validated(document, ThemeFile)
    if problems := [*_phrase_problems(document)]:
        raise InputError(*problems)
    own = _language(given.language, given.phrases, document.place(("language",)))

    def path_from_theme_folder(name: str) -> Path:
        return file.parent / name.replace("\\", "/")

    return Theme(
        given.office,
        _logo_as_data_address(path_from_theme_folder(given.logo), within, document.place(("logo",)))
        if given.logo
        else "",
        given.colours,
        _language(language, given.phrases, Place("language")) if language else own,
        (paper or given.paper).upper(),
        _read_checked_templates(path_from_theme_folder(given.templates), within, document.place(("templates",)))
        if given.templates
        else {},
    )


@cache
def shipped_language(code: str) -> Language:
    file = shipped("catalog/languages").get(code)
    data = Document.read(file).data if file else {}
    return Language(code, _unbroken(data.get("phrases", {})), data.get("joins", {}))


def _language(code: str, phrases: Mapping[str, Mapping[str, str]], place: Place) -> Language:
    """The language of a code, with a theme's phrases added. Raises `InputError` for an unknown code."""
    known = ["en", *shipped("catalog/languages"), *phrases]
    if (code := code.strip().lower()) not in known:
        mend = f"{suggestion(code, known)} A theme's `phrases` can add another."
        raise InputError(Problem(place, f"unknown language `{code}`", mend))
    return shipped_language(code).knowing(_unbroken(phrases.get(code, {})))


def _unbroken(phrases: Mapping[str, str]) -> dict[str, str]:
    """The phrases with no-break spaces, so that no line starts with a colon or the like."""
    return {english: re.sub(" (?=[:;%»])|(?<=«) ", "\u00a0", said) for english, said in phrases.items()}


def _phrase_problems(document: Document) -> Iterator[Problem]:
    for code, phrases in (document.data.get("phrases") or {}).items():
        if not _LANGUAGE_CODE.fullmatch(code):
            place = document.place(("phrases", code), key=True)
            yield Problem(place, f"`{code}` is no language code", "Write one such as `fr` or `pt-br`, in lower case.")
        for english, said in phrases.items():
            if extra := sorted({*BLANK.findall(str(said))} - {*BLANK.findall(english)}):
                place = document.place(("phrases", code, english))
                yield Problem(place, f"the English phrase has no `{{{extra[0]}}}`", "Use only the blanks that it has.")


def unknown_phrases(document: Document, theme: Theme) -> Iterator[Problem]:
    """Yields a warning for each phrase of a theme that nearly matches one of Cloison's. Others may be its own."""
    known = {english for code in shipped("catalog/languages") for english in shipped_language(code).phrases}
    known |= {capitalised(english) for english in known}
    own = "".join(template.text for template in theme.templates.values())
    for code, phrases in (document.data.get("phrases") or {}).items():
        for english in [english for english in phrases if english not in known and english not in own][:MOST_PROBLEMS]:
            if close := difflib.get_close_matches(english, known, n=1, cutoff=0.85):
                place = document.place(("phrases", code, english), key=True)
                yield Problem(place, f"warning: the report has no phrase `{english}`", f"Did you mean `{close[0]}`?")


def _confined(path: Path, within: Path | None, place: Place) -> Path:
    """The path itself. Raises `InputError` if it is no file name, or leads outside the folder `within`."""
    if "\0" in str(path):
        raise InputError(Problem(place, "this is no file name", "Remove the control character."))
    if within and not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(within)):
        raise InputError(Problem(place, f"`{path.name}` lies outside the working folder", "Copy it into the folder."))
    return path


def _logo_as_data_address(path: Path, within: Path | None, place: Place) -> str:
    if not os.path.isfile(_confined(path, within, place)):
        raise InputError(Problem(place, f"there is no file `{path.name}`", "Give its path from the theme's folder."))
    raw = read_bytes(path)
    kind = next((kind for mark, kind in _PICTURES.items() if raw.startswith(mark)), None)
    if not kind and not _is_svg(raw):
        mend = 'Save it as one of these. An SVG needs `xmlns="http://www.w3.org/2000/svg"`.'
        raise InputError(Problem(place, f"`{path.name}` is no PNG, JPEG or SVG picture", mend))
    return f"data:{kind or 'image/svg+xml'};base64,{base64.b64encode(raw).decode()}"


def _is_svg(raw: bytes) -> bool:
    try:
        return ElementTree.fromstring(raw).tag == "{http://www.w3.org/2000/svg}svg"
    except (ElementTree.ParseError, LookupError, ValueError):
        return False


def _read_checked_templates(folder: Path, within: Path | None, place: Place) -> dict[str, Template]:
    if not os.path.isfile(_confined(folder, within, place) / MAIN_TEMPLATE):
        mend = f'Name a folder with one. It may start with {{% extends "{SHIPPED}{MAIN_TEMPLATE}" %}}.'
        raise InputError(Problem(place, f"there is no `{MAIN_TEMPLATE}` in `{folder.name}`", mend))
    files = (file for file in sorted(folder.glob("[!.]*")) if file.suffix in TEMPLATE_SUFFIXES and file.is_file())
    templates = {file.name: Template(str(file), read_text(_confined(file, within, place))) for file in files}
    check_templates(templates)
    return templates
