/** Every state of a job, fetched when it is first unfolded. */
import { json, withQuery } from "../api.js";
import { isObject, labelOf } from "../form/draft.js";
import { Component, h, tags } from "../html.js";
import { tableSavers } from "./downloads.js";
import { MOST_ROWS, Table } from "./table.js";

const { details, div, input, label, option, select, span, summary } = tags;
const byText = new Intl.Collator("en", { numeric: true }).compare;

const mixed = (shares) => Object.entries(shares).map(([name, share]) => `${name} ${(100 * share).toPrecision(3)}%`).join(", ");

/** A row's cells as `[key, heading, value]`. Variables and decisions have a column each, unless the name says as much. */
function cellsOf(row) {
  return Object.entries(row).flatMap(([key, value]) => {
    if (key === "mix" || !isObject(value)) {
      return [[key, labelOf(key), key === "mix" ? mixed(value) : value]];
    }
    const parts = Object.entries(value);
    return parts.length < 2 ? [] : parts.map(([name, part]) => [`${key}.${name}`, labelOf(name), Array.isArray(part) ? part.join(", ") : part]);
  });
}

function tableOf(states) {
  const cells = states.map(cellsOf);
  const columns = [...new Map(cells.flat().map(([key, heading]) => [key, { key, heading }])).values()];
  return { columns, rows: cells.map((row) => columns.map(({ key }) => row.find((cell) => cell[0] === key)?.[2])) };
}

function sorted({ columns, rows }, { sort, isDescending }) {
  const at = columns.findIndex(({ key }) => key === sort);
  const compare = (a, b) => (typeof a === "number" && typeof b === "number" ? a - b : byText(a, b));
  const order = ({ [at]: a }, { [at]: b }) => (a == null || b == null ? (a == null) - (b == null) : (isDescending ? -1 : 1) * compare(a, b));
  return at < 0 ? rows : [...rows].sort(order);
}

/** Takes `{path, run, onProblem}`. Where there is advice, the table starts with its actions. */
export class States extends Component {
  state = { view: { stage: 0, policy: this.props.run.result.advice && "advice" } };

  route({ stage, policy, search }, more) {
    return withQuery(`${this.props.path}/states`, { stage, policy, find: search, ...more });
  }

  show = async (view) => {
    this.wanted = view;
    this.setState({ view });
    const route = this.route(view, { limit: MOST_ROWS });
    try {
      const page = route === this.fetched?.route ? this.fetched.page : await json(route);
      if (view === this.wanted) {
        this.fetched = { route, page };
        const table = tableOf(page.states);
        this.setState({ table: { columns: table.columns, rows: sorted(table, view), total: page.matches ?? page.total } });
      }
    } catch (problem) {
      this.props.onProblem(problem);
    }
  };

  render({ run: { criterion: { horizon }, result } }, { view, table }) {
    const what = [view.policy, "states", horizon && `stage-${view.stage}`].filter(Boolean).join("-");
    const onStage = ({ target }) => target.reportValidity() && this.show({ ...view, stage: Number(target.value) });
    return details({ id: "states", class: "card", onToggle: () => table || this.show(view) },
      summary("Every state, as a table"),
      div({ class: "buttons" }, tableSavers(this.props, (format) => this.route(view, { format }), what)),
      result.advice && result.certificate && label({ class: "filter" }, span("Actions of"),
        select({ id: "policy", value: view.policy ?? "", onChange: ({ target }) => this.show({ ...view, policy: target.value }) },
          option({ value: "advice" }, "The advice"), option({ value: "" }, "The optimum"))),
      horizon > 1 && label({ class: "filter" }, span("Periods gone"), input({ id: "stage", type: "number", min: 0, max: horizon - 1, value: view.stage, onChange: onStage })),
      table && h(Table, { title: "States", ...table, view, onView: this.show }));
  }
}
