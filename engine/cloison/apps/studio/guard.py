"""Lets through only the studio's own page: other sites and other users of the computer can reach loopback too."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from cloison.io.importers.source_file import MOST_BYTES

MOST_UPLOAD = MOST_BYTES["dxf"]
MOST_REQUEST = 10_000_000
_UPLOADS = ("/api/upload", "/api/upload/underlay")
_HEADERS = {
    "content-security-policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
    "cache-control": "no-store",
}


class Guard:
    """Refuses requests from other origins, without the token, or too large.

    The token is the first step of every path, since a cookie would also go to every other port of the computer.
    """

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self.app, self.token = app, token
        self.hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        if refusal := self._refusal(scope):
            await JSONResponse({"error": refusal[1]}, refusal[0])(scope, receive, send_with_headers)
        else:
            await self.app({**scope, "root_path": f"/{self.token}"}, receive, send_with_headers)

    def _refusal(self, scope: Scope) -> tuple[int, str] | None:
        """The status and the message that a request is refused with, or None if it may pass."""
        headers = Headers(scope=scope)
        own = f"http://{headers.get('host')}"
        if headers.get("host") not in self.hosts or headers.get("origin", own) != own:
            return 403, "The studio answers only its own page, on this computer."
        if not secrets.compare_digest(scope["path"][1:].partition("/")[0].encode(), self.token.encode()):
            return 403, "Open the address that `cloison studio` printed. It changes each time the studio starts."
        if "transfer-encoding" in headers:
            return 411, "A request must state its length."
        most = MOST_UPLOAD if scope["path"].removeprefix(f"/{self.token}") in _UPLOADS else MOST_REQUEST
        if int(headers.get("content-length", 0)) > most:
            return 413, f"This is over {most // 10**6} MB."
        return None
