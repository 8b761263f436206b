/** How the service read a file, and what it warns of or suggests. */
import { action, count, tags } from "../html.js";

const { caption, div, li, p, table, tbody, td, th, thead, tr, ul } = tags;

/** Neighbours that were read alike, such as the months of a history, share a row. */
function runsOf(columns, say) {
  const runs = [];
  for (const { name, readAs } of columns) {
    if (runs.at(-1)?.readAs !== readAs) {
      runs.push({ readAs, names: [] });
    }
    runs.at(-1).names.push(name || "(no heading)");
  }
  return runs.map(({ readAs, names }) =>
    [names.length > 4 ? `${names[0]} to ${names.at(-1)} (${count(names.length, "column")})` : names.join(", "), say(readAs)]);
}

export function columnTable(columns, say) {
  return columns?.length > 0 && table({ class: "columns" },
    caption("How the columns were read"),
    thead(tr(th({ scope: "col" }, "Column"), th({ scope: "col" }, "Read as"))),
    tbody(runsOf(columns, say).map((cells) => tr(cells.map((cell) => td(cell))))));
}

export function size({ states, actions, time, preview: { total, period } = {} }) {
  if (states) {
    return `Read ${count(states, "state")} and ${count(actions, "action")}, in ${time} time.`;
  }
  return total === undefined ? "" : `Read ${count(total, "item")}${period ? `, by ${period}` : ""}.`;
}

/** Gives `remedies(message)`: a button for each suggestion about it, which sets the suggested fields. */
export const remediesFor = ({ suggestions = [] }, setFields) => (message) => {
  const own = suggestions.filter(({ about }) => about.includes(message));
  return own.length > 0 && div({ class: "answers" }, own.map(({ label, fields }) => action(label, () => setFields(fields))));
};

export function warningList(warnings, say, remedies) {
  return warnings?.length > 0 && ul({ class: "warnings", tabindex: 0, "aria-label": "Warnings" }, warnings.map((warning) => li(p(say(warning)), remedies?.(warning))));
}
