/** The fields for a number and for a list of them, which show back how their text was read. */
import { action, count, figure, focusSoon, tags } from "../html.js";
import { idOf, labelled, typedIn } from "./field.js";
import { readingOf } from "./typed.js";

const { div, input, p, path, svg, textarea } = tags;
const FEWEST_CHARTED = 3;

function chart(numbers) {
  const tallest = numbers.reduce((most, number) => Math.max(most, number), 0) || 1;
  const bars = numbers.map((number, at) => `M${at + 0.1} 1v${(-Math.max(number, 0) / tallest).toFixed(3)}h0.8V1z`).join("");
  return svg({ class: "bars", viewBox: `0 0 ${numbers.length} 1`, preserveAspectRatio: "none", "aria-hidden": true }, path({ d: bars }));
}

function summary(numbers, isCharted) {
  const known = numbers.filter((number) => number !== null);
  const mean = known.reduce((sum, number) => sum + number, 0) / known.length;
  const gaps = known.length < numbers.length ? ` and ${count(numbers.length - known.length, "gap")}` : "";
  return [
    isCharted && numbers.length >= FEWEST_CHARTED && chart(numbers),
    p({ class: "hint" }, numbers.length > 1 ? `Read as ${count(known.length, "number")}${gaps}, with a mean of ${figure(mean)}.` : `Read as ${numbers[0]}.`),
  ];
}

function asked(field, { text, answers }) {
  const answer = (each) => action(each.label, () => {
    field.set(each.text);
    focusSoon(idOf(field.pointer));
  });
  return div({ class: "unclear" }, p(text), div({ class: "answers" }, answers.map(answer)));
}

/** Plain digits need no echo. */
function shownBack(field) {
  const { schema, draft, isInRow } = field;
  const isTyped = typeof draft === "string";
  const { numbers, notes = [], question, faults } = (isTyped ? readingOf(schema, draft) : Array.isArray(draft) && { numbers: draft }) || {};
  if (question || faults) {
    return { isUnclear: true, below: question ? asked(field, question) : div({ class: "fault" }, faults.map((fault) => p(fault))) };
  }
  const isEchoed = numbers?.some(Number.isFinite) && numbers.every((each) => each === null || Number.isFinite(each)) && (isTyped ? Number(draft) !== numbers[0] : !isInRow);
  return isEchoed ? { below: [summary(numbers, !isInRow), notes.map((note) => p({ class: "note" }, note))] } : {};
}

/** Not `type="number"`, which turns what it cannot read into nothing, and changes under the mouse wheel. */
export function number(field) {
  const { minimum, exclusiveMinimum, type } = field.schema;
  // A phone's number pads have no minus sign.
  const inputmode = (minimum ?? exclusiveMinimum) >= 0 ? (type === "integer" ? "numeric" : "decimal") : "text";
  // A one-line field would join the lines of a pasted column with spaces, which then pass for thousands.
  const onPaste = (event) => {
    const pasted = event.clipboardData.getData("text").trim();
    if (pasted.includes("\n")) {
      event.preventDefault();
      field.set(pasted.replace(/\s*\n/g, "; "));
    }
  };
  return labelled(field, (props) => input({ ...props, ...typedIn(field), inputmode, onPaste }), shownBack(field));
}

export function numbers(field) {
  const text = typedIn(field);
  const rows = String(text.value).includes("\n") || text.value.length > 50 ? 3 : 1;
  const placeholder = text.placeholder ?? (field.isInRow ? undefined : "Type numbers, or paste a row or a column");
  return labelled(field, (props) => textarea({ ...props, ...text, rows, placeholder }), shownBack(field));
}
