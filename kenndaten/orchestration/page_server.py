"""Serves the workspace's pages on the port of the Prefect UI, behind the same password."""

import secrets
from base64 import b64encode
from html import escape

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from kenndaten.errors import KenndatenError, explain_os_error
from kenndaten.orchestration.pages import PREFIX, build_address, list_pages, read_page
from kenndaten.workspace.folder import Workspace

_COOKIE = "kenndaten-pages"
# A page changes with each run or retraction, and it names operators.
_HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}


class PageServer:
    """Wraps Prefect's ASGI app, and answers the requests below /pages/ itself.

    The UI sends the password with each of its API calls, but a browser that follows a link does
    not. So an API call with the right password also sets a cookie, which opens only the pages.
    """

    def __init__(self, prefect_app: ASGIApp, workspace: Workspace, login: str) -> None:
        self._prefect_app, self._workspace = prefect_app, workspace
        self._authorization = b"Basic " + b64encode(login.encode()) if login else b""
        self._token = secrets.token_urlsafe()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._prefect_app(scope, receive, send)
        elif f"{scope['path']}/".startswith(PREFIX):
            response = await run_in_threadpool(self._answer, Request(scope))
            response.headers.update(_HEADERS)
            await response(scope, receive, send)
        else:
            is_logged_in = self._has_password(Request(scope))
            await self._prefect_app(
                scope, receive, self._add_cookie(send) if is_logged_in else send
            )

    def _answer(self, request: Request) -> Response:
        if self._authorization and not (self._has_password(request) or self._has_cookie(request)):
            challenge = {"WWW-Authenticate": 'Basic realm="kenndaten", charset="UTF-8"'}
            return PlainTextResponse("Please log in to the Prefect UI first.", 401, challenge)
        if request.method not in ("GET", "HEAD"):
            return PlainTextResponse("Pages can only be read.", 405, {"Allow": "GET, HEAD"})
        name = request.scope["path"][len(PREFIX) :]
        try:
            content = read_page(self._workspace, name)
            return self._list_pages(bool(name)) if content is None else HTMLResponse(content)
        except (KenndatenError, OSError) as error:
            reason = explain_os_error(error) if isinstance(error, OSError) else str(error)
            return PlainTextResponse(reason.encode(errors="replace"), 503)

    def _list_pages(self, is_missing: bool) -> Response:
        note = (
            "<p>There is no such page. A draft is removed when it is published, and a feedback "
            "page when its operator has no findings left.</p>"
        )
        links = "".join(
            f'<li><a href="{build_address(self._workspace, path)}">{escape(name)}</a></li>'
            for name, path in list_pages(self._workspace).items()
        )
        page = (
            '<!doctype html><html lang="en"><meta charset="utf-8"><title>kenndaten pages</title>'
            f'<body style="font-family:sans-serif">{note * is_missing}'
            f"<h1>Pages of this workspace</h1><ul>{links}</ul></body></html>"
        )
        return HTMLResponse(page.encode(errors="replace"), 404 if is_missing else 200)

    def _has_password(self, request: Request) -> bool:
        given = request.headers.get("Authorization", "").encode()
        return bool(self._authorization) and secrets.compare_digest(given, self._authorization)

    def _has_cookie(self, request: Request) -> bool:
        given = request.cookies.get(_COOKIE, "")
        return secrets.compare_digest(given.encode(), self._token.encode())

    def _add_cookie(self, send: Send) -> Send:
        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                cookie = f"{_COOKIE}={self._token}; Path={PREFIX}; HttpOnly; SameSite=Strict"
                MutableHeaders(scope=message).append("Set-Cookie", cookie)
            await send(message)

        return send_with_cookie
