/** What typed and pasted text says. The service reads it, and the page only remembers the replies. */
import { post, withQuery } from "../api.js";

const MOST_REMEMBERED = 500;
const readings = new Map();

/** How a number that is not known is typed, in a list that may have such gaps. */
export const GAP = "?";

/** A list may also take one number by itself. */
const memberOf = (schema) => (schema.oneOf ? memberOf(schema.oneOf[0]) : schema.items ?? schema);

export const hasType = (schema, type) => [schema?.type].flat().includes(type);

function routeFor(schema) {
  const member = memberOf(schema);
  return withQuery("read/numbers", { list: schema !== member, whole: hasType(member, "integer"), gaps: hasType(member, "null") });
}

const keyOf = (schema, text) => `${routeFor(schema)} ${text}`;

/** `{numbers, lines, notes}`, `{question}` or `{faults}`; or undefined for a text that has not been read yet. */
export const readingOf = (schema, text) => readings.get(keyOf(schema, text));

async function read({ schema, draft: text }) {
  const reading = readingOf(schema, text) ?? await post(routeFor(schema), new Blob([text], { type: "text/plain;charset=utf-8" }))
    .catch((problem) => (problem.status === 413 ? { faults: [problem.detail] } : Promise.reject(problem)));
  // The newest is last, and is forgotten last.
  readings.delete(keyOf(schema, text));
  readings.set(keyOf(schema, text), reading);
  return reading;
}

/** Reads the texts of these `{schema, draft, pointer}`, and gives a fault for each that is unclear. */
export async function readTexts(fields) {
  const all = await Promise.all(fields.map(read));
  [...readings.keys()].slice(0, -(MOST_REMEMBERED + fields.length)).forEach((key) => readings.delete(key));
  return all.flatMap(({ question, faults }, at) =>
    (question || faults ? [{ pointer: fields[at].pointer, detail: question?.text ?? faults.join(" "), isUnclear: true }] : []));
}
