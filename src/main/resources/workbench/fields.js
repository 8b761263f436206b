/**
 * Form fields from a JSON Schema. A field is `{schema, label, pointer, draft, set, faults, required}`, where `pointer`
 * is its place in the request, by which the service's faults find it.
 */
import { PICKED, alternativeOf, entriesOf, isObject, isWithin, kindOf, labelOf, pointerTo, readNumbers } from "./draft.js";
import { action, count, focusSoon, tags } from "./html.js";

const { datalist, div, fieldset, input, label, legend, option, p, select, span, textarea } = tags;

export const idOf = (pointer) => `at${encodeURIComponent(pointer).replaceAll("%2F", "-")}`;

/** The field of a pointer or, if it has none, of the nearest thing around it. */
export function elementAt(pointer) {
  const element = document.getElementById(idOf(pointer));
  return element || !pointer ? element : elementAt(pointer.replace(/\/[^/]*$/, ""));
}

function faultList(id, faults) {
  return faults.length > 0 && div({ id: `${id}-fault`, class: "fault" }, faults.map(({ detail }) => p(detail)));
}

function labelled(field, control, hint = field.schema.description) {
  const id = idOf(field.pointer);
  const faults = field.faults.filter(({ pointer }) => isWithin(pointer, field.pointer));
  const describedBy = [faults.length && `${id}-fault`, hint && `${id}-hint`].filter(Boolean).join(" ");
  return div({ class: `field ${kindOf(field.schema)}`, key: field.pointer },
    label({ for: id }, field.label),
    control({ id, "aria-invalid": faults.length > 0, "aria-required": field.required, "aria-describedby": describedBy || undefined }),
    faultList(id, faults),
    hint && p({ id: `${id}-hint`, class: "hint" }, hint));
}

const typed = ({ draft, set }) => ({
  value: Array.isArray(draft) ? draft.join(", ") : isObject(draft) ? JSON.stringify(draft) : draft ?? "",
  onInput: (event) => set(event.target.value),
  autocomplete: "off",
  spellcheck: false,
});

/** Not `type="number"`, which turns what it cannot read into nothing, and changes under the mouse wheel. */
function number(field) {
  const { minimum, exclusiveMinimum, type } = field.schema;
  // A phone's number pads have no minus sign.
  const inputmode = (minimum ?? exclusiveMinimum) >= 0 ? (type === "integer" ? "numeric" : "decimal") : "text";
  return labelled(field, (props) => input({ ...props, ...typed(field), inputmode, placeholder: field.schema.default }));
}

function numbers(field) {
  const text = typed(field);
  const found = readNumbers(String(text.value)).filter(Number.isFinite).length;
  const how = found > 1 ? `Read as ${count(found, "number")}.` : "Type or paste numbers with spaces between them.";
  return labelled(field, (props) => textarea({ ...props, ...text, rows: found > 8 ? 3 : 1 }), `${field.schema.description ?? ""} ${how}`);
}

function text(field) {
  const { examples = [] } = field.schema;
  const list = examples.length ? `${idOf(field.pointer)}-examples` : undefined;
  return labelled(field, (props) => [
    input({ ...props, ...typed(field), list, placeholder: field.schema.default }),
    list && datalist({ id: list }, examples.map((value) => option({ value }))),
  ]);
}

function flag(field) {
  const checked = field.draft ?? field.schema.default ?? false;
  return labelled(field, (props) => input({ ...props, type: "checkbox", checked, onChange: (event) => field.set(event.target.checked) }));
}

function choice(field) {
  const { enum: values, labels = {}, default: usual } = field.schema;
  const value = field.draft || usual || "";
  const listed = [...new Set([...(usual ? [] : [""]), ...values, value])];
  return labelled(field, (props) => select({ ...props, value, onChange: (event) => field.set(event.target.value) },
    listed.map((each) => option({ value: each }, labels[each] ?? (each || "–")))));
}

function group(field, ...children) {
  const id = idOf(field.pointer);
  const faults = faultList(id, field.faults.filter(({ pointer }) => pointer === field.pointer));
  return fieldset({ id, key: field.pointer, tabindex: -1, class: field.isRow ? "row" : "", "aria-describedby": faults ? `${id}-fault` : undefined },
    legend({ class: field.isBare ? "unseen" : "" }, field.label),
    field.schema.description && p({ class: "hint" }, field.schema.description),
    faults,
    ...children);
}

/** The field of one property of an object. */
export function property(parent, key) {
  const draft = isObject(parent.draft) ? parent.draft : {};
  const schema = parent.schema.properties[key];
  return {
    schema,
    label: labelOf(key, schema),
    pointer: pointerTo(parent.pointer, key),
    draft: draft[key],
    set: (value) => parent.set({ ...draft, [key]: value }),
    faults: parent.faults,
    required: parent.schema.required?.includes(key),
  };
}

/** What an earlier request holds and the form has no field for. It is still sent, so it must be seen. */
export function others({ schema, draft, set }) {
  const isOther = (key) => key !== PICKED && !Object.hasOwn(schema.properties ?? {}, key) && draft[key] !== undefined;
  return Object.keys(isObject(draft) ? draft : {}).filter(isOther).map((key) => p({ class: "other", key },
    span(`Also sent: ${key} = ${JSON.stringify(draft[key]).slice(0, 80)} `),
    action("Remove", () => set({ ...draft, [key]: undefined }), { class: "quiet", "aria-label": `Remove ${key}` })));
}

const properties = (field) => [Object.keys(field.schema.properties ?? {}).map((key) => fieldFor(property(field, key))), others(field)];

function list(field, items = field.schema.items, rows = Array.isArray(field.draft) ? field.draft : []) {
  const noun = items.title ?? "Row";
  const remove = (at) => {
    field.set(rows.filter((_, index) => index !== at));
    focusSoon(idOf(field.pointer));
  };
  const add = () => {
    field.set([...rows, {}]);
    focusSoon(() => elementAt(pointerTo(field.pointer, rows.length)).querySelector("input, select, textarea"));
  };
  const rowFor = (draft, at) => {
    const set = (value) => field.set(rows.map((each, index) => (index === at ? value : each)));
    const row = { ...field, schema: items, label: `${noun} ${at + 1}`, pointer: pointerTo(field.pointer, at), draft, set, isRow: true, isBare: false };
    return group(row, items.properties ? properties(row) : fieldFor(row),
      action("×", () => remove(at), { class: "quiet remove", title: "Remove", "aria-label": `Remove ${row.label} of ${field.label}` }));
  };
  const adder = `Add a ${noun.toLowerCase()}`;
  return group(field, rows.map(rowFor),
    rows.length < (field.schema.maxItems ?? Infinity) && action(adder, add, { class: "add", "aria-label": `${adder} to ${field.label}` }));
}

/** A fault in a map points at a key, and the form has rows. */
function map(field) {
  const faults = field.faults.map((fault) => (isWithin(fault.pointer, field.pointer) ? { ...fault, pointer: field.pointer } : fault));
  return list({ ...field, faults }, field.schema.entry, entriesOf(field.schema, field.draft));
}

function alternatives(field) {
  const { oneOf } = field.schema;
  const picked = alternativeOf(field.schema, field.draft);
  const pick = (at) => {
    const shared = Object.entries(field.draft ?? {}).filter(([key]) => oneOf[at].properties?.[key]);
    field.set({ ...Object.fromEntries(shared), [PICKED]: at });
  };
  const title = (each) => each.title ?? (each.required ?? [each.type]).map((key) => labelOf(key)).join(", ");
  const chosen = { ...field, schema: oneOf[picked], set: (draft) => field.set({ ...draft, [PICKED]: picked }) };
  return group(field,
    select({ class: "alternatives", "aria-label": `${field.label}: kind`, value: picked, onChange: (event) => pick(Number(event.target.value)) },
      oneOf.map((each, at) => option({ value: at }, title(each)))),
    chosen.schema.description && p({ class: "hint" }, chosen.schema.description),
    properties(chosen));
}

const object = (field) => group(field, properties(field));

const KINDS = { number, numbers, text, flag, choice, object, list, map, alternatives, constant: () => null };

export const fieldFor = (field) => KINDS[kindOf(field.schema)](field);
