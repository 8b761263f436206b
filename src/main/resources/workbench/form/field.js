/**
 * A field is `{schema, label, pointer, draft, set, faults, say, required, example, context}`. Its `pointer` is its place in the
 * request, by which the service's faults find it, and `say` puts the API's names into the form's words. The
 * `context` is `{work, facts, onFile, onFill, setFields}`.
 */
import { tags } from "../html.js";
import { isBlank, isObject, isSame, isWithin, kindOf, labelOf, pointerTo } from "./draft.js";
import { GAP } from "./typed.js";

const { div, label, p } = tags;

/** Ways to say one thing, of which a request takes one. */
const EXCLUSIVE = [
  [["history"], ["probabilities", "quantities"], ["mean", "variance", "standardDeviation"]],
  [["variance"], ["standardDeviation"]],
  [["failures", "survivors", "entry"], ["shape", "scale"]],
  [["holdingCost"], ["holdingCostPerYear"], ["holdingRatePerYear"]],
  [["wearRate"], ["records"]],
];

export const rivalsOf = (key) => EXCLUSIVE.flatMap((ways) => (ways.some((way) => way.includes(key)) ? ways.filter((way) => !way.includes(key)).flat() : []));

export const idOf = (pointer) => `at${encodeURIComponent(pointer).replaceAll("%2F", "-")}`;

/** The field of a pointer or, if it has none, of the nearest thing around it. */
export function elementAt(pointer) {
  const element = document.getElementById(idOf(pointer));
  return element || !pointer ? element : elementAt(pointer.replace(/\/[^/]*$/, ""));
}

/** The keys that give way to a new value. What was typed never does, and the example's survivors go with its failures. */
function displaced(key, value, draft, example) {
  return isBlank(value) ? [] : [
    ...rivalsOf(key).filter((rival) => typeof draft[rival] !== "string"),
    ...(key === "failures" && isSame(draft.survivors, example?.survivors) ? ["survivors"] : []),
  ];
}

/** The field of one property of an object. */
export function property(parent, key) {
  const draft = isObject(parent.draft) ? parent.draft : {};
  const schema = parent.schema.properties[key];
  const set = (value) => {
    const gone = displaced(key, value, draft, parent.example);
    parent.set({ ...Object.fromEntries(Object.entries(draft).filter(([each]) => !gone.includes(each))), [key]: value });
  };
  return {
    schema,
    label: labelOf(key, schema),
    pointer: pointerTo(parent.pointer, key),
    draft: draft[key],
    example: parent.example?.[key],
    set,
    faults: parent.faults,
    say: parent.say,
    context: parent.context,
    required: parent.schema.required?.includes(key),
  };
}

export function faultList(id, faults) {
  return faults.length > 0 && div({ id: `${id}-fault`, class: "fault" }, faults.map(({ detail }) => p(detail)));
}

/** A control with its label, its faults and its hint. What stands `below` it may have `isUnclear` text to show. */
export function labelled(field, control, { below, isUnclear = false } = {}) {
  const id = idOf(field.pointer);
  const hint = field.schema.description && field.say(field.schema.description).replace(/\bnull\b/, GAP);
  const faults = field.faults.filter((fault) => !fault.isUnclear && isWithin(fault.pointer, field.pointer));
  const describedBy = [below && `${id}-read`, faults.length && `${id}-fault`, hint && `${id}-hint`].filter(Boolean).join(" ");
  return div({ class: `field ${kindOf(field.schema)}`, key: field.pointer },
    label({ for: id }, field.label),
    control({ id, "aria-invalid": isUnclear || faults.length > 0, "aria-required": field.required, "aria-describedby": describedBy || undefined }),
    below && div({ id: `${id}-read`, class: "read", role: "status" }, below),
    faultList(id, faults),
    hint && p({ id: `${id}-hint`, class: "hint" }, hint));
}

/** The attributes of a control that is typed in. */
export const typedIn = ({ schema, draft, set }) => ({
  value: Array.isArray(draft) ? draft.map((each) => each ?? GAP).join(", ") : isObject(draft) ? JSON.stringify(draft) : draft ?? "",
  placeholder: schema.placeholder ?? schema.preset ?? schema.default,
  onInput: (event) => set(event.target.value),
  autocomplete: "off",
  spellcheck: false,
});
