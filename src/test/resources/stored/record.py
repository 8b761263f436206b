#!/usr/bin/env python3
"""Records what a release stores and serves, for ReleasedDataTest. Run it once for each release.

    record.py JAR FOLDER PORT [postgresql://user@host:port/empty-database]

It needs sqlite3, or psql and pg_dump. It runs the examples of the release's own jar to their end, makes a job fail,
cancels one, and kills the process with one job running and others queued. It does the same with batches.
"""
import gzip
import json
import pathlib
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
import zipfile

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


def submit_batch(name, **headers):
    body, kind = batches[name]
    return call("/v1/batches", body, **{"Content-Type": kind}, **headers)["id"]


def form(**fields):
    parts = [f'--cut\r\nContent-Disposition: form-data; name="{name}"' + '; filename="sales.csv"' * (name == "cases")
             + f"\r\n\r\n{value}\r\n" for name, value in fields.items()]
    return ("".join(parts) + "--cut--\r\n").encode(), "multipart/form-data; boundary=cut"


def hold(table, refused):
    """Until the hold is lifted, no row of the table can be changed to one like this. Each {} stands before a column."""
    subprocess.run(client + [
        f"alter table {table} add constraint held check (not ({refused.replace('{}', '')})) not valid" if postgres else
        f"create trigger held_{table} before update on {table} when {refused.replace('{}', 'new.')}"
        " begin select raise(abort, 'held'); end"], check=True)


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
shared = {"model": {"type": "periodic-inventory", "shortage": "backlog", "leadTime": 1, "holdingCost": 1, "shortageCost": 9}}
patches = [{"model": {"demand": {"mean": 2 + number / 4}, "setupCost": number}} for number in range(40)]
patches[1] = {"model": {"demand": {"mean": -1}}}
# Outcomes are stored every quarter of a second, so those up to this slow case are stored without the later ones.
patches[2] = {"model": dict.fromkeys(shared["model"]) | json.loads(examples["two-blocks.json"])["model"] | {"capacity": 1_000_000}}
patches[3] |= {"baseline": {"reorderPoint": 3, "orderUpTo": 12}}
patches[30] = json.loads(examples["limits.json"])
patches[31] |= {"criterion": {"type": "discounted", "factor": 0.9}}
batches = {
    "json": (json.dumps({"request": shared, "cases": [
        {"name": f"品 {number}", "request": patch} for number, patch in enumerate(patches)]}).encode(), "application/json"),
    "long": form(request=json.dumps(shared), period="month", cases="sku,date,qty\n0071,2024-01-05,2\nB,2024-01-20,4\n"
                 "0071,2024-03-02,1\nB,2024-02-12,6\nB,2024-03-11,-1\n0071,2024-04-29,2\n"),
    "wide": form(request=json.dumps(shared), cases="item,setupCost,Jan-24,Feb-24,Mar-24\nA,5,3,,4\nB,,0,9,2\nC,1,2,many,2\n")}

settings = [f"--server.port={port}", "--skipfree.workers=1", "--skipfree.data-dir=" + data.name]
if postgres:
    url = urllib.parse.urlsplit(postgres[0])
    settings.append(f"--spring.datasource.url=jdbc:postgresql://{url.hostname}:{url.port}{url.path}?user={url.username}")
service = subprocess.Popen(["java", "-XX:TieredStopAtLevel=1", "-jar", jar, *settings], stdout=subprocess.DEVNULL)
try:
    until(lambda: call("/actuator/health/readiness"))
    solved = {name: submit(name, Prefer="wait=60", **{"Idempotency-Key": name})["id"] for name in sorted(examples)}
    failed = call("/v1/jobs", failing, Prefer="wait=60")["id"]
    solved_batches = {name: submit_batch(name, Prefer="wait=60", **{"Idempotency-Key": name}) for name in batches}
    # The first batch stops part of the way, and the others never store a case.
    hold("batch_cases", f"{{}}status = 'succeeded' and ({{}}number >= 3 or {{}}batch > {len(batches) + 1})")
    unfinished_batches = {submit_batch(name): solved_batches[name] for name in batches}
    until(lambda: call("/v1/batches/" + next(iter(unfinished_batches)))["succeeded"])
    cancelled_batch = call("/v1/batches/" + submit_batch("json") + "/cancel", b"")["id"]
    # While no job can succeed, the worker keeps trying to store its result, and the rest stay queued.
    hold("jobs", "{}status = 'succeeded'")
    unfinished = {submit(name)["id"]: solved[name] for name in sorted(examples)}
    until(lambda: call("/v1/jobs?status=running")["jobs"])
    cancelled = call("/v1/jobs/" + submit("queue.json")["id"] + "/cancel", b"")["id"]
    paths = [f"/v1/jobs/{job}{rest}" for job in solved.values() for rest in ("", "/convergence", "/states?limit=10000")]
    paths += [f"/v1/jobs/{job}{rest}" for job in (failed, cancelled) for rest in ("", "/convergence")]
    paths += [f"/v1/batches/{batch}{rest}" for batch in (*solved_batches.values(), cancelled_batch) for rest in ("", "/cases")]
    served = {"replies": {path: call(path) for path in paths}, "unfinishedAndSolvedTwin": unfinished,
              "unfinishedAndSolvedBatch": unfinished_batches,
              "batchRetry": {"key": "json", "body": batches["json"][0].decode(), "id": solved_batches["json"]},
              "retry": {"key": "queue.json", "body": examples["queue.json"].decode(), "id": solved["queue.json"]}}
finally:
    service.kill()
    service.wait()

for table in ("jobs", "batch_cases"):
    subprocess.run(client + [f"alter table {table} drop constraint held" if postgres else f"drop trigger held_{table}"], check=True)
dump = subprocess.check_output(["pg_dump", "--inserts", "--no-owner", *postgres] if postgres else client + [".dump"])
dump = b"".join(line for line in dump.splitlines(True) if not line.startswith((b"\\", b"--")))
name = "postgresql" if postgres else "sqlite"
pathlib.Path(folder).mkdir(exist_ok=True)
pathlib.Path(folder, name + ".sql.gz").write_bytes(gzip.compress(dump, mtime=0))
pathlib.Path(folder, name + ".json.gz").write_bytes(gzip.compress(json.dumps(served).encode(), mtime=0))
