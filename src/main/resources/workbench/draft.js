/**
 * A draft is a request while it is being typed: JSON of the same shape, in which a number or a list of numbers may
 * still be text. Nothing is checked here. What cannot be read goes to the service as it is, and comes back as a fault.
 */
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** One and a bit in some countries, and over a thousand in others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** The key under which a draft remembers which alternative of a `oneOf` was picked. It is never sent. */
export const PICKED = "$picked";

export const isObject = (value) => value?.constructor === Object;
const isNumeric = (schema) => schema?.type === "number" || schema?.type === "integer";
const isNumberList = (schema) => schema.type === "array" && isNumeric(schema.items);

export function kindOf(schema) {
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
export const isWithin = (pointer, parent) => `${pointer}/`.startsWith(`${parent}/`);

/** Reads 0.5, 0,5 and 50% alike. */
function readNumber(typed) {
  const text = typed.trim().replace("−", "-");
  const plain = text.replace(/\s*%$/, "");
  const dotted = AMBIGUOUS.test(plain) ? plain : plain.replace(",", ".");
  const value = NUMBER.test(dotted) ? Number(plain === text ? dotted : `${dotted}e-2`) : NaN;
  return Number.isFinite(value) ? value : text;
}

/** Numbers apart by spaces, lines, semicolons or commas. "1,5" alone may be one number or two, so it stays text. */
export function readNumbers(typed) {
  const words = typed.split(/,?[\s;]+|,$/).filter(Boolean);
  if (words.length === 1 && words[0].includes(",")) {
    const parts = words[0].split(",");
    return parts.length > 2 || words[0].includes(".") ? parts.map(readNumber) : words;
  }
  return words.map(readNumber);
}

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

/** A map is edited as a list of entries, whose schema is its `entry`: the key's property, then the value's. */
export function entriesOf(schema, draft) {
  const [key, value] = Object.keys(schema.entry.properties);
  return Array.isArray(draft) ? draft : Object.entries(draft ?? {}).map((each) => ({ [key]: each[0], [value]: each[1] }));
}

function objectValue({ properties = {} }, draft) {
  const keys = [...new Set([...Object.keys(properties), ...Object.keys(draft)])].filter((key) => key !== PICKED);
  const entries = keys
    .map((key) => [key, Object.hasOwn(properties, key) ? valueOf(properties[key], draft[key]) : draft[key]])
    .filter(([, value]) => value !== undefined);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** The JSON that a draft stands for, or undefined if it is empty. What the schema does not know is kept. */
export function valueOf(schema, draft) {
  const kind = kindOf(schema);
  if (kind === "constant") {
    return schema.enum[0];
  }
  if (draft == null || (typeof draft === "string" && !draft.trim())) {
    return undefined;
  }
  if (kind === "number" && typeof draft === "string") {
    return readNumber(draft);
  }
  if (kind === "numbers" && typeof draft === "string") {
    const numbers = readNumbers(draft);
    return schema.oneOf && numbers.length === 1 ? numbers[0] : numbers;
  }
  if (kind === "list" && Array.isArray(draft)) {
    // An empty row is sent too, so that a fault's index is the row's.
    return draft.length ? draft.map((item) => valueOf(schema.items, item) ?? {}) : undefined;
  }
  if (kind === "map") {
    const [key, value] = Object.keys(schema.entry.properties);
    const entries = entriesOf(schema, draft).map((entry) => [entry[key] ?? "", entry[value] ?? ""]);
    return entries.length ? Object.fromEntries(entries) : undefined;
  }
  if (kind === "alternatives") {
    return valueOf(schema.oneOf[alternativeOf(schema, draft)], draft);
  }
  return kind === "object" && isObject(draft) ? objectValue(schema, draft) : draft;
}

/** Every number in a value, as `{pointer, label}`. */
export function numbersIn(schema, value, pointer, label = "") {
  if (schema.oneOf) {
    const fits = Array.isArray(value) ? schema.oneOf.find(isNumberList) : schema.oneOf[alternativeOf(schema, value)];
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
