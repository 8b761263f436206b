/** A look-up by hand, with the command that a program would send. */
import { address, json, token } from "../api.js";
import { Component, tags } from "../html.js";
import { faultOf, field, submitted } from "./shared.js";

const { button, div, form, h2, p, pre, section, strong } = tags;
const PARAMETERS = ["version", "stage"];

function hintOf({ size, low, high, names, required }) {
  const range = names ? `One of ${names.join(", ")}.` : low !== undefined && high !== undefined && `From ${low} to ${high}.`;
  const list = size !== undefined && `A list${size < 0 ? "" : ` of ${size}`}, with commas between.`;
  return [list, range, !required && "Not every state has it."].filter(Boolean).join(" ");
}

function firstValue({ size = 1, low = 0, high = Infinity, names, required }) {
  return required ? Array(Math.abs(size)).fill(names?.[0] ?? Math.min(Math.max(low, 0), high)).join(",") : "";
}

/** The fields of the form, each as `{key, title, hint, value, required}`. */
function inputsOf({ variables, start, horizon }) {
  const inputs = variables.map((variable) => ({
    key: PARAMETERS.includes(variable.name) ? `variables.${variable.name}` : variable.name,
    title: variable.name,
    hint: hintOf(variable),
    value: firstValue(variable),
    required: variable.required,
  }));
  return [
    ...(inputs.length ? inputs : [{ key: "state", title: "State", hint: "Its name in the model.", value: start, required: true }]),
    ...(horizon ? [{ key: "stage", title: "Stage", hint: `The steps gone, from 0 to ${horizon - 1}.`, value: "0" }] : []),
  ];
}

const inWords = (values) => Object.entries(values).map(([name, value]) => `${name} = ${value}`).join("; ");

function answerOf({ state, variables, action, decisions, mix, clamped }) {
  return [
    p("Do this: ", strong(inWords(decisions ?? {}) || action)),
    mix && p({ class: "note" }, `Here the optimum randomises: ${inWords(mix)}.`),
    clamped && p({ class: "note" }, `That is past the model’s edge, so it counts as ${variables ? inWords(variables) : state}.`),
  ];
}

/** Takes `{latest}`, which is a version. */
export class TryIt extends Component {
  state = { inputs: inputsOf(this.props.latest) };

  route() {
    const given = this.state.inputs.filter(({ value, required }) => required || value.trim());
    return `policies/${this.props.latest.name}/action?${new URLSearchParams(given.map(({ key, value }) => [key, value]))}`;
  }

  /** A reply to values that have since been changed is dropped. */
  lookUp() {
    const route = this.route();
    const show = (change) => route === this.route() && this.setState({ found: undefined, problem: undefined, ...change });
    json(route).then((found) => show({ found }), (problem) => show({ problem }));
  }

  render({ latest }, { inputs, found, problem }) {
    const edit = (at) => ({ target: { value } }) =>
      this.setState({ inputs: inputs.map((input, place) => (place === at ? { ...input, value } : input)), found: undefined, problem: undefined });
    const countsStarts = latest.model === "server-pool" && latest.policy === "advice";
    return section({ id: "try", class: "card", "aria-labelledby": "try-title" },
      h2({ id: "try-title" }, "Ask it what to do"),
      countsStarts && p({ class: "hint" }, "For the advice, count the servers that are starting among those running."),
      form({ onSubmit: submitted(() => this.lookUp()) },
        inputs.map(({ title, hint, value }, at) => field(`try-${at}`, title, hint, { value, onInput: edit(at) })),
        div({ class: "buttons" }, button({ type: "submit" }, "Look up"))),
      faultOf(problem),
      div({ id: "found", role: "status" }, found && answerOf(found)),
      p({ class: "hint" }, "A program asks the same with:"),
      pre({ tabindex: 0 }, `curl ${token.get() ? '-H "Authorization: Bearer $TOKEN" ' : ""}'${address(this.route())}'`));
  }
}
