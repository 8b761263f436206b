/** A program's text, with numbered lines, its faults marked on theirs, and the examples to start from. */
import { labelled } from "../form/field.js";
import { Component, h, tags } from "../html.js";
import { GALLERY } from "./gallery.js";
import { isOutlined, readOutline } from "./outline.js";

const { dd, details, div, dl, dt, label, option, select, span, summary, textarea } = tags;

const PAUSE_MILLIS = 250;
const FEWEST_LINES = 8;

const WORDS = [
  ["x = parameter(default)", "A number, a text or a list, which gets a field below."],
  ["x = state(low, high, start=low, size=None)", "A whole number that lasts from step to step. Or state([\"good\", \"worn\"])."],
  ["decide(low, high, size=None)", "A choice for the optimiser, before any draw. Or decide([\"run\", \"repair\"])."],
  ["require(condition)", "Rules these decisions out unless it holds."],
  ["cost(amount, name), reward(amount, name)", "Adds to the step's amount. Use one of the two."],
  ["measure(amount, name)", "Is reported, and can be limited."],
  ["bernoulli(p), choice(probabilities), uniform(low, high), binomial(n, p), poisson(mean), negative_binomial(mean, variance)", "A whole number, drawn afresh."],
  ["if event(rate):", "Makes time continuous. Amounts outside the events are then for each unit of time, unless once=True."],
  ["stop(), duration(time), terminal(amount)", "Ends the process; says how long a step takes; is paid at the end of a horizon."],
];

/** A new line starts as far in as the last, and further after a colon. Tab still moves on to the next field. */
function indentOnEnter(event) {
  const { key, target, ctrlKey, metaKey, isComposing } = event;
  if (key === "Enter" && (ctrlKey || metaKey)) {
    target.form.requestSubmit();
  } else if (key === "Enter" && !isComposing) {
    const line = target.value.slice(0, target.selectionStart).split("\n").at(-1);
    const indent = line.match(/^[ \t]*/)[0] + (/^[^#]*:\s*(#.*)?$/.test(line) ? "    " : "");
    // Only this command keeps the browser's own history of edits.
    indent && document.execCommand("insertText", false, `\n${indent}`) && event.preventDefault();
  }
}

function gallery({ draft, context: { work, onFill } }) {
  const at = GALLERY.findIndex(({ model }) => model.source === draft);
  const onChange = ({ target }) => {
    const example = GALLERY[target.value];
    if (at >= 0 || !draft?.trim() || confirm("Replace your program with this example?")) {
      onFill({ ...work, draft: example, example });
    } else {
      target.value = "";
    }
  };
  return label({ class: "filter" }, span("Start from an example"),
    select({ id: "gallery", value: at < 0 ? "" : at, onChange },
      at < 0 && option({ value: "" }, "Your own program"), GALLERY.map(({ name }, index) => option({ value: index }, name))));
}

class Editor extends Component {
  componentDidMount() {
    this.outlineSoon(0);
  }

  componentDidUpdate() {
    this.outlineSoon(PAUSE_MILLIS);
  }

  componentWillUnmount() {
    clearTimeout(this.timer);
    this.source = undefined;
  }

  /** Setting the same text again draws the form with the fields that the program declares. */
  outlineSoon(millis) {
    const source = this.props.field.draft;
    if (source !== this.source) {
      this.source = source;
      clearTimeout(this.timer);
      if (source && !isOutlined(source)) {
        this.timer = setTimeout(async () => (await readOutline(source)) && source === this.source && this.props.field.set(source), millis);
      }
    }
  }

  render({ field }) {
    const text = field.draft ?? "";
    // The program's own names stay as they are written.
    const faults = field.faults.map((fault) => ({ ...fault, detail: fault.original ?? fault.detail }));
    const faultAt = (line) => faults.find((fault) => fault.pointer === field.pointer && fault.line === line);
    const rows = Math.max(FEWEST_LINES, text.split("\n").length);
    const line = (_, at) => div({ class: faultAt(at + 1) ? "at-fault" : "" }, span({ title: faultAt(at + 1)?.detail }, at + 1));
    const control = (props) => div({ class: "editor" },
      div({ class: "lines", "aria-hidden": true }, Array.from({ length: rows }, line)),
      textarea({
        ...props, rows: rows + 1, value: text, wrap: "off", spellcheck: false, autocapitalize: "off", autocomplete: "off",
        onInput: ({ target }) => field.set(target.value), onKeyDown: indentOnEnter,
      }));
    return div(gallery(field), labelled({ ...field, faults }, control),
      details({ class: "words" }, summary("The words that a program has"), dl(WORDS.map(([word, meaning]) => [dt(word), dd(meaning)]))));
  }
}

export const editor = (field) => h(Editor, { field, key: field.pointer });
