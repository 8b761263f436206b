"""Finding the service, and calling it with retries."""

from __future__ import annotations

import json
import os
import time
import uuid
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

import requests

Json = dict[str, Any]

_PASSING = {429, 502, 503, 504}
_CONNECT_SECONDS = 10
# The service reads and checks a large model before it answers.
_READ_SECONDS = 600
_PATIENCE_SECONDS = 60
# An address that has never answered is more likely wrong than away.
_FIRST_PATIENCE_SECONDS = 2


class ServiceError(Exception):
    """A refusal, a failed job, or a service that cannot be reached. Its text is the service's own message.

    ``problem`` is the whole problem document, and ``type`` the last part of its type, such as ``invalid``.
    """

    def __init__(self, problem: Json) -> None:
        super().__init__(problem)
        self.problem = problem
        self.type: str = str(problem.get("type", "")).rpartition(":")[2]

    def __str__(self) -> str:
        faults = [_located(fault) for fault in self.problem.get("errors", [])]
        return "\n".join(faults) or str(self.problem.get("detail"))


class ServiceWarning(UserWarning):
    """Something that the service assumed, left out or doubts."""


def _located(fault: Json) -> str:
    detail = str(fault["detail"])
    place = f"line {fault['line']}" if "line" in fault else fault.get("pointer")
    return f"{detail} (at {place})" if place and place not in detail.lower() else detail


def to_json(value: object) -> str:
    """JSON in which NumPy's and pandas' arrays and numbers are plain ones."""

    def plain(other: object) -> object:
        if hasattr(other, "tolist"):
            return other.tolist()
        if isinstance(other, Mapping):
            return dict(other)
        if isinstance(other, range):
            return list(other)
        raise TypeError(f"A request cannot hold a {type(other).__name__}.")

    return json.dumps(value, default=plain, separators=(",", ":"))


class Service:
    """One running service."""

    def __init__(self, url: str, token: str | None) -> None:
        self.url = (url if "://" in url else f"http://{url}").rstrip("/")
        self.has_stopped = False
        self._has_answered = False
        self._token = token
        self._session = requests.Session()
        # A proxy in the environment is for other hosts.
        self._session.trust_env = urlsplit(self.url).hostname not in ("localhost", "127.0.0.1", "::1")

    def get(self, path: str, **query: object) -> Json:
        reply: Json = self.call("GET", path, params=query).json()
        return reply

    def create(self, path: str, request: object = None, **form: Any) -> Json:
        """Posts JSON or a form under a new idempotency key, so that no retry makes a second one."""
        headers = {"Idempotency-Key": str(uuid.uuid4())}
        if request is not None:
            headers["Content-Type"] = "application/json"
            form = {"data": to_json(request).encode()}
        reply: Json = self.call("POST", path, headers=headers, **form).json()
        return reply

    def call(self, method: str, path: str, *, patience: float | None = None, **options: Any) -> requests.Response:
        """Tries again while the service is away or busy, for up to ``patience`` seconds from the first failure."""
        if self.has_stopped:
            raise ServiceError({"detail": "The local service has stopped. Read what you need inside its `with` block."})
        deadline = None
        pause = 0.1
        while True:
            problem, wait = self._try(method, path, options)
            if isinstance(problem, requests.Response):
                return problem
            if patience is None:
                patience = _PATIENCE_SECONDS if self._has_answered else _FIRST_PATIENCE_SECONDS
            deadline = deadline or time.monotonic() + patience
            if wait is None or time.monotonic() + max(wait, pause) > deadline:
                raise ServiceError(problem)
            time.sleep(max(wait, pause))
            pause = min(2 * pause, 5)

    def _try(self, method: str, path: str, options: Json) -> tuple[requests.Response | Json, float | None]:
        """The reply, or else the problem and how long to wait, which is None if waiting will not help."""
        try:
            reply = self._session.request(
                method,
                f"{self.url}/v1/{path}",
                auth=self._authorise if self._token else None,
                timeout=(_CONNECT_SECONDS, _READ_SECONDS),
                **options,
            )
        except (requests.ConnectionError, requests.Timeout, requests.exceptions.ChunkedEncodingError) as failure:
            # A connection that broke was at least made.
            self._has_answered |= "Connection aborted" in str(failure)
            problem = {"detail": f"The service at {self.url} did not answer: {failure}"}
            return problem, None if isinstance(failure, requests.exceptions.SSLError) else 0
        self._has_answered = True
        if reply.ok:
            return reply, None
        after = reply.headers.get("Retry-After", "")
        wait = int(after) if after.isdigit() else 0
        return _problem_of(reply), wait if reply.status_code in _PASSING else None

    def _authorise(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self._token}"
        return request


def _problem_of(reply: requests.Response) -> Json:
    if reply.headers.get("Content-Type", "").startswith("application/problem+json"):
        problem: Json = reply.json()
        return problem
    return {"status": reply.status_code, "detail": f"{reply.url} answered HTTP {reply.status_code} {reply.reason}."}


# Those that `local` has started, the innermost last. Threads started inside its block use it too.
running_here: list[Service] = []


def find(url: str | None, token: str | None) -> Service:
    """The service that the argument names, or else the one that `local` runs, or else that of SKIPFREE_URL."""
    if url is None and running_here:
        return running_here[-1]
    url = url or os.environ.get("SKIPFREE_URL")
    if not url:
        raise ServiceError(
            {"detail": "Say where the service is: pass url=, set SKIPFREE_URL, or use `with skipfree.local(jar):`."}
        )
    return Service(url, token or os.environ.get("SKIPFREE_TOKEN"))
