/** Filling the form from a file, an earlier job or an earlier batch. The service reads every byte. */
import { call, json, post } from "../api.js";
import { hooks } from "../features.js";
import { isObject, isSame } from "../form/draft.js";
import { kept } from "./kept.js";
import { ofCatalogue, ofModel, ofTemplate } from "./work.js";

/** The request of a job with more moves is not fetched back into the page. */
const MOST_MOVES_REOPENED = 2_000_000;

/** Where the query parameters of an earlier job belong in a request. */
const QUERY = {
  criterion: ["criterion", "type"], factor: ["criterion", "factor"], rate: ["criterion", "rate"], horizon: ["criterion", "horizon"],
  timeLimitSeconds: ["options", "timeLimitSeconds"], method: ["options", "method"],
  timeUnit: ["units", "time"], moneyUnit: ["units", "money"],
};

/** The form has one way to write a baseline's runs. */
const draftOf = (request) => (isObject(request.baseline?.[0]) ? { ...request, baseline: { runs: request.baseline } } : request);

const reopened = (work) => hooks("reopened").reduce((changed, hook) => hook(changed), work);

/** The fields of a JSON file, or undefined for any other. A check of the file will tell what is refused here. */
async function requestIn(bytes) {
  const outline = await post("read/request", bytes).catch((problem) => (problem.isPassing ? Promise.reject(problem) : {}));
  return outline.request && { ...draftOf(outline.request), ...Object.fromEntries(outline.tooLarge.map((key) => [key, null])) };
}

/**
 * A template's request becomes its form. Any other file is a model, and what the user set beside the last one stays.
 * The work is asked for late, as the user may type on while a large file is read.
 */
export async function withModelFile(currentWork, file, templates) {
  const claimed = (await Promise.all(hooks("ofFile").map((hook) => hook(file, templates)))).find(Boolean);
  if (claimed) {
    return claimed;
  }
  const request = await requestIn(file.bytes);
  const { model, ...beside } = request ?? {};
  const template = templates.find(({ type }) => type === model?.type);
  if (template) {
    return reopened(ofTemplate(template, request));
  }
  const work = currentWork();
  const changed = Object.entries(work.draft).filter(([key, value]) => !isSame(value, work.inFile?.[key]));
  return { ...work, inFile: request && beside, draft: { ...beside, ...Object.fromEntries(changed) }, files: { ...work.files, file } };
}

/** A program may have sent the file with no name. */
async function storedFile(bytes, name, stem) {
  const start = (await bytes.slice(0, 100).text()).trimStart();
  const ending = start.startsWith("PK\x03") ? "xlsx" : /^[{/]/.test(start) ? "json" : "csv";
  return { name: name ?? `${stem}.${ending}`, bytes };
}

async function ofJob(job, templates) {
  const { amountsAt, arrivalsAt, recordsAt, fileName, amountsFileName, omit, request, name, ...parameters } = await json(`jobs/${job.id}/parameters`);
  let work = { ...ofModel(), files: { file: { name: fileName ?? "the model's file" } } };
  if (!(job.model.transitions > MOST_MOVES_REOPENED) || templates.some(({ type }) => type === job.model.type)) {
    // Two files are stored end to end.
    const [second, secondAt] = Object.entries({ amounts: amountsAt, arrivals: arrivalsAt, records: recordsAt }).find(([, at]) => at) ?? [];
    const body = await (await call(`jobs/${job.id}/request`)).blob();
    work = await withModelFile(() => work, await storedFile(body.slice(0, secondAt, body.type), fileName, "model"), templates);
    if (second) {
      work.files[second] = await storedFile(body.slice(secondAt), amountsFileName, second);
    }
  }
  omit?.split(",").forEach((key) => (work.draft[key] = undefined));
  Object.assign(work.draft, name && { name }, request && (await requestIn(new Blob([request]))));
  for (const [key, value] of Object.entries(parameters)) {
    const [part, field] = QUERY[key] ?? [];
    if (part) {
      work.draft[part] = { ...work.draft[part], [field]: Number.isFinite(Number(value)) && part !== "units" ? Number(value) : value };
    } else {
      work.fields[key] = value;
    }
  }
  return work;
}

async function ofBatch({ request, fileName, fields: { fileName: _, itemsFileName, ...fields } = {} }, templates) {
  const template = templates.find(({ type }) => type === request?.model?.type);
  const files = { ...(fileName && { cases: { name: fileName } }), ...(itemsFileName && { items: { name: itemsFileName } }) };
  return template && reopened({ ...ofCatalogue(template), draft: draftOf(request), fields, files });
}

/**
 * The form of an earlier job or batch, as `{work, solved, isOwn}`: as the user left it in this tab, or else as it was
 * submitted. A form that outlasted a reload gets back the bytes of those of its files that the service has.
 */
export async function ofEarlier(path, run, templates) {
  const left = kept(path, templates);
  const lacksBytes = !left || Object.values(left.solved.files).some(({ bytes }) => !bytes);
  const submitted = run && lacksBytes ? await (run.model ? ofJob : ofBatch)(run, templates).catch(() => undefined) : undefined;
  if (!left) {
    return { work: submitted, solved: submitted };
  }
  const restore = ([part, file]) =>
    [part, !file.bytes && file.chosenAt === left.solved.files[part]?.chosenAt ? { ...file, bytes: submitted?.files[part]?.bytes } : file];
  const withBytes = (work) => ({ ...work, files: Object.fromEntries(Object.entries(work.files).map(restore)) });
  return { work: withBytes(left.work), solved: withBytes(left.solved), isOwn: left.isOwn };
}
