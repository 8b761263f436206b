/** Choosing or dropping a file, and showing how the service read it. */
import { fieldFor } from "./fields.js";
import { action, count, tags } from "./html.js";

const { caption, div, input, label, li, p, table, tbody, td, th, thead, tr, ul } = tags;

export function dropZone(id, title, hint, onFile, file) {
  const over = (isOver) => (event) => {
    event.preventDefault();
    event.currentTarget.classList.toggle("over", isOver);
  };
  const onDrop = (event) => {
    over(false)(event);
    event.dataTransfer.files.length && onFile(event.dataTransfer.files[0]);
  };
  const onChange = ({ target }) => {
    target.files.length && onFile(target.files[0]);
    // Otherwise the same file, mended and chosen again, would be no change.
    target.value = "";
  };
  return div({ class: "drop", onDragOver: over(true), onDragLeave: over(false), onDrop },
    input({ id, type: "file", class: "unseen", "aria-describedby": `${id}-hint`, onChange }),
    label({ for: id }, title),
    p({ id: `${id}-hint`, class: "hint" }, file ? `${file.name}. Drop or choose another file to replace it.` : hint));
}

/** Neighbours that were read alike, such as the months of a history, share a row. */
function runsOf(columns) {
  const runs = [];
  for (const { name, readAs } of columns) {
    if (runs.at(-1)?.readAs !== readAs) {
      runs.push({ readAs, names: [] });
    }
    runs.at(-1).names.push(name || "(no heading)");
  }
  return runs.map(({ readAs, names }) =>
    [names.length > 4 ? `${names[0]} to ${names.at(-1)} (${count(names.length, "column")})` : names.join(", "), readAs]);
}

/** What a check of the file found, or a batch. */
export function reading({ table: read, columns = read?.columns ?? [], warnings = [], total, states, actions, time }) {
  return div({ class: "reading" },
    p({ role: "status" }, states ? `Read ${count(states, "state")} and ${count(actions, "action")}, in ${time} time.` : `Read ${count(total, "item")}.`),
    columns.length > 0 && table(
      caption("How the columns were read"),
      thead(tr(th({ scope: "col" }, "Column"), th({ scope: "col" }, "Read as"))),
      tbody(runsOf(columns).map((cells) => tr(cells.map((cell) => td(cell)))))),
    warnings.length > 0 && ul({ class: "warnings" }, warnings.map((warning) => li(warning))));
}

export const MODEL_HINT = "Drop or choose a CSV file, a workbook or JSON, with a row for each move.";
export const CATALOGUE_HINT = "Drop or choose a CSV file or a workbook: a row for each sale, or for each item.";

const PERIOD = {
  enum: ["day", "week", "month"],
  description: "For a file with a row for each sale: what the sales are summed by. Costs and lead times are per period.",
};

const START = { type: "string", description: "Where results are given from. Unless you name one, the root or the first state." };

/** The head of the form, where the work comes from a file. */
export function filesFor({ work, facts, onFile }) {
  const { files, fields } = work;
  const change = (part, key) => (value) => onFile({ ...work, [part]: { ...work[part], [key]: value } });
  const field = (key, title, schema) =>
    fieldFor({ schema, label: title, pointer: `/upload/${key}`, draft: fields[key], set: change("fields", key), faults: [] });
  const isTable = !work.model && (files.file ?? files.cases);
  const sheet = { type: "string", description: "Of a workbook. The first, unless you name another.", examples: facts?.table?.sheets ?? facts?.sheets };
  return div({ class: "files" },
    work.kind === "catalogue"
      ? dropZone("cases", "Sales history", CATALOGUE_HINT, change("files", "cases"), files.cases)
      : dropZone("file", "Model file", MODEL_HINT, (file) => onFile(work, file), files.file),
    facts?.isRead && reading(facts),
    work.kind === "catalogue" && field("period", "Period", PERIOD),
    work.kind === "model" && files.file && field("referenceState", "Starting state", START),
    isTable && (/\.xlsx$/i.test(isTable.name) || fields.sheet) && field("sheet", "Sheet", sheet),
    isTable && work.kind === "model" && [
      dropZone("amounts", "Costs or rewards", "Only if they are in a second table.", change("files", "amounts"), files.amounts),
      files.amounts && action("Remove the second table", () => change("files", "amounts")(undefined), { class: "quiet" }),
    ]);
}
