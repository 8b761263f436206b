/** What the parts of this folder have in common. */
import { json, withQuery } from "../api.js";
import { figure, tags } from "../html.js";

const { div, input, label, p } = tags;

export const AS_JSON = { "Content-Type": "application/json" };

export const READERS_HINT = "The subjects of other tokens, with commas between. They can look up and read, and nothing more.";

export const readersIn = (text) => text.split(",").map((subject) => subject.trim()).filter(Boolean);

/** Every entry of a list that comes in pages, under `key` in each. */
export async function everyOf(route, key) {
  const entries = [];
  let cursor;
  do {
    const page = await json(withQuery(route, { cursor, limit: 100 }));
    entries.push(...page[key]);
    cursor = page.nextCursor;
  } while (cursor);
  return entries;
}

/** A version in a line. */
export const factsOf = ({ version, policy, model, gain, value, approximate, publishedAt }) => [
  `Version ${version}`,
  `${policy === "advice" ? "Advice" : "Optimum"} of ${model}`,
  `${figure(gain ?? value)} ${gain === undefined ? "in all" : "per unit of time"}${approximate ? ", simulated" : ""}`,
  new Date(publishedAt).toLocaleString(),
].join(" · ");

/** A labelled control, which is a line of text unless one is given. */
export const field = (id, title, hint, props, control = input) => div({ class: "field text" },
  label({ for: id }, title),
  control({ id, autocomplete: "off", "aria-describedby": hint ? `${id}-hint` : undefined, ...props }),
  hint && p({ id: `${id}-hint`, class: "hint" }, hint));

export const faultOf = (problem) => problem && p({ class: "fault", role: "alert" }, problem.message);

/** The handler of a form that is not to leave the page. */
export const submitted = (act) => (event) => {
  event.preventDefault();
  act();
};
