/** A table that sorts, filters and pages in the browser. */
import { Component, action, count, tags } from "./html.js";

const { div, input, label, p, span, table, tbody, td, th, thead, tr } = tags;
const PAGE = 25;
const byText = new Intl.Collator("en", { numeric: true }).compare;
const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const isEmpty = (cell) => cell === "" || cell == null;

/** The rows of RFC 4180 text. */
export function parseCsv(text) {
  const rows = [[]];
  for (const [whole, quoted, plain, end] of text.matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^,\r\n]*))(,|\r?\n|$)/g)) {
    if (whole || rows.at(-1).length) {
      rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    }
    if (!end) {
      break;
    }
    if (end !== ",") {
      rows.push([]);
    }
  }
  return rows.filter((row) => row.length);
}

/** A column of numbers has one count of decimals, enough for four digits of its middling entry. */
function columnOf(rows, at, isName) {
  const cells = rows.map((row) => row[at]).filter((cell) => !isEmpty(cell));
  const isNumeric = cells.length > 0 && cells.every((cell) => NUMBER.test(cell));
  if (isName || !isNumeric) {
    return { compare: isNumeric ? (a, b) => a - b : byText, show: String, class: cells.some((cell) => cell.length > 40) ? "prose" : "" };
  }
  const sizes = Float64Array.from(cells, Math.abs).filter((size) => size >= 1e-4).sort();
  const digits = sizes.length ? 3 - Math.floor(Math.log10(sizes[sizes.length >> 1])) : 4;
  const decimals = cells.every((cell) => Number.isInteger(Number(cell))) ? 0 : Math.min(Math.max(digits, 0), 6);
  const format = new Intl.NumberFormat("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals, signDisplay: "negative" });
  return { compare: (a, b) => a - b, show: (cell) => format.format(Number(cell)), class: "number" };
}

/** Takes `{title, headings, rows, names}`. The first `names` columns are shown as they are, even if they hold digits. */
export class Table extends Component {
  state = { page: 0, filter: "", column: -1, sign: 1 };

  /** Sorting 100,000 rows takes a moment, so it is done again only when its inputs change. */
  arrange({ headings, rows, names }, { filter, column, sign }) {
    const inputs = [rows, filter, column, sign];
    if (rows !== this.inputs?.[0]) {
      this.columns = headings.map((_, at) => columnOf(rows, at, at < names));
    }
    if (inputs.some((each, at) => each !== this.inputs?.[at])) {
      const sought = filter.trim().toLowerCase();
      const textual = (cell, at) => this.columns[at].class !== "number" && String(cell).toLowerCase().includes(sought);
      this.shown = rows.filter((row) => !sought || row.some(textual));
      if (column >= 0) {
        const { compare } = this.columns[column];
        this.shown.sort(({ [column]: a }, { [column]: b }) => (isEmpty(a) || isEmpty(b) ? isEmpty(a) - isEmpty(b) : sign * compare(a, b)));
      }
    }
    this.inputs = inputs;
  }

  render({ title, headings }, { filter, column, sign }) {
    this.arrange(this.props, this.state);
    const { columns, shown } = this;
    const last = Math.max(0, Math.ceil(shown.length / PAGE) - 1);
    const page = Math.min(this.state.page, last);
    const turn = (text, to) => action(text, () => this.setState({ page: Math.min(Math.max(to, 0), last) }), { "aria-disabled": to < 0 || to > last });
    const heading = (text, at) => th({ scope: "col", class: columns[at].class, "aria-sort": at !== column ? undefined : sign > 0 ? "ascending" : "descending" },
      action(text, () => this.setState({ column: at, sign: at === column ? -sign : 1, page: 0 }), { class: "sort" }));
    const cell = (value, at) => td({ class: columns[at].class }, isEmpty(value) ? "" : columns[at].show(value));
    return div({ class: "table" },
      label({ class: "filter" }, span("Find"), input({ type: "search", value: filter, onInput: (event) => this.setState({ filter: event.target.value, page: 0 }) })),
      div({ class: "scroll", tabindex: 0, role: "group", "aria-label": title },
        table(thead(tr(headings.map(heading))), tbody(shown.slice(page * PAGE, (page + 1) * PAGE).map((row) => tr(row.map(cell)))))),
      div({ class: "buttons" },
        p({ class: "hint", role: "status" }, count(shown.length, "row"), last > 0 && `, page ${page + 1} of ${last + 1}`),
        last > 0 && [turn("Previous", page - 1), turn("Next", page + 1)]));
  }
}
