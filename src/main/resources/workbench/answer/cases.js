/** A batch's totals and its table, which the service searches and sorts for the screen and the downloads alike. */
import { json, withQuery } from "../api.js";
import { Component, figure, h, tags } from "../html.js";
import { tableSavers } from "./downloads.js";
import { MOST_ROWS, Table } from "./table.js";

const { dd, div, dl, dt, p } = tags;

/** The columns that hold the service's messages. */
const MESSAGES = ["error", "warnings"];

/** Takes `{path, run, say, onProblem, onShown}`. */
export class Cases extends Component {
  state = { view: {} };

  route({ search, sort, isDescending }, ending, limit) {
    return withQuery(`${this.props.path}/table${ending}`, { search, sort, order: sort && (isDescending ? "desc" : "asc"), limit });
  }

  show = async (view) => {
    const { say, onProblem } = this.props;
    this.wanted = view;
    this.setState({ view, isBusy: true });
    const table = await json(this.route(view, "", MOST_ROWS)).catch(onProblem);
    if (table && view === this.wanted) {
      const isMessage = table.columns.map(({ key }) => MESSAGES.includes(key));
      const rows = table.rows.map((row) => row.map((cell, at) => (cell && isMessage[at] ? say(cell, true) : cell)));
      this.setState({ table: { ...table, rows }, isBusy: false }, this.state.table ? undefined : this.props.onShown);
    }
  };

  componentDidMount() {
    this.show(this.state.view);
  }

  render(_, { view, table, isBusy }) {
    return div({ id: "cases-table", "aria-busy": isBusy },
      table && dl({ class: "totals" }, table.totals.map(({ heading, value }) => div(dt(heading), dd(figure(value))))),
      div({ class: "buttons" }, tableSavers(this.props, (ending) => this.route(view, `.${ending}`), "items")),
      table ? h(Table, { title: "Items", ...table, view, onView: this.show }) : p("Fetching the table…"));
  }
}
