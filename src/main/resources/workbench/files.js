/** Choosing or dropping a file, and showing how the service read it. */
import { fieldFor } from "./fields.js";
import { action, count, tags } from "./html.js";

const { caption, details, div, input, label, li, p, summary, table, tbody, td, th, thead, tr, ul } = tags;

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

const text = (title, description, examples) => ({ type: "string", title, description, examples });
const choice = (title, description, labels) => ({ title, description, enum: Object.keys(labels), labels });

const PERIOD = choice("Period", "What a file with a row for each sale is summed by. The costs and lead time below are per period.",
  { day: "Day", week: "Week", month: "Month" });
const START = text("Starting state", "Where results are given from. Unless you name one, the root or the first state.");

/** The upload's fields that settle what a file leaves open. */
function readingFields({ kind, files }, facts) {
  const sheets = facts?.table?.sheets ?? facts?.sheets;
  const headings = facts?.columns?.slice(0, 50).map(({ name }) => name);
  return {
    sheet: text("Sheet", "Of a workbook.", sheets),
    ...(kind === "model" && { amountsSheet: text("Sheet of costs", "If they are a second table.", files.amounts ? [] : sheets) }),
    ...(kind === "catalogue" && {
      itemColumn: text("Item column", "", headings),
      dateColumn: text("Date column", "", headings),
      quantityColumn: text("Quantity column", "", headings),
      dateOrder: choice("Date order", "", { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" }),
      decimal: choice("Decimal mark", "", { point: "Point: 1,234.5", comma: "Comma: 1.234,5" }),
    }),
    charset: text("Encoding", "Of text, if names come out garbled.", ["utf-8", "windows-1252", "windows-1251", "shift_jis"]),
  };
}

/** The head of the form, where the work comes from a file. */
export function filesFor({ work, facts, problem, onFile }) {
  const { kind, files, fields } = work;
  const change = (part, key) => (value) => onFile({ ...work, [part]: { ...work[part], [key]: value } });
  const field = ([key, schema]) =>
    fieldFor({ schema, label: schema.title, pointer: `/upload/${key}`, draft: fields[key], set: change("fields", key), faults: [] });
  const settings = Object.entries(readingFields(work, facts));
  const isTable = !work.model && (files.file ?? files.cases);
  // A refusal names the field that would settle it.
  const isAskedFor = settings.some(([key]) => fields[key] || problem?.detail?.includes(key));
  return div({ class: "files" },
    kind === "catalogue"
      ? dropZone("cases", "Sales history", CATALOGUE_HINT, change("files", "cases"), files.cases)
      : dropZone("file", "Model file", MODEL_HINT, (file) => onFile(work, file), files.file),
    facts?.isRead && reading(facts),
    kind === "catalogue" ? field(["period", PERIOD]) : files.file && field(["referenceState", START]),
    isTable && kind === "model" && [
      dropZone("amounts", "Costs or rewards", "Only if they are in a second file.", change("files", "amounts"), files.amounts),
      files.amounts && action("Remove the second file", () => change("files", "amounts")(undefined), { class: "quiet" }),
    ],
    isTable && details({ ref: (fold) => fold && isAskedFor && (fold.open = true) }, summary("How to read the file"), settings.map(field)));
}
