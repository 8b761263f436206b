"""Finding the service, outlasting its absence, and giving up a job."""

import os
import signal
import socket
import threading
import uuid
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import requests

import skipfree
from skipfree import _service


def jobs_named(url, name):
    with requests.Session() as session:
        session.trust_env = False
        return [job for job in session.get(f"{url}/v1/jobs?limit=100").json()["jobs"] if job.get("name") == name]


@pytest.fixture
def relay(url):
    """Passes calls on to the service. Its `meddle` may answer in the service's place, once that has been called."""

    class Relay(BaseHTTPRequestHandler):
        def do_GET(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            with requests.Session() as session:
                session.trust_env = False
                reply = session.request(self.command, url + self.path, data=body, headers=dict(self.headers))
            status = self.server.meddle(self) or reply.status_code
            if status != "drop":
                self.send_response(status)
                self.send_header("Content-Type", reply.headers["Content-Type"])
                self.end_headers()
                self.wfile.write(reply.content)

        do_POST = do_GET

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Relay) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def test_lost_replies_are_retried_and_make_one_job(url, relay, queue):
    faults, tokens = ["drop", 503, None, "drop"], set()

    def meddle(call):
        tokens.add(call.headers["Authorization"])
        return faults.pop(0) if faults else None

    relay.meddle = meddle
    name = str(uuid.uuid4())
    job = skipfree.solve(queue, name=name, url=relay.url, token="t")
    assert len(job.states()) == 41
    assert not faults
    assert [each["id"] for each in jobs_named(url, name)] == [job.id]
    assert tokens == {"Bearer t"}


def test_ctrl_c_cancels_the_job(url, relay, queue, capsys):
    polls = []

    def meddle(call):
        polls.append(call.command)
        if polls == ["POST", "GET", "GET"]:
            os.kill(os.getpid(), signal.SIGINT)
            return "drop"
        return None

    relay.meddle = meddle
    name = str(uuid.uuid4())
    endless = {"parameter": "/model/arrivalRate", "from": 0.5, "to": 1.5, "steps": 200}
    # A shell starts its background jobs with Ctrl-C ignored.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            skipfree.solve({**queue, "capacity": 1_000_000}, name=name, vary=endless, url=relay.url)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert [job["status"] for job in jobs_named(url, name)] == ["cancelled"]
    assert "passes" in capsys.readouterr().err


def test_the_environment_names_the_service(url, queue, monkeypatch):
    monkeypatch.setattr(_service, "running_here", [])
    monkeypatch.delenv("SKIPFREE_URL", raising=False)
    with pytest.raises(skipfree.ServiceError, match="SKIPFREE_URL"):
        skipfree.solve(queue)
    monkeypatch.setenv("SKIPFREE_URL", url + "/")
    assert skipfree.solve(queue).gain > 0
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(skipfree.ServiceError, match="did not answer"):
            skipfree.solve(queue, url=f"127.0.0.1:{deaf.getsockname()[1]}")


@pytest.mark.skipif("SKIPFREE_JAR" not in os.environ, reason="SKIPFREE_JAR is not set")
def test_a_local_service_is_for_its_block_alone(url, queue):
    name = str(uuid.uuid4())
    with skipfree.local(os.environ["SKIPFREE_JAR"], heap="256m") as inner:
        job = skipfree.solve(queue, name=name)
        assert len(jobs_named(inner.url, name)) == 1
    with pytest.raises(skipfree.ServiceError, match="has stopped"):
        job.states()
    assert job._repr_html_() is None
    assert [skipfree.solve(queue, name=name).id] == [each["id"] for each in jobs_named(url, name)]


def test_a_service_that_cannot_start_says_why(tmp_path):
    jar = tmp_path / "skipfree.jar"
    with pytest.raises(FileNotFoundError, match="mvn package"):
        skipfree.local(jar).start()
    jar.write_text("no archive")
    with pytest.raises(skipfree.ServiceError, match="corrupt"):
        skipfree.local(jar).start()
