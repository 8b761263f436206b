/** Filling the form from a file, an earlier job or an earlier batch. The service reads every byte. */
import { call, json, post } from "../api.js";
import { hooks } from "../features.js";
import { isObject, isSame } from "../form/draft.js";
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

/** A template's request becomes its form. Any other file is a model, and what the user set beside the last one stays. */
export async function withModelFile(work, file, templates) {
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
  const { amountsAt, fileName, amountsFileName, omit, request, name, ...parameters } = await json(`jobs/${job.id}/parameters`);
  let work = { ...ofModel(), files: { file: { name: fileName ?? "the model's file" } } };
  if (!(job.model.transitions > MOST_MOVES_REOPENED) || templates.some(({ type }) => type === job.model.type)) {
    // Two tables are stored end to end.
    const body = await (await call(`jobs/${job.id}/request`)).blob();
    work = await withModelFile(work, await storedFile(body.slice(0, amountsAt, body.type), fileName, "model"), templates);
    if (amountsAt) {
      work.files.amounts = await storedFile(body.slice(amountsAt), amountsFileName, "amounts");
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

function ofBatch({ request, fileName, fields: { fileName: _, ...fields } = {} }, templates) {
  const template = templates.find(({ type }) => type === request?.model?.type);
  const files = fileName ? { cases: { name: fileName } } : {};
  return template && reopened({ ...ofCatalogue(template), draft: draftOf(request), fields, files });
}

/** The work that a job or a batch was submitted as, if the page has a form for it. */
export const ofRun = async (run, templates) => (run.model ? ofJob(run, templates) : ofBatch(run, templates));

/** A form that outlasted a reload, with the bytes of those of its files that the service has. */
export function withStoredFiles(work, submitted, solved) {
  const restore = ([part, file]) =>
    [part, !file.bytes && solved.includes(`"chosenAt":${file.chosenAt}`) ? { ...file, bytes: submitted?.files[part]?.bytes } : file];
  return { ...work, files: Object.fromEntries(Object.entries(work.files).map(restore)) };
}
