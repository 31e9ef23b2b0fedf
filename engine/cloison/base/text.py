"""Reads a text file however it was saved."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from cloison.base.errors import InputError, Place, Problem

MOST_BYTES = 5_000_000
_MARKS = {"utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)}
_FOREIGN = re.compile(rb"[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]")
"""In Windows-1252 these bytes spell no Western word: they are another script's, or UTF-8 that is damaged elsewhere."""


def read_text(path: Path) -> str:
    """The file's text, with `\\n` line ends."""
    text = _decode_any_encoding(raw := read_bytes(path))
    is_utf8 = raw.decode("utf-8", "ignore").encode() == raw
    if text and "\0" not in text and b"\0" not in raw and not is_utf8 and (odd := _FOREIGN.search(raw)):
        place = Place(str(path), raw.count(b"\n", 0, odd.start()) + 1, odd.start() - raw.rfind(b"\n", 0, odd.start()))
        raise InputError(Problem(place, "this is neither UTF-8 nor Windows-1252 throughout", "Save it as UTF-8."))
    if text is None or "\0" in text:
        raise _file_error(path, "this is not a text file", "Save it as YAML, JSON or CSV, in UTF-8.")
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def read_bytes(path: Path) -> bytes:
    """A file's bytes. Raises `InputError` if it is missing, unreadable or too large."""
    try:
        if path.is_dir():
            raise _file_error(path, "this is a folder, not a file", "Name a file in it.")
        with path.open("rb") as file:
            raw = file.read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise _file_error(path, "there is no such file", "Check its name and the folder that you are in.") from None
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise _file_error(path, f"the file cannot be read: {cause}", "Check its name and its permissions.") from None
    if len(raw) > MOST_BYTES:
        raise _file_error(path, f"the file is over {MOST_BYTES // 10**6} MB", "Check that it is the right file.")
    return raw


def _file_error(path: Path, cause: str, mend: str) -> InputError:
    return InputError(Problem(Place(str(path)), cause, mend))


def _decode_any_encoding(raw: bytes) -> str | None:
    encodings = [name for name, marks in _MARKS.items() if raw.startswith(marks)][:1]
    if not encodings and b"\0" in raw[:2]:
        encodings = ["utf-16-be" if raw[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        with suppress(UnicodeDecodeError):
            return raw.decode(encoding)
    return None
