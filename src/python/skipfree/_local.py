"""A service of one's own, on loopback."""

from __future__ import annotations

import atexit
import os
import re
import shutil
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from ._service import Service, ServiceError, running_here

_START_SECONDS = 180
_STOP_SECONDS = 20
_STARTED = re.compile(r"Tomcat started on port (\d+)")


class local:
    """Runs the service's jar for the calls inside a ``with`` block, or from ``start`` until ``stop`` or exit.

    Its jobs and policies are removed with it, unless ``data_dir`` names a folder to keep them in. ``settings`` are the
    service's own, such as ``--skipfree.workers=2``, and ``heap`` is Java's limit, such as ``8g``.
    """

    def __init__(
        self,
        jar: str | os.PathLike[str],
        *settings: str,
        data_dir: str | os.PathLike[str] | None = None,
        heap: str | None = None,
    ) -> None:
        self._jar = Path(jar).expanduser().resolve()
        self._settings = settings
        self._data_dir = None if data_dir is None else Path(data_dir).expanduser().resolve()
        self._heap = heap
        self._cleanup = ExitStack()
        self.url: str | None = None

    def start(self) -> local:
        """Returns once the service answers."""
        if not self._jar.is_file():
            raise FileNotFoundError(f"There is no jar at {self._jar}. `mvn package` makes target/skipfree.jar.")
        with ExitStack() as cleanup:
            folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="skipfree-")))
            log = folder / "service.log"
            with log.open("wb") as out:
                # In a session of its own, Ctrl-C cancels a job and leaves the service running.
                process = subprocess.Popen(
                    self._command(folder),
                    cwd=folder,
                    stdin=subprocess.DEVNULL,
                    stdout=out,
                    stderr=subprocess.STDOUT,
                    start_new_session=True,
                )
            cleanup.callback(_end, process)
            self.url = f"http://127.0.0.1:{_port(process, log)}"
            service = Service(self.url, None)
            running_here.append(service)
            cleanup.callback(running_here.remove, service)
            cleanup.callback(setattr, service, "has_stopped", True)
            self._cleanup.push(cleanup.pop_all())
        atexit.register(self.stop)
        return self

    def _command(self, folder: Path) -> list[str]:
        home = os.environ.get("JAVA_HOME")
        java = (home and shutil.which("java", path=Path(home, "bin"))) or shutil.which("java")
        if not java:
            raise FileNotFoundError("The service needs Java 17 or later. Put `java` on the PATH, or set JAVA_HOME.")
        # These outrank the environment, whose settings may be for a shared service and its database.
        settings = {
            "--server.address": "127.0.0.1",
            "--server.port": "0",
            "--spring.datasource.url": "",
            "--skipfree.data-dir": str(self._data_dir or folder / "data"),
            "--skipfree.drain-time": "0s",
            "--logging.level.org.springframework.boot.tomcat": "info",
        }
        for setting in self._settings:
            settings.pop(setting.partition("=")[0], None)
        heap = [f"-Xmx{self._heap}"] if self._heap else []
        return [java, *heap, "-jar", str(self._jar), *map("=".join, settings.items()), *self._settings]

    def stop(self) -> None:
        atexit.unregister(self.stop)
        self._cleanup.close()

    def __enter__(self) -> local:
        return self.start()

    def __exit__(self, *exception: object) -> None:
        self.stop()


def _port(process: subprocess.Popen[bytes], log: Path) -> str:
    deadline = time.monotonic() + _START_SECONDS
    while True:
        has_failed = process.poll() is not None or time.monotonic() > deadline
        text = log.read_text(encoding="utf-8", errors="replace")
        if has_failed:
            raise ServiceError({"detail": f"The service did not start. Its log ends:\n{text[-2000:]}"})
        if started := _STARTED.search(text):
            return started[1]
        time.sleep(0.1)


def _end(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.wait(_STOP_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
