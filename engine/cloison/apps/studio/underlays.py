"""A scan or a PDF page to trace an envelope over. It is kept beside its case, with where it lies."""

import io
import threading
from contextlib import closing
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from cloison.apps.studio.folder import Folder, digest
from cloison.base.errors import InputError
from cloison.base.extras import need
from cloison.io.files.output_folder import write_files
from cloison.model.fields import Point, Positive, Real

LONGEST, MOST_PIXELS = 4000, 150_000_000
FORMATS = ("PNG", "JPEG", "TIFF", "WEBP", "BMP", "GIF")
_PDFIUM = threading.Lock()
"""It must not be called from two threads at once."""


class Placement(BaseModel):
    corner: Point
    """Its top left, in the case's frame and units."""
    width: Positive
    """In metres."""
    angle: Real = 0.0


class Underlay(Placement):
    pixels: tuple[int, int]
    revision: str


class Underlays:
    def __init__(self, folder: Folder) -> None:
        self.folder = folder

    def file_of(self, case: str, suffix: str) -> Path:
        return self.folder.beside(case, f".underlay{suffix}")

    def of_case(self, case: str) -> Underlay | None:
        """Returns the saved record of the picture that lies under a case, or None if none can be read."""
        try:
            return Underlay.model_validate_json(self.file_of(case, ".json").read_bytes())
        except (OSError, ValidationError):
            return None

    def lay(self, case: str, name: str, content: bytes, page: int, at: Placement) -> None:
        """Stores a scan, or a page of a PDF, as the underlay of a case."""
        is_pdf = b"%PDF-" in content[:1024]
        picture = _pdf_page_picture(name, content, page) if is_pdf else _scanned_picture(name, content)
        picture.save(packed := io.BytesIO(), "PNG", compress_level=3)
        underlay = Underlay(**at.model_dump(), pixels=picture.size, revision=digest(f"{name}{page}{len(content)}"))
        png, placement = self.file_of(case, ".png"), self.file_of(case, ".json")
        files: dict[str, str | bytes] = {png.name: packed.getvalue(), placement.name: underlay.model_dump_json()}
        write_files(self.folder.path(case).parent, files)

    def move(self, case: str, at: Placement) -> None:
        """Saves a new corner, width and angle for the picture under a case, if it has one."""
        if underlay := self.of_case(case):
            path = self.file_of(case, ".json")
            write_files(path.parent, {path.name: underlay.model_copy(update=at.model_dump()).model_dump_json()})

    def remove(self, case: str) -> None:
        for suffix in (".json", ".png"):
            self.file_of(case, suffix).unlink(missing_ok=True)


def _scanned_picture(name: str, content: bytes) -> Any:
    need("PIL", name)
    from PIL import Image, ImageOps

    try:
        picture: Any = Image.open(io.BytesIO(content), formats=FORMATS)
        if picture.width * picture.height > MOST_PIXELS:
            raise Image.DecompressionBombError
        ImageOps.exif_transpose(picture, in_place=True)
        picture = picture.convert("RGBA")
    except Image.DecompressionBombError:
        cause = f"this picture has over {MOST_PIXELS // 10**6} million pixels"
        raise InputError.at(name, cause, "Scan it more coarsely.") from None
    except (OSError, ValueError, SyntaxError):
        mend = "Give a PNG, a JPEG, a TIFF or a PDF."
        raise InputError.at(name, "this is no picture that can be read", mend) from None
    picture.thumbnail((LONGEST, LONGEST))
    return picture


def _pdf_page_picture(name: str, content: bytes, number: int) -> Any:
    need("pypdfium2", name)
    import pypdfium2

    with _PDFIUM:
        try:
            with closing(pypdfium2.PdfDocument(content)) as document:
                if not 1 <= number <= len(document):
                    raise InputError.at(name, f"there is no page {number}", f"Give a page from 1 to {len(document)}.")
                page = document[number - 1]
                return page.render(scale=LONGEST / max(*page.get_size(), 1)).to_pil().copy()
        except InputError:
            raise
        except (pypdfium2.PdfiumError, ValueError):
            mend = "Save the page again, or as a picture."
            raise InputError.at(name, "this PDF is damaged, or has a password", mend) from None
