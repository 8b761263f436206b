/** A table in pages, with a search and headings to sort by. Its owner does the searching and the sorting. */
import { Component, action, count, tags } from "../html.js";

const { details, div, input, label, p, span, summary, table, tbody, td, th, thead, tr } = tags;
const PAGE = 25;
const TYPING_MILLIS = 300;
const LONGEST_PLAIN = 40;

/** Past this many columns, a long text is one line until it is opened. Out of view, it would still make its row tall. */
const IN_VIEW = 3;

/** A table holds no more rows than this. A search and the downloads reach them all. */
export const MOST_ROWS = 10_000;

const isEmpty = (cell) => cell === "" || cell == null;

/**
 * A column has one count of decimals, enough for four digits of its middling entry, and two at most beside large ones.
 * One of mostly whole numbers, such as quantities, is not padded. An entry that would lose its digits keeps two.
 */
function numberFormat(cells) {
  const sizes = Float64Array.from(cells, Math.abs).filter((size) => size >= 1e-4).sort();
  const digits = sizes.length ? 3 - Math.floor(Math.log10(sizes[sizes.length >> 1])) : 4;
  const isPadded = 2 * sizes.filter(Number.isInteger).length < sizes.length;
  const decimals = Math.min(Math.max(digits, isPadded ? 0 : 2), isPadded && sizes.at(-1) >= 100 ? 2 : 6);
  const format = new Intl.NumberFormat("en-US", { minimumFractionDigits: isPadded ? decimals : 0, maximumFractionDigits: decimals, signDisplay: "negative" });
  return (cell) => {
    const size = Math.abs(cell);
    return Number.isInteger(cell) || size >= 10 ** (1 - decimals) ? format.format(cell) : size < 1e-6 ? cell.toExponential(1) : String(Number(cell.toPrecision(2)));
  };
}

function styleOf(rows, at) {
  const cells = rows.map((row) => row[at]).filter((cell) => !isEmpty(cell));
  return cells.length > 0 && cells.every((cell) => typeof cell === "number")
    ? { show: numberFormat(cells), class: "number" }
    : { show: String, class: cells.some((cell) => cell.length > LONGEST_PLAIN) ? "prose" : "" };
}

/**
 * Takes `{title, columns, rows, total, view, onView}`. A column is `{key, heading}`, `total` counts the rows that match, and
 * `view` is `{search, sort, isDescending}`.
 */
export class Table extends Component {
  state = { page: 0, typed: this.props.view.search ?? "" };

  change(change) {
    this.setState({ page: 0 });
    this.props.onView({ ...this.props.view, ...change });
  }

  onInput = ({ target: { value } }) => {
    this.setState({ typed: value });
    clearTimeout(this.typing);
    this.typing = setTimeout(() => this.change({ search: value.trim() }), TYPING_MILLIS);
  };

  render({ title, columns, rows, total, view: { sort, isDescending } }, { typed }) {
    if (rows !== this.styled) {
      [this.styled, this.styles] = [rows, columns.map((_, at) => styleOf(rows, at))];
    }
    const { styles } = this;
    const last = Math.max(0, Math.ceil(rows.length / PAGE) - 1);
    const page = Math.min(this.state.page, last);
    const turn = (text, to) => action(text, () => this.setState({ page: Math.min(Math.max(to, 0), last) }), { "aria-disabled": to < 0 || to > last });
    const heading = ({ key, heading: words }, at) =>
      th({ key, scope: "col", class: styles[at].class, "aria-sort": key !== sort ? undefined : isDescending ? "descending" : "ascending" },
        action(words, () => this.change({ sort: key, isDescending: key === sort && !isDescending }), { class: "sort" }));
    const cell = (value, at) => td({ class: styles[at].class }, isEmpty(value) ? "" : styles[at].class === "prose" && at >= IN_VIEW ? details(summary(value)) : div(styles[at].show(value)));
    return div({ class: "table" },
      label({ class: "filter" }, span("Find"), input({ type: "search", value: typed, onInput: this.onInput })),
      div({ class: "scroll", tabindex: 0, role: "group", "aria-label": title },
        table(thead(tr(columns.map(heading))), tbody(rows.slice(page * PAGE, (page + 1) * PAGE).map((row) => tr(row.map(cell)))))),
      div({ class: "buttons" },
        p({ class: "hint", role: "status" }, total > rows.length && `The first ${rows.length.toLocaleString("en-US")} of `, count(total, "row"), last > 0 && `, page ${page + 1} of ${last + 1}`),
        last > 0 && [turn("Previous", page - 1), turn("Next", page + 1)]));
  }
}
