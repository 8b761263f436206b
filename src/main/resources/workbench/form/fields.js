/** The field for any JSON Schema. */
import { dropZone } from "../files/drop.js";
import { action, focusSoon, tags } from "../html.js";
import { PICKED, SCALAR, alternativeOf, chosenSchema, entriesOf, isObject, isWithin, kindOf, labelOf, pointerTo } from "./draft.js";
import { elementAt, faultList, idOf, labelled, property, typedIn } from "./field.js";
import { number, numbers } from "./numbers.js";

const { datalist, div, fieldset, input, legend, option, p, select, span } = tags;

function text(field) {
  const { examples = [] } = field.schema;
  const list = examples.length ? `${idOf(field.pointer)}-examples` : undefined;
  return labelled(field, (props) => [
    input({ ...props, ...typedIn(field), list }),
    list && datalist({ id: list }, examples.map((value) => option({ value }))),
  ]);
}

function flag(field) {
  const checked = field.draft ?? field.schema.preset ?? field.schema.default ?? false;
  return labelled(field, (props) => input({ ...props, type: "checkbox", checked, onChange: (event) => field.set(event.target.checked) }));
}

function choice(field) {
  const { enum: values, labels = {}, preset, default: usual = preset } = field.schema;
  const value = field.draft || preset || usual || "";
  const listed = [...new Set([...(usual ? [] : [""]), ...values, value])];
  return labelled(field, (props) => select({ ...props, value, onChange: (event) => field.set(event.target.value) },
    listed.map((each) => option({ value: each }, labels[each] ?? (each || (field.schema.placeholder ?? "–"))))));
}

function group(field, ...children) {
  const id = idOf(field.pointer);
  const faults = faultList(id, field.faults.filter(({ pointer }) => pointer === field.pointer));
  return fieldset({ id, key: field.pointer, tabindex: -1, class: field.isRow ? "row" : "", "aria-describedby": faults ? `${id}-fault` : undefined },
    legend({ class: field.isBare ? "unseen" : "" }, field.label),
    field.schema.description && p({ class: "hint" }, field.say(field.schema.description)),
    faults,
    ...children);
}

/** What an earlier request holds and the form has no field for. It is still sent, so it must be seen. */
export function others({ schema, draft, set }) {
  const isOther = (key) => key !== PICKED && key !== SCALAR && !Object.hasOwn(schema.properties ?? {}, key) && draft[key] !== undefined;
  return Object.keys(isObject(draft) ? draft : {}).filter(isOther).map((key) => p({ class: "other", key },
    span(`Also sent: ${key} = ${JSON.stringify(draft[key]).slice(0, 80)} `),
    action("Remove", () => set({ ...draft, [key]: undefined }), { class: "quiet", "aria-label": `Remove ${key}` })));
}

function properties(field) {
  return [Object.keys(field.schema.properties ?? {}).map((key) => fieldFor({ ...property(field, key), isInRow: field.isRow })), others(field)];
}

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
    const row = { ...field, schema: items, label: `${noun} ${at + 1}`, pointer: pointerTo(field.pointer, at), draft, set, example: undefined, isRow: true, isBare: false };
    return group(row, items.properties ? properties(row) : fieldFor(row),
      action("×", () => remove(at), { class: "quiet remove", title: "Remove", "aria-label": `Remove ${row.label} of ${field.label}` }));
  };
  const adder = items.title ? `Add a ${noun.toLowerCase()}` : `Add to ${field.label.toLowerCase()}`;
  return group(field, rows.map(rowFor),
    rows.length < (field.schema.maxItems ?? Infinity) && action(adder, add, { class: "add", "aria-label": items.title && `${adder} to ${field.label}` }));
}

/** A fault in a map points at a key, and the form has rows. */
function map(field) {
  const faults = field.faults.map((fault) => (isWithin(fault.pointer, field.pointer) ? { ...fault, pointer: field.pointer } : fault));
  return list({ ...field, faults }, field.schema.entry, entriesOf(field.schema, field.draft));
}

/** What was typed for one alternative stays in the draft while another is picked. */
function alternatives(field) {
  const { oneOf } = field.schema;
  const picked = alternativeOf(field.schema, field.draft);
  const draft = isObject(field.draft) ? field.draft : { [SCALAR]: field.draft };
  const set = (changed, at = picked) => field.set({ ...changed, [PICKED]: at });
  const title = (each) => each.title ?? (each.required ?? [each.type]).map((key) => labelOf(key)).join(", ");
  const chosen = { ...field, schema: chosenSchema(field.schema, field.draft), draft, set };
  const isScalar = chosen.schema.type !== "object";
  // A scalar's own field has the pointer's id and its faults.
  return group(isScalar ? { ...field, pointer: `${field.pointer}/${SCALAR}` } : field,
    select({ class: "alternatives", "aria-label": `${field.label}: kind`, value: picked, onChange: (event) => set(draft, Number(event.target.value)) },
      oneOf.map((each, at) => option({ value: at }, title(each)))),
    chosen.schema.description && p({ class: "hint" }, field.say(chosen.schema.description)),
    isScalar ? fieldFor({ ...chosen, schema: { ...chosen.schema, description: "" }, draft: draft[SCALAR], set: (text) => set({ ...draft, [SCALAR]: text }) }) : properties(chosen));
}

function upload({ schema, label, pointer, context: { work, onFile } }) {
  const file = work.files[schema.upload];
  return div({ key: pointer, class: "upload" },
    dropZone(schema.upload, label, schema.description, (chosen) => onFile(schema.upload, chosen), file),
    file && action(`Remove ${file.name}`, () => onFile(schema.upload, undefined), { class: "quiet" }));
}

const object = (field) => group(field, properties(field));

const KINDS = { number, numbers, text, flag, choice, object, list, map, alternatives, upload, constant: () => null };

export const fieldFor = (field) => !field.schema.isOff && (field.schema.draw ?? KINDS[kindOf(field.schema)])(field);
