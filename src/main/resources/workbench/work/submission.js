/** What is posted for a piece of work. */
import { withQuery } from "../api.js";
import { entriesOf, fieldsIn, isSame, isTypedNumbers, uploadsIn, valueOf } from "../form/draft.js";
import { requestSchema } from "../form/request.js";
import { readTexts } from "../form/typed.js";
import { mainFile } from "./work.js";

/** JSON would keep only the last of a map's rows with one key. */
function repeatedKeys({ schema, draft, pointer }) {
  const [key] = Object.keys(schema.entry.properties);
  const keys = entriesOf(schema, draft).map((entry) => entry[key]);
  const repeated = keys.find((each, at) => each && keys.indexOf(each) < at);
  return repeated ? [{ pointer, detail: `"${repeated}" is given twice.`, isUnclear: true }] : [];
}

/** The work's request, once the service has read what was typed. `unclear` has a fault for each thing that cannot be sent. */
export async function requestOf(work, facts) {
  const fields = [...fieldsIn(requestSchema(work, facts), work.draft)];
  const maps = fields.filter(({ kind, draft }) => kind === "map" && Array.isArray(draft));
  const unclear = [...(await readTexts(fields.filter(isTypedNumbers))), ...maps.flatMap(repeatedKeys)];
  // What the form offers may depend on the numbers that have now been read.
  return { request: valueOf(requestSchema(work, facts), work.draft) ?? {}, unclear };
}

/** A template's files are those of its fields, and stay behind while such a field is not in use. */
export function filesOf(work) {
  const used = mainFile(work) ? Object.keys(work.files) : uploadsIn(requestSchema(work), work.draft);
  return Object.fromEntries(Object.entries(work.files).filter(([part]) => used.includes(part)));
}

/** A JSON file goes as its bytes. What the form changed in it is left unread there, and is sent beside it. */
function besideFile({ draft, inFile }, request) {
  if (!inFile) {
    return { request };
  }
  const changed = Object.keys(draft).filter((key) => !isSame(draft[key], inFile[key]));
  return { request: Object.fromEntries(changed.map((key) => [key, request[key]])), omit: changed.filter((key) => key in inFile).join(",") };
}

/** To solve the work or, with `isCheck`, to hear how it is read. */
export function submissionOf(work, whole, isCheck) {
  const { kind } = work;
  const files = filesOf(work);
  const path = kind === "catalogue" ? (isCheck ? "batches/validate" : "batches") : isCheck ? "models/validate" : "jobs";
  if (!mainFile(work) && !Object.keys(files).length) {
    return { path: withQuery(path, work.fields), request: whole };
  }
  const { request, omit } = besideFile(work, whole);
  const text = JSON.stringify(request);
  const names = { fileName: files[mainFile(work)]?.name, amountsFileName: files.amounts?.name, itemsFileName: files.items?.name };
  const fields = { request: text !== "{}" && text, omit, ...work.fields, ...names };
  return { path, files, fields: Object.fromEntries(Object.entries(fields).filter(([, value]) => value)) };
}
