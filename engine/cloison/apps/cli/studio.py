"""The studio command."""

from pathlib import Path
from typing import Annotated

import typer


def studio(
    folder: Annotated[Path, typer.Argument(metavar="[FOLDER]", help="Your cases and rule sets.")] = Path(),
    port: Annotated[
        int | None, typer.Option(metavar="N", min=0, max=65535, help="By default 8765, or any if that is taken.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Work on cases and rules in a browser, on this computer only."""
    from cloison.base.extras import need

    for library in ("fastapi", "uvicorn"):
        need(library, "studio")
    from cloison.apps.studio.server import serve

    serve(folder, port, open_browser=not no_browser)
