// Runs every example through the generated TypeScript client, which must get all that plain HTTP gets.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { BatchesApi, Configuration, Job, JobsApi, ModelsApi, PoliciesApi, Request, RequestFromJSON, ResultsApi } from "./client";

const CLOCKS = ["solveSeconds", "publishedAt"];
const url = process.argv[2];
const configuration = new Configuration({ basePath: url });
const jobs = new JobsApi(configuration);
const results = new ResultsApi(configuration);
const models = new ModelsApi(configuration);

async function plain(path: string, body?: Blob): Promise<any> {
  return (await fetch(url + path, { method: body ? "POST" : "GET", body, headers: { Prefer: "wait=120" } })).json();
}

/** Clocks aside. */
function same(actual: unknown, expected: unknown): void {
  const clean = (value: unknown) => JSON.parse(JSON.stringify(value, (key, each) => (CLOCKS.includes(key) ? 0 : each)));
  assert.deepEqual(clean(actual), clean(expected));
}

async function finished(accepted: Job): Promise<Job> {
  const job = await jobs.getJob({ id: accepted.id, prefer: "wait=120" });
  assert.equal(job.status, "succeeded", job.error?.detail);
  return job;
}

async function example(name: string): Promise<void> {
  const file = new Blob([new Uint8Array(readFileSync(name))]);
  const job = await finished(
    name.endsWith(".json")
      ? await jobs.submitJob({ request: RequestFromJSON(JSON.parse(await file.text())) })
      : await jobs.uploadJob({ file }),
  );
  const id = job.id;
  const expected = await plain("/v1/jobs", file);
  same([job.result, job.model, job.warnings], [expected.result, expected.model, expected.warnings]);
  same(await results.getStates({ id }), await plain(expected.links.states));
  same(await results.getConvergence({ id }), await plain(job.links.convergence));
  assert.match(await (await results.getReport({ id })).text(), /<\/html>/);
  assert.match(await (await results.downloadStates({ id, extension: "csv" })).text(), /state,action,/);
  assert.ok((await models.getRequest({ id })).size > 0);
}

/** The optimal policy, as the array that it comes as, saves nothing against itself. The literal checks the types. */
async function policySentBack(): Promise<void> {
  const request: Request = {
    model: {
      type: "queue",
      capacity: 20,
      arrivalRate: 1,
      holdingCost: 1,
      serviceLevels: [
        { name: "slow", rate: 2, cost: 0 },
        { name: "fast", rate: 4, cost: 3 },
      ],
    },
  };
  const first = await finished(await jobs.submitJob({ request }));
  const written = await models.getModel({ id: first.id });
  const second = await finished(await jobs.submitJob({ request: { ...written, baseline: first.result?.policy } }));
  assert.ok(Math.abs(second.result?.baseline?.saving ?? NaN) < 1e-9);
}

async function batches(): Promise<void> {
  const api = new BatchesApi(configuration);
  const request = { model: { type: "periodic-inventory", shortage: "backlog", holdingCost: 1, shortageCost: 9, setupCost: 64 } };
  for (const { id } of [
    await api.submitBatch({ batchRequest: { request, cases: [{ name: "nuts", request: { model: { demand: { mean: 21 } } } }] } }),
    await api.uploadBatch({ request: JSON.stringify(request), cases: new Blob(["item,demand.mean\nnuts,21\n"]) }),
  ]) {
    const batch = await api.getBatch({ id, prefer: "wait=120" });
    assert.equal(batch.succeeded, 1);
    same(await api.getCases({ id }), await plain(batch.links.cases));
    assert.match(await (await api.downloadCases({ id, extension: "csv" })).text(), /nuts/);
    same(await api.getBatchTable({ id, search: "nut" }), await plain(`/v1/batches/${id}/table?search=nut`));
    assert.match(await (await api.downloadBatchTable({ id, extension: "csv" })).text(), /nuts/);
  }
  assert.equal((await api.validateBatch({ batchRequest: { request, cases: [{ request: { model: { demand: { mean: 2 } } } }] } })).total, 1);
}

async function published(): Promise<void> {
  const api = new PoliciesApi(configuration);
  const name = "typescript-pool";
  const path = `/v1/policies/${name}`;
  const request = RequestFromJSON(JSON.parse(readFileSync("api-spec/examples/server-pool.json", "utf8")));
  const job = (await finished(await jobs.submitJob({ request }))).id;
  const { version } = await api.publishPolicy({ name, publication: { job, readers: ["a"] } });
  await api.setPolicyReaders({ name, policyReaders: { readers: ["autoscaler"] } });
  await api.publishPolicy({ name, publication: { job, policy: "advice" }, idempotencyKey: job });
  same(await api.listPolicies({}), await plain("/v1/policies"));
  assert.deepEqual((await api.listPolicies({ limit: 1 })).policies[0].readers, ["autoscaler"]);
  same(await api.listPolicyVersions({ name }), await plain(`${path}/versions`));
  same(await api.getPolicy({ name }), await plain(path));
  const found = await api.lookUpAction({ name, variables: JSON.stringify({ jobs: 75, running: 3 }) });
  assert.ok(found.clamped);
  same(found, await plain(`${path}/action?jobs=75&running=3`));
  await api.deletePolicyVersion({ name, version: version + 1 });
  assert.equal((await api.lookUpAction({ name, state: "4/2" })).version, version);
  await api.deletePolicy({ name });
  assert.equal((await plain(path)).status, 404);
}

async function reading(): Promise<void> {
  same((await models.readNumbers({ body: "1,5\n2", list: true })).numbers, [1.5, 2]);
  const text = readFileSync("api-spec/examples/queue.json", "utf8");
  same((await models.readRequest({ body: text })).request, JSON.parse(text));
  const program = "room = parameter(20)\njobs = state(0, room)\nserve = decide(0, 1)\ncost(jobs + serve)\n";
  same(await models.readProgram({ body: program }), await plain("/v1/read/program", new Blob([program])));
}

async function main(): Promise<void> {
  const checks = new Map<string, () => Promise<void>>();
  for (const directory of ["api-spec/examples", "src/test/clients/requests"]) {
    readdirSync(directory).forEach((name) => checks.set(name, () => example(`${directory}/${name}`)));
  }
  checks.set("a policy sent back", policySentBack);
  checks.set("batches", batches);
  checks.set("a published policy", published);
  checks.set("reading for forms", reading);
  checks.set("the catalog", async () => same(await models.listTemplates(), await plain("/v1/templates")));
  let failed = 0;
  for (const [name, check] of checks) {
    try {
      await check();
    } catch (error: any) {
      failed++;
      console.log(`FAILED ${name}: ${error.response ? await error.response.text() : error}`);
    }
  }
  console.log(`typescript: ${checks.size - failed} passed, ${failed} failed`);
  process.exitCode = failed === 0 ? 0 : 1;
}

void main();
