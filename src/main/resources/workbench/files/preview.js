/** A file's first rows, under a menu of roles for each column. */
import { Component, action, count, tags } from "../html.js";
import { columnsField } from "./roles.js";

const { caption, div, option, select, table, tbody, td, th, thead, tr } = tags;

/** The roles that several columns may have at once. */
const SHARED = ["history", "ignored"];

/** Of a long history, this many columns are shown at either end. */
const ENDS = 2;

/** The indices of the columns to show, with `{hidden}` for each run of those left out. */
function abridged(columns) {
  const isInside = (at) => at >= ENDS && at + ENDS < columns.length && columns.slice(at - ENDS, at + ENDS + 1).every(({ readAs }) => readAs === "history");
  const shown = [];
  columns.forEach((_, at) => {
    if (!isInside(at)) {
      shown.push({ at });
    } else if (shown.at(-1).hidden) {
      shown.at(-1).hidden++;
    } else {
      shown.push({ hidden: 1 });
    }
  });
  return shown;
}

/** Takes `{title, preview, onColumns}`. */
export class Preview extends Component {
  /** The roles as the user has changed them, until the service has read the file again. */
  columns() {
    const { changed } = this.state;
    return changed?.preview === this.props.preview ? changed.columns : this.props.preview.columns;
  }

  change(at, role) {
    const roleOf = ({ readAs }, index) => (index === at ? role : readAs === role && !SHARED.includes(role) ? "ignored" : readAs);
    const columns = this.columns().map((column, index) => ({ ...column, readAs: roleOf(column, index) }));
    this.setState({ changed: { preview: this.props.preview, columns } });
    this.props.onColumns(columnsField(columns));
  }

  render({ title, preview: { rows, roles, firstRow } }, { showsAll }) {
    const columns = this.columns();
    const shown = showsAll ? columns.map((_, at) => ({ at })) : abridged(columns);
    const menu = (at) => {
      const { letter, name, readAs } = columns[at];
      const all = roles.some(({ role }) => role === readAs) ? roles : [...roles, { role: readAs, label: readAs }];
      return select({ "aria-label": `Role of column ${letter}, ${name}`, "data-column": letter, value: readAs, onChange: ({ target }) => this.change(at, target.value) },
        all.map(({ role, label }) => option({ value: role }, label)));
    };
    const classOf = (at) => (columns[at]?.readAs === "ignored" ? "ignored" : "");
    const heading = ({ at, hidden }) => th({ scope: "col", key: at, class: classOf(at) },
      hidden ? action(`${count(hidden, "more column")}`, () => this.setState({ showsAll: true }), { class: "quiet" }) : [div(columns[at].letter), menu(at)]);
    const row = ({ line, cells }) => tr({ class: line < firstRow ? "header" : "" },
      th({ scope: "row" }, line), shown.map(({ at, hidden }) => td({ class: classOf(at) }, hidden ? "…" : cells[at])));
    return div({ class: "scroll preview", tabindex: 0, role: "group", "aria-label": title },
      table(caption(title), thead(tr(th({ scope: "col" }, "Row"), shown.map(heading))), tbody(rows.map(row))));
  }
}
