/** Saving a route's reply as a file. A plain link would not carry the token. */
import { call } from "../api.js";
import { action } from "../html.js";

const BYTE_ORDER_MARK = "\uFEFF";

/** The title or the file, what is in the download, and enough of the id to tell two answers apart. */
export function nameOf({ id, name, fileName }, what, ending) {
  const stem = (name ?? fileName?.replace(/\.\w+$/, "") ?? "skipfree").replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").slice(0, 60).replace(/^-|-$/g, "");
  return `${[stem, what, id.slice(-6)].filter(Boolean).join("-")}.${ending}`;
}

async function save(route, name) {
  const response = await call(route);
  // Without the mark, Excel reads UTF-8 in a code page. Decoding drops one that is there already.
  const blob = name.endsWith(".csv") ? new Blob([BYTE_ORDER_MARK, await response.text()], { type: "text/csv" }) : await response.blob();
  saveAs(blob, name);
}

export function saveAs(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function saver({ run, onProblem }, text, route, what, ending) {
  return action(text, () => save(route, nameOf(run, what, ending)).then(() => onProblem(undefined), onProblem));
}

/** The buttons for a table, whose `routeOf(ending)` gives each form of it. */
export const tableSavers = (props, routeOf, what) => [
  saver(props, "Download .xlsx", routeOf("xlsx"), what, "xlsx"),
  saver(props, "Download CSV", routeOf("csv"), what, "csv"),
];
