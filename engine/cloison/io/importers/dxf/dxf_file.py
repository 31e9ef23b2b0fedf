"""Opens a DXF file. Its limits are checked on the bare bytes first, since parsing a large one takes minutes."""

import io
import logging
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader

from cloison.base.errors import InputError
from cloison.io.importers.source_file import Source

MOST_ENTITIES, DEEPEST = 200_000, 16
_BINARY = b"AutoCAD Binary DXF"
_RECORD = re.compile(rb"\n *0\r?\n([A-Z3][A-Z_]+)\r?(?=\n)")
_NAMING, _PARTS = ("SECTION", "BLOCK", "INSERT"), ("VERTEX", "SEQEND", "ATTRIB", "ENDBLK", "ENDSEC")


def open_dxf(source: Source, allowed: int) -> tuple[Any, int]:
    """Parses a DXF file. Returns the document, and how many entities it has."""
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    if b"EOF" not in (data := source.read())[-200:]:
        cause = "this DXF file is cut off, or is no DXF: it does not end with EOF"
        raise source.refusal(cause, "Copy or save it again.")
    with refusing_damage(source):
        if (count := _count_entities(source, data)) > allowed:
            raise too_many_entities_error(source)
        binary = data.startswith(_BINARY)
        return Document.load(binary_tags_loader(data)) if binary else recover.read(io.BytesIO(data))[0], count


@contextmanager
def refusing_damage(source: Source) -> Iterator[None]:
    """Turns whatever ezdxf raises into an `InputError`."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # A damaged file can fail anywhere in ezdxf.
        raise source.refusal(f"this DXF file cannot be read: {error}", "Save it again as DXF.") from None


def too_many_entities_error(source: Source) -> InputError:
    return source.refusal(f"with its blocks, this drawing has over {MOST_ENTITIES} entities", "Keep one floor in it.")


def _count_entities(source: Source, data: bytes) -> int:
    """Counts the entities of the model space from the bare bytes, with blocks counted in full."""
    own, inserted, holder = Counter[Any](), defaultdict[Any, Counter[str]](Counter), ""
    for kind, tags in _records(data):
        name = str(tags.get(2, "")).strip().upper()
        if kind in ("SECTION", "BLOCK"):
            holder = kind if (kind, name) == ("SECTION", "ENTITIES") else name * (kind == "BLOCK")
        elif kind == "INSERT" and holder:
            inserted[holder][name] += max(1, int(tags.get(70, 1))) * max(1, int(tags.get(71, 1)))
        elif kind not in _PARTS and holder:
            own[holder] += 1
            if own["SECTION"] > MOST_ENTITIES:
                break
    sizes: dict[str, tuple[int, int]] = {}

    def count_and_depth_of_block(name: str, depth: int) -> tuple[int, int]:
        if depth <= DEEPEST and name not in sizes:
            inner = [(times, *count_and_depth_of_block(block, depth + 1)) for block, times in inserted[name].items()]
            total = own[name] + sum(times * (1 + count) for times, count, _ in inner)
            sizes[name] = total, 1 + max((height for *_, height in inner), default=-1)
        if depth > DEEPEST or depth + sizes[name][1] > DEEPEST:
            raise source.refusal(f"its blocks are nested over {DEEPEST} deep, or hold themselves", "Explode them.")
        return sizes[name]

    return count_and_depth_of_block("SECTION", 0)[0]


def _records(data: bytes) -> Iterator[tuple[str, dict[int, Any]]]:
    """Yields the kind of each record of a DXF file, with its first tags if it names something."""
    if data.startswith(_BINARY):
        kind, tags = "", dict[int, Any]()
        for code, value in binary_tags_loader(data):
            if code == 0:
                yield kind, tags
                kind, tags = value, {}
            tags.setdefault(code, value)
        return
    data = b"\n" + data.removeprefix(b"\xef\xbb\xbf")
    for found in _RECORD.finditer(data):
        kind, tags = found[1].decode(), {}
        if kind in _NAMING:
            following = _RECORD.search(data, found.end(), found.end() + 2000)
            lines = data[found.end() + 1 : following.start() if following else found.end() + 2000].split(b"\n")
            pairs = reversed(list(zip(lines[::2], lines[1::2], strict=False)))
            tags = {int(code): value.decode("latin-1") for code, value in pairs if code.strip() in (b"2", b"70", b"71")}
        yield kind, tags
