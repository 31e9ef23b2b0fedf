"""Finds what kind of model a file holds, whatever its name, and takes it out of its archive."""

from __future__ import annotations

import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from cloison.base.errors import InputError, Place, Problem

MOST_BYTES = {"ifc": 500_000_000, "dxf": 100_000_000}
LAYERS_FILE = "layers.yml"
_DWG = "Save it as DXF in your CAD program."


@dataclass(frozen=True)
class Source:
    """A file that holds an IFC model or a DXF drawing, by itself or in an archive."""

    path: Path
    kind: str
    member: str = ""
    """Its name in the archive, if it is in one."""
    others: tuple[str, ...] = ()
    """The further models in that archive."""

    def read(self) -> bytes:
        """The bytes of the model, taken out of its archive if it is in one."""
        try:
            if not self.member:
                return self.path.read_bytes()
            with zipfile.ZipFile(self.path) as archive:
                return archive.read(self.member)
        except (zipfile.BadZipFile, zlib.error, RuntimeError, OSError, EOFError) as error:
            raise self.refusal(f"the file cannot be read: {error}", "Unpack it, or copy it again.") from None

    def beside(self, name: str) -> Source | None:
        """The DXF file in its own folder or archive that an external reference stands for."""
        wanted = PurePosixPath(name.replace("\\", "/")).stem.casefold() + ".dxf"
        if self.member:
            members = [other for other in self.others if PurePosixPath(other).name.casefold() == wanted]
            return Source(self.path, "dxf", members[0], self.others) if members else None
        files = [file for file in self.path.parent.iterdir() if file.name.casefold() == wanted and file.is_file()]
        return find_source(files[0]) if files else None

    def refusal(self, cause: str, mend: str) -> InputError:
        """The `InputError` that refuses this file, to be raised by the caller."""
        return InputError(Problem(Place(str(self.path)), cause, mend))


def find_source(path: Path) -> Source:
    """Tells from its first bytes what model a file holds. Raises `InputError` if it holds none that can be read."""
    unknown = Source(path, "")
    try:
        with path.open("rb") as file:
            head, size = file.read(4096), file.seek(0, 2)
    except (OSError, ValueError) as error:
        cause = f"the file cannot be read: {getattr(error, 'strerror', error)}"
        raise unknown.refusal(cause, "Check its name and its folder.") from None
    if re.match(rb"AC\d[\d.]", head):
        raise unknown.refusal("this is a DWG file, which Cloison cannot read", _DWG)
    if head[:2] == b"PK":
        return _largest_in_archive(unknown)
    kind = "ifc" if b"ISO-10303-21" in head else "dxf" if b"SECTION" in head or path.suffix.lower() == ".dxf" else ""
    if not size or not kind:
        cause = "this is no IFC (.ifc or .ifczip) or DXF file" if size else "the file is empty"
        raise unknown.refusal(cause, "Export the model as one of them.")
    return _within_limit(Source(path, kind), size)


def _largest_in_archive(archive: Source) -> Source:
    """The largest model in an archive, with the names of the others."""
    try:
        with zipfile.ZipFile(archive.path) as opened:
            members = [m for m in opened.infolist() if not PurePosixPath(m.filename).name.startswith("._")]
    except (zipfile.BadZipFile, OSError):
        raise archive.refusal("this archive is cut off or damaged", "Copy it again.") from None
    models = sorted((m for m in members if m.filename.lower().endswith((".ifc", ".dxf"))), key=lambda m: -m.file_size)
    if not models:
        dwg = any(member.filename.lower().endswith(".dwg") for member in members)
        cause = f"this archive holds {'a DWG file, and ' * dwg}no IFC or DXF file"
        raise archive.refusal(cause, _DWG if dwg else "Export the model as one of them.")
    names = [model.filename for model in models]
    for model in models[1:]:
        _within_limit(Source(archive.path, model.filename[-3:].lower()), model.file_size)
    return _within_limit(Source(archive.path, names[0][-3:].lower(), names[0], tuple(names[1:])), models[0].file_size)


def _within_limit(source: Source, size: int) -> Source:
    """The source itself. Raises `InputError` if it is too large for its kind."""
    if size > (most := MOST_BYTES[source.kind]):
        raise source.refusal(f"the model is over {most // 10**6} MB", "Export only the storeys that you need.")
    return source
