/** Any decision of a program against one or two of its variables, with the others held at values that the user picks. */
import { json, withQuery } from "../api.js";
import { Component, count, tags } from "../html.js";
import { cells, steps } from "./plots.js";

const { details, div, input, label, option, p, select, span, summary } = tags;

const PAGE = 10_000;
const MOST_ROWS = 50_000;

/** With more states than this, the chart waits to be unfolded. */
const MOST_AT_ONCE = 5_000;

/** Along a side of a map, and along a line of steps. */
const MOST_CELLS = 80;
const MOST_STEPS = 2_000;

/** Each item of a list has a name of its own, as in `stock[0]`. */
const flat = (byName = {}) => Object.fromEntries(Object.entries(byName)
  .flatMap(([name, value]) => (Array.isArray(value) ? value.map((item, at) => [`${name}[${at}]`, item]) : [[name, value]])));

const namesIn = (rows, part) => [...rows.reduce((names, row) => Object.keys(row[part]).reduce((all, name) => all.add(name), names), new Set())];

/** Names keep the order in which they were met. Whole numbers that are close together get the values between them too. */
function axis(name, values) {
  const distinct = [...new Set(values)];
  if (!distinct.every((value) => typeof value === "number")) {
    return { label: name, values: distinct };
  }
  distinct.sort((one, other) => one - other);
  const length = distinct.at(-1) - distinct[0] + 1;
  const isFilled = distinct.every(Number.isInteger) && length <= Math.max(40, 2 * distinct.length);
  return { label: name, values: isFilled ? Array.from({ length }, (_, at) => distinct[0] + at) : distinct };
}

/** At most so many of its values, around one. */
function around({ label: name, values }, value, most) {
  const from = Math.max(0, Math.min(values.length - most, values.indexOf(value) - most / 2));
  return { label: name, values: values.slice(from, from + most), isCut: values.length > most };
}

const menu = (id, words, value, values, onPick, say = String) => label({ class: "filter", key: id }, span(words),
  select({ id, value: values.indexOf(value), onChange: ({ target }) => onPick(values[target.value]) }, values.map((each, at) => option({ value: at }, say(each)))));

/** Takes `{path, run, onProblem}`. */
export class DecisionChart extends Component {
  state = { source: { policy: "", stage: 0 }, view: { held: {} } };

  async load(source) {
    this.wanted = source;
    this.setState({ source });
    const rows = [];
    try {
      for (let total = 1; rows.length < Math.min(total, MOST_ROWS) && source === this.wanted; ) {
        const page = await json(withQuery(`${this.props.path}/states`, { ...source, offset: rows.length, limit: PAGE }));
        rows.push(...page.states.map((row) => ({ ...row, variables: flat(row.variables), decisions: flat(row.decisions) })));
        total = page.states.length ? page.total : 0;
      }
      source === this.wanted && this.setState({ rows: rows.filter((row) => Object.keys(row.variables).length) });
    } catch (problem) {
      this.props.onProblem(problem);
    }
  }

  /** What the user has picked, and for the rest the variables that vary and the state in which most time is spent. */
  chosen(rows) {
    const variables = namesIn(rows, "variables");
    const varying = variables.filter((name) => rows.some((row) => row.variables[name] !== rows[0].variables[name]));
    const busiest = rows.reduce((most, row) => (row.probability > most.probability ? row : most)).variables;
    const { view } = this.state;
    const across = view.across ?? varying[0] ?? variables[0];
    const up = view.up === across ? "" : view.up ?? varying.find((name) => name !== across) ?? "";
    const held = varying.filter((name) => name !== across && name !== up).map((name) => [name, view.held[name] ?? busiest[name]]);
    return { variables, busiest, across, up, held, decision: view.decision ?? namesIn(rows, "decisions")[0] };
  }

  plot(rows, { busiest, across, up, held, decision }) {
    const shown = rows.filter((row) => decision in row.decisions && held.every(([name, value]) => row.variables[name] === value));
    if (!shown.length) {
      return p({ class: "notice" }, "The program reaches no state that has these values and takes this decision.");
    }
    const side = (name) => around(axis(name, shown.map((row) => row.variables[name])), busiest[name], up ? MOST_CELLS : MOST_STEPS);
    const [x, y] = [side(across), up && side(up)];
    const [inX, inY] = [new Set(x.values), new Set(y?.values)];
    const points = shown.map((row) => ({ x: row.variables[across], y: row.variables[up], value: row.decisions[decision] }))
      .filter((point) => inX.has(point.x) && (!up || inY.has(point.y)));
    const values = axis(decision, points.map(({ value }) => value));
    return [
      up ? cells(x, y, values, points) : steps(x, values, points),
      [x, y].filter((each) => each?.isCut).map((each) => p({ class: "hint" }, `${each.label} is shown from ${each.values[0]} to ${each.values.at(-1)}, where most time is spent.`)),
      shown.some((row) => row.mix) && p({ class: "hint" }, "Where the optimum randomises, this is its likeliest action."),
    ];
  }

  body(rows) {
    const { run: { result, criterion: { horizon }, model } } = this.props;
    const { source, view } = this.state;
    const chosen = this.chosen(rows);
    const pick = (key) => (value) => this.setState({ view: { ...view, [key]: value } });
    const onStage = ({ target }) => target.reportValidity() && this.load({ ...source, stage: Number(target.value) });
    return [
      div({ class: "pickers" },
        menu("chart-decision", "Decision", chosen.decision, namesIn(rows, "decisions"), pick("decision")),
        menu("chart-across", "Across", chosen.across, chosen.variables, pick("across")),
        chosen.variables.length > 1 && menu("chart-up", "Up", chosen.up, ["", ...chosen.variables.filter((name) => name !== chosen.across)], pick("up"), (name) => name || "The decision"),
        chosen.held.map(([name, value], at) => menu(`chart-held-${at}`, `Where ${name} is`, value, axis(name, rows.map((row) => row.variables[name])).values,
          (picked) => pick("held")({ ...view.held, [name]: picked }))),
        result.advice && menu("chart-policy", "Actions of", source.policy, ["", "advice"], (policy) => this.load({ ...source, policy }), (policy) => (policy ? "The advice" : "The optimum")),
        horizon > 1 && label({ class: "filter" }, span("Periods gone"), input({ type: "number", min: 0, max: horizon - 1, value: source.stage, onChange: onStage }))),
      this.plot(rows, chosen),
      model.states > MOST_ROWS && p({ class: "hint" }, `This is drawn from the first ${count(MOST_ROWS, "state")} of ${model.states.toLocaleString("en-US")}.`),
    ];
  }

  render({ run }, { rows, source }) {
    const unfold = (element) => element && !this.isDrawn && (this.isDrawn = true) && (element.open = run.model.states <= MOST_AT_ONCE);
    return details({ id: "decision-chart", class: "card", ref: unfold, onToggle: () => this.wanted || this.load(source) },
      summary("A decision against the variables"),
      !rows ? p("Fetching the states…") : namesIn(rows, "decisions").length ? this.body(rows) : p("The program has nothing to decide."));
  }
}
