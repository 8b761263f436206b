/**
 * A draft is a request while it is being typed: JSON of the same shape, in which a number or a list of numbers may
 * still be text. Nothing is read or checked here. Beside JSON Schema's own words, a schema may have:
 * - `labels`, the words for the values of an `enum`;
 * - `entry`, which makes an object a map;
 * - `preset`, which is sent where the field is left empty;
 * - `placeholder`, what an empty field shows in place of its default;
 * - `isOff`, for a field that has no meaning just now. It is neither shown nor sent, and keeps what was typed;
 * - `upload`, the name of a part of the upload, which makes the field a place to drop that file;
 * - `draw(field)`, which draws the field in its own way.
 */
import { hasType, readingOf } from "./typed.js";

/** The key under which a draft remembers which alternative of a `oneOf` was picked. It is never sent. */
export const PICKED = "$picked";

export const isObject = (value) => value?.constructor === Object;
export const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);
export const isBlank = (draft) => draft == null || (typeof draft === "string" && !draft.trim());
const isNumeric = (schema) => hasType(schema, "number") || hasType(schema, "integer");
const isNumberList = (schema) => schema.type === "array" && isNumeric(schema.items);

export function kindOf(schema) {
  if (schema.upload) {
    return "upload";
  }
  if (schema.oneOf) {
    return schema.oneOf.every((each) => isNumeric(each) || isNumberList(each)) ? "numbers" : "alternatives";
  }
  if (schema.enum) {
    return schema.enum.length === 1 && !schema.labels ? "constant" : "choice";
  }
  if (isNumeric(schema) || isNumberList(schema)) {
    return isNumeric(schema) ? "number" : "numbers";
  }
  return { boolean: "flag", array: "list", object: schema.entry ? "map" : "object" }[schema.type] ?? "text";
}

/** A property's title or else its name in words: `holdingCost` is "Holding cost". */
export function labelOf(name, schema) {
  const words = name.replace(/(?<=[a-z\d])(?=[A-Z])|\./g, " ").toLowerCase();
  return schema?.title ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export const pointerTo = (parent, key) => `${parent}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;
export const stepsOf = (pointer) => pointer.split("/").slice(1).map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
export const isWithin = (pointer, parent) => `${pointer}/`.startsWith(`${parent}/`);

/** The index of the alternative that was picked or, in a request from elsewhere, of the one that fits best. */
export function alternativeOf(schema, draft) {
  if (!isObject(draft)) {
    return Math.max(0, schema.oneOf.findIndex((each) => draft != null && each.type !== "object"));
  }
  const fit = ({ properties = {}, required = [] }) =>
    Object.entries(draft).reduce((sum, [key, value]) => sum + (!properties[key] ? -100 : properties[key].enum?.includes(value) ? 10 : 0), 0)
    - required.filter((key) => !(key in draft)).length;
  const fits = schema.oneOf.map(fit);
  return draft[PICKED] ?? fits.indexOf(Math.max(...fits));
}

/** The schema of the alternative in use. Once one has been picked, the others' fields are off. */
export function chosenSchema(schema, draft) {
  const chosen = schema.oneOf[alternativeOf(schema, draft)];
  if (chosen.type !== "object" || draft?.[PICKED] === undefined) {
    return chosen;
  }
  const off = schema.oneOf.flatMap((each) => Object.keys(each.properties ?? {})).filter((key) => !chosen.properties[key]);
  return { ...chosen, properties: { ...chosen.properties, ...Object.fromEntries(off.map((key) => [key, { isOff: true }])) } };
}

/** Where one alternative is a number and another an object, the number is drafted under this key. */
export const SCALAR = "$scalar";

/** A map is edited as a list of entries, whose schema is its `entry`: the key's property, then the value's. */
export function entriesOf(schema, draft) {
  const [key, value] = Object.keys(schema.entry.properties);
  return Array.isArray(draft) ? draft : Object.entries(draft ?? {}).map((each) => ({ [key]: each[0], [value]: each[1] }));
}

/** A text that is unclear, or not read yet, stays as it is. */
function numbersOf(schema, text) {
  const numbers = readingOf(schema, text)?.numbers;
  return !numbers ? text : schema.type !== "array" && numbers.length === 1 ? numbers[0] : numbers;
}

/** The alternative in use, as `[schema, draft]`. */
function chosenOf(schema, draft) {
  const chosen = chosenSchema(schema, draft);
  return [chosen, chosen.type !== "object" && isObject(draft) ? draft[SCALAR] : draft];
}

function objectValue({ properties = {} }, draft) {
  const keys = [...new Set([...Object.keys(properties), ...Object.keys(draft)])].filter((key) => key !== PICKED && key !== SCALAR);
  const entries = keys
    .map((key) => [key, Object.hasOwn(properties, key) ? valueOf(properties[key], draft[key]) : draft[key]])
    .filter(([, value]) => value !== undefined);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** The JSON that a draft stands for, or undefined if it is empty. What the schema does not know is kept. */
export function valueOf(schema, typed) {
  const kind = kindOf(schema);
  const draft = isBlank(typed) ? schema.preset : typed;
  if (kind === "constant" && !schema.isOff) {
    return schema.enum[0];
  }
  if (draft === undefined || schema.isOff) {
    return undefined;
  }
  if (isTypedNumbers({ kind, draft })) {
    return numbersOf(schema, draft);
  }
  if (kind === "list" && Array.isArray(draft)) {
    // An empty row is sent too, so that a fault's index is the row's.
    return draft.length ? draft.map((item) => valueOf(schema.items, item) ?? {}) : undefined;
  }
  if (kind === "map") {
    const [[key], [value, valueSchema]] = Object.entries(schema.entry.properties);
    const entries = entriesOf(schema, draft).map((entry) => [entry[key] ?? "", valueOf(valueSchema, entry[value]) ?? ""]);
    return entries.length ? Object.fromEntries(entries) : undefined;
  }
  if (kind === "alternatives") {
    return valueOf(...chosenOf(schema, draft));
  }
  return kind === "object" && isObject(draft) ? objectValue(schema, draft) : draft;
}

export const isTypedNumbers = ({ kind, draft }) => (kind === "number" || kind === "numbers") && typeof draft === "string";

/** Every field that is in use, outermost first, as `{kind, schema, draft, pointer}`. */
export function* fieldsIn(schema, typed, pointer = "") {
  const kind = kindOf(schema);
  const draft = isBlank(typed) ? schema.preset : typed;
  if (schema.isOff) {
    return;
  }
  if (kind === "alternatives") {
    return yield* fieldsIn(...chosenOf(schema, draft), pointer);
  }
  yield { kind, schema, draft, pointer };
  const inner = kind === "object" ? Object.entries(schema.properties ?? {}).map(([key, each]) => [key, each, draft?.[key]])
    : kind === "list" && Array.isArray(draft) ? draft.map((item, at) => [at, schema.items, item])
    : kind === "map" ? entriesOf(schema, draft).map((entry, at) => [at, schema.entry, entry])
    : [];
  for (const [step, each, part] of inner) {
    yield* fieldsIn(each, part, pointerTo(pointer, step));
  }
}

/** The parts of the upload whose fields are in use. */
export const uploadsIn = (schema, draft) => [...fieldsIn(schema, draft)].flatMap((field) => field.schema.upload ?? []);

/** Every number in a value, as `{pointer, label}`. */
export function numbersIn(schema, value, pointer, label = "") {
  if (schema.oneOf) {
    const fits = Array.isArray(value) ? schema.oneOf.find(isNumberList) : chosenSchema(schema, value);
    return fits ? numbersIn(fits, value, pointer, label) : [];
  }
  const inner = (words) => (label ? `${label}: ${words}` : words);
  if (Array.isArray(value) && schema.items && value.length <= 20) {
    return value.flatMap((item, at) => numbersIn(schema.items, item, pointerTo(pointer, at), inner(item?.name ?? item?.measure ?? at + 1)));
  }
  if (isObject(value)) {
    return Object.entries(schema.properties ?? {})
      .flatMap(([key, each]) => numbersIn(each, value[key], pointerTo(pointer, key), inner(labelOf(key, each))));
  }
  return isNumeric(schema) && value !== undefined ? [{ pointer, label }] : [];
}
