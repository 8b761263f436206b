/** What a finished job or batch has to show. Each part takes `{path, onProblem}` and fetches for itself. */
import { call, download, json } from "./api.js";
import { labelOf } from "./draft.js";
import { Component, action, count, h, tags } from "./html.js";
import { Table, parseCsv } from "./table.js";

const { details, div, iframe, input, label, p, span, summary } = tags;
const MOST_STATES = 10_000;

const saver = ({ path, onProblem }, text, route, name) => action(text, () => download(`${path}/${route}`, name).catch(onProblem));

const savers = (props, route) => [
  saver(props, "Download .xlsx", `${route}${route.includes("?") ? "&" : "?"}format=xlsx`, `${props.fileName}.xlsx`),
  saver(props, "Download CSV", `${route}${route.includes("?") ? "&" : "?"}format=csv`, `${props.fileName}.csv`),
];

/** The service's own report. It is fetched, and not linked, so that the token goes with it. */
export class Report extends Component {
  componentDidMount() {
    call(`${this.props.path}/report`).then((response) => response.text()).then((html) => this.setState({ html }), this.props.onProblem);
  }

  /** The frame is as tall as its page, so that there is one scroll bar. */
  fit(frame) {
    const page = frame.contentDocument.documentElement;
    page.classList.add("framed");
    frame.contentWindow.dispatchEvent(new Event("resize"));
    new frame.contentWindow.ResizeObserver(() => requestAnimationFrame(() => (frame.height = Math.ceil(page.getBoundingClientRect().height)))).observe(page);
  }

  render(props, { html }) {
    return html && div(
      div({ class: "buttons" },
        action("Print", () => document.getElementById("report").contentWindow.print()),
        saver(props, "Save the report", "report", `${props.fileName}.html`)),
      iframe({ id: "report", title: "The report", srcdoc: html, onLoad: (event) => this.fit(event.target) }));
  }
}

/** Every state of a job, fetched when it is first unfolded. `horizon` is the number of stages, if there are any. */
export class States extends Component {
  state = { stage: 0 };

  route(stage = this.state.stage) {
    return stage ? `states?stage=${stage}` : "states";
  }

  async load(stage) {
    this.setState({ stage });
    const { total, states } = await json(`${this.props.path}/${this.route(stage)}${stage ? "&" : "?"}limit=${MOST_STATES}`);
    const keys = [...new Set(states.flatMap(Object.keys))];
    const mix = (shares) => Object.entries(shares).map(([name, share]) => `${name} ${(100 * share).toPrecision(3)}%`).join(", ");
    const rows = states.map((row) => keys.map((key) => (key === "mix" && row.mix ? mix(row.mix) : row[key])));
    if (stage === this.state.stage) {
      this.setState({ total, rows, headings: keys.map((key) => labelOf(key)) });
    }
  }

  render({ horizon, onProblem }, { stage, total, rows, headings }) {
    const onChange = ({ target }) => target.reportValidity() && this.load(Number(target.value)).catch(onProblem);
    return details({ id: "states", class: "card", onToggle: () => rows || this.load(0).catch(onProblem) },
      summary("Every state, as a table"),
      div({ class: "buttons" }, savers(this.props, this.route())),
      horizon > 1 && label({ class: "filter" }, span("Periods gone"), input({ type: "number", min: 0, max: horizon - 1, value: stage, onChange })),
      total > MOST_STATES && p({ class: "hint" }, `This table has the first ${count(MOST_STATES, "state")}. The downloads have all ${total.toLocaleString("en-US")}.`),
      rows && h(Table, { title: "States", headings, rows, names: 2 }));
  }
}

/** The cases of a batch, in the flat rows of its download. */
export class Cases extends Component {
  async load() {
    const [names, ...rows] = parseCsv(await (await call(`${this.props.path}/cases?format=csv`)).text());
    const used = names.map((_, at) => at).filter((at) => at === 0 || rows.some((row) => row[at]));
    // The download keeps a spreadsheet from running a name as a formula, and this table runs nothing.
    const unguarded = (cell) => cell.replace(/^'(?=[=+\-@\t\r])/, "");
    this.setState({ names: used.map((at) => names[at]), rows: rows.map((row) => used.map((at) => unguarded(row[at] ?? ""))) });
  }

  componentDidMount() {
    this.load().catch(this.props.onProblem);
  }

  render(props, { names, rows }) {
    // To a planner, a gain would be the opposite of what it is.
    const headings = names?.map((name) => (props.isCost && { gain: "Average cost", value: "Total cost" }[name]) || labelOf(name));
    return div({ id: "cases-table" },
      div({ class: "buttons" }, savers(props, "cases")),
      rows ? h(Table, { title: "Items", headings, rows, names: 1 }) : p("Fetching the table…"));
  }
}
