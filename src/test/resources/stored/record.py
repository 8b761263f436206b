#!/usr/bin/env python3
"""Records what a release stores and serves, for ReleasedDataTest. Run it once for each release.

    record.py JAR FOLDER PORT [postgresql://user@host:port/empty-database]

It needs sqlite3, or psql and pg_dump. It runs the examples of the release's own jar to their end, makes a job fail,
cancels one, and kills the process with one job running and others queued.
"""
import gzip, json, pathlib, subprocess, sys, tempfile, time, urllib.parse, urllib.request, zipfile

jar, folder, port, *postgres = sys.argv[1:]
data = tempfile.TemporaryDirectory()
client = ["psql", "-q", *postgres, "-c"] if postgres else ["sqlite3", "-cmd", ".timeout 10000", data.name + "/skipfree.db"]
examples = {pathlib.Path(name).name: zipfile.ZipFile(jar).read(name)
            for name in zipfile.ZipFile(jar).namelist() if "openapi/examples/" in name and not name.endswith("/")}
assert examples


def call(path, body=None, **headers):
    request = urllib.request.Request(f"http://127.0.0.1:{port}{path}", body, headers)
    return json.load(urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request))


def submit(name, **headers):
    table = name.endswith(".csv")
    return call("/v1/jobs" + "?criterion=discounted&factor=0.9" * table, examples[name],
                **{"Content-Type": "text/csv" if table else "application/json"}, **headers)


def until(condition):
    for _ in range(600):
        try:
            if condition():
                return
        except OSError:
            pass
        time.sleep(0.2)
    sys.exit("Gave up waiting")


examples["two-blocks.json"] = json.dumps({"model": {
    "type": "queue", "capacity": 1100, "arrivalRate": 1, "holdingCost": 1,
    "serviceLevels": [{"name": "lent", "rate": 2, "cost": 0}, {"name": "快", "rate": 4, "cost": 1}]}}).encode()
failing = json.dumps({"model": {"root": "ruin", "states": [
    {"name": "ruin", "actions": [{"name": "stay", "cost": 5, "to": {"ruin": 1}}]},
    {"name": "safe", "actions": [{"name": "stay", "cost": 1, "to": {"safe": 1}},
                                 {"name": "gamble", "cost": 1, "to": {"ruin": 1}}]}]}}).encode()

settings = [f"--server.port={port}", "--skipfree.workers=1", "--skipfree.data-dir=" + data.name]
if postgres:
    url = urllib.parse.urlsplit(postgres[0])
    settings.append(f"--spring.datasource.url=jdbc:postgresql://{url.hostname}:{url.port}{url.path}?user={url.username}")
service = subprocess.Popen(["java", "-XX:TieredStopAtLevel=1", "-jar", jar, *settings], stdout=subprocess.DEVNULL)
try:
    until(lambda: call("/actuator/health/readiness"))
    solved = {name: submit(name, Prefer="wait=60", **{"Idempotency-Key": name})["id"] for name in sorted(examples)}
    failed = call("/v1/jobs", failing, Prefer="wait=60")["id"]
    # While no job can succeed, the worker keeps trying to store its result, and the rest stay queued.
    subprocess.run(client + ["alter table jobs add constraint held check (status <> 'succeeded') not valid" if postgres else
                             "create trigger held before update on jobs when new.status = 'succeeded'"
                             " begin select raise(abort, 'held'); end"], check=True)
    unfinished = {submit(name)["id"]: solved[name] for name in sorted(examples)}
    until(lambda: call("/v1/jobs?status=running")["jobs"])
    cancelled = call("/v1/jobs/" + submit("queue.json")["id"] + "/cancel", b"")["id"]
    paths = [f"/v1/jobs/{job}{rest}" for job in solved.values() for rest in ("", "/convergence", "/states?limit=10000")]
    paths += [f"/v1/jobs/{job}{rest}" for job in (failed, cancelled) for rest in ("", "/convergence")]
    served = {"replies": {path: call(path) for path in paths}, "unfinishedAndSolvedTwin": unfinished,
              "retry": {"key": "queue.json", "body": examples["queue.json"].decode(), "id": solved["queue.json"]}}
finally:
    service.kill()
    service.wait()

subprocess.run(client + ["alter table jobs drop constraint held" if postgres else "drop trigger held"], check=True)
dump = subprocess.check_output(["pg_dump", "--inserts", "--no-owner", *postgres] if postgres else client + [".dump"])
dump = b"".join(line for line in dump.splitlines(True) if not line.startswith((b"\\", b"--")))
name = "postgresql" if postgres else "sqlite"
pathlib.Path(folder).mkdir(exist_ok=True)
pathlib.Path(folder, name + ".sql.gz").write_bytes(gzip.compress(dump, mtime=0))
pathlib.Path(folder, name + ".json.gz").write_bytes(gzip.compress(json.dumps(served).encode(), mtime=0))
