/**
 * What is in the form: `{kind, template, draft, files, fields}`. The kind is "template", "model" (the user's own, from a
 * file) or "catalogue" (a batch). `files` and `fields` are the parts of an upload, by name.
 */
import { call, json } from "./api.js";
import { isObject, valueOf } from "./draft.js";
import { historyParameter, requestSchema } from "./request.js";

/** Larger JSON is sent as the file that it is, and not read by the page. */
const MOST_BYTES_READ = 20_000_000;

/** Where the query parameters of an earlier job belong in a request. */
const QUERY = {
  criterion: ["criterion", "type"], factor: ["criterion", "factor"], rate: ["criterion", "rate"], horizon: ["criterion", "horizon"],
  timeLimitSeconds: ["options", "timeLimitSeconds"], method: ["options", "method"],
  timeUnit: ["units", "time"], moneyUnit: ["units", "money"],
};

export const ofTemplate = (template, draft = template.example) => ({ kind: "template", template, draft, files: {}, fields: {} });

export const ofModel = (draft = {}, files = {}) => ({ kind: "model", draft, files, fields: {} });

export function ofCatalogue(template) {
  const draft = { model: { ...template.example.model, [historyParameter(template)]: undefined } };
  return { kind: "catalogue", template, draft, files: {}, fields: {} };
}

/** The form has one way to write a baseline's runs. */
const draftOf = (request) => (Array.isArray(request.baseline) ? { ...request, baseline: { runs: request.baseline } } : request);

/** The service keeps a file's bytes and not its name. */
async function fileOf(bytes, name) {
  const start = (await bytes.slice(0, 100).text()).trimStart();
  const ending = start.startsWith("PK\x03") ? "xlsx" : /^[{/]/.test(start) ? "json" : "csv";
  return new File([bytes], `${name}.${ending}`, { type: bytes.type });
}

async function readJson(file) {
  try {
    const start = await file.slice(0, 100).text();
    return file.size <= MOST_BYTES_READ && /^\s*\{/.test(start) ? JSON.parse(await file.text()) : undefined;
  } catch {
    // The service reads more than strict JSON, and says best what is wrong with the rest.
    return undefined;
  }
}

/** A request in JSON fills the form, beside its model or with its template's parameters. Any other file is a model. */
export async function ofFile(file, templates) {
  const request = await readJson(file);
  if (!isObject(request?.model)) {
    return ofModel({}, { file });
  }
  const { model, ...rest } = draftOf(request);
  const template = templates.find(({ type }) => type === model.type);
  return template ? ofTemplate(template, { ...rest, model }) : { ...ofModel(rest, { file }), model };
}

/** The work that an earlier job was submitted as. */
export async function ofJob(job, templates) {
  const body = await (await call(`jobs/${job.id}/request`)).blob();
  // Two tables are stored end to end.
  const { amountsAt = body.size, ...parameters } = await json(`jobs/${job.id}/parameters`);
  const work = await ofFile(await fileOf(body.slice(0, amountsAt, body.type), "model"), templates);
  if (amountsAt < body.size) {
    work.files.amounts = await fileOf(body.slice(amountsAt), "amounts");
  }
  for (const [key, value] of Object.entries(parameters)) {
    const [part, field] = QUERY[key] ?? [];
    if (part) {
      work.draft[part] = { ...work.draft[part], [field]: value };
    } else if (key === "name") {
      work.draft.name = value;
    } else if (key === "request") {
      Object.assign(work.draft, draftOf(JSON.parse(value)));
    } else {
      work.fields[key] = value;
    }
  }
  return work;
}

export function ofBatch(batch, templates) {
  const template = templates.find(({ type }) => type === batch.request?.model?.type);
  return template && { ...ofCatalogue(template), draft: draftOf(batch.request), fields: { period: batch.period } };
}

export const lacksFile = ({ kind, files }) => kind !== "template" && !files.file && !files.cases;

/** What to post, to solve the work or with `checkOnly` to hear how it is read. */
export function submissionOf(work, checkOnly) {
  const request = valueOf(requestSchema(work), work.draft);
  const fields = Object.fromEntries(Object.entries(work.fields).filter(([, value]) => value));
  const path = work.kind === "catalogue" ? (checkOnly ? "batches/validate" : "batches") : checkOnly ? "models/validate" : "jobs";
  if (work.kind === "template" || work.model) {
    const query = String(new URLSearchParams(fields));
    return { path: query ? `${path}?${query}` : path, request: { ...request, model: work.model ?? request.model } };
  }
  const files = Object.fromEntries(Object.entries(work.files).filter(([, file]) => file));
  return { path, parts: { ...(request && { request: JSON.stringify(request) }), ...fields, ...files } };
}
