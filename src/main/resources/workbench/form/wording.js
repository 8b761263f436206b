/** The service's messages name things as the API does. Here they get the form's labels, rows and lines. */
import { chosenSchema, isObject, kindOf, labelOf, stepsOf } from "./draft.js";
import { readingOf } from "./typed.js";

const QUOTED_OR_CAMEL_CASE = /"([^"]*)"|\b[a-z]+(?:\.[a-z]+)*(?:[A-Z][a-z]+)+\b/g;
const TERMS = { "the baseline": "today's rule", "The baseline": "Today's rule", constraint: "limit" };
const QUOTED_OR_TERM = new RegExp(`"[^"]*"|\\b(${Object.keys(TERMS).join("|")})`, "g");
const PATH = /^[a-z]\w*(\.\w+|\[\d+\])*$/;
const SETTING = / \(skipfree\.[\w.-]+\)|\bskipfree\.[\w.-]*\w/g;

/** `{label, schema}` for the field at the end of these steps from a root `{schema, draft}`, or undefined if the form has none. */
function placeOf(root, steps) {
  let { schema, draft } = root;
  let label = "";
  let row = "";
  for (const step of steps) {
    const kind = kindOf(schema);
    const index = /^\d+$/.test(step) ? Number(step) : undefined;
    if (kind === "numbers" && index !== undefined) {
      const line = typeof draft === "string" && readingOf(schema, draft)?.lines?.[index];
      return { label: `${row}${label}, ${line ? `line ${line}` : `number ${index + 1}`}`, schema: schema.items ?? schema.oneOf[0] };
    }
    if ((kind === "list" || kind === "map") && index !== undefined) {
      [schema, label, row] = [schema.items ?? schema.entry, "", `${row}${label}, row ${index + 1}: `];
    } else {
      schema = (kind === "alternatives" ? chosenSchema(schema, draft) : schema).properties?.[step];
      if (!isObject(schema)) {
        return undefined;
      }
      label = labelOf(step, schema);
    }
    draft = draft?.[step];
  }
  return { label: label ? row + label : row.slice(0, -2), schema };
}

export const placeAt = (root, pointer) => placeOf(root, stepsOf(pointer));

/** The label of every name in a schema. The outermost of a name wins. */
function labelsIn(schema) {
  const properties = Object.entries(schema.properties ?? {});
  const inner = [...properties.map(([, each]) => each), ...(schema.oneOf ?? []), schema.items].filter(Boolean);
  return [...inner.flatMap(labelsIn), ...Object.entries(schema.labels ?? {}), ...properties.map(([key, each]) => [key, labelOf(key, each)])];
}

/** Turns what a program is told to send into what a person is to set: "send blanks=zero", or "the form field period". */
function asSettings(text, { properties }) {
  const name = `(${Object.keys(properties).join("|")})`;
  const label = (key) => `“${properties[key].title}”`;
  const setting = (_, key, value) => `${label(key)} to ${properties[key].labels?.[value] ? `“${properties[key].labels[value]}”` : value}`;
  return text
    .replace(new RegExp(`\\b([Ss])end (?=${name}=|the form field |firstRow\\b)`, "g"), "$1et ")
    .replace(/(?<=[Ss]et the form field \w+) as /g, " to ")
    .replace(new RegExp(`(?<![\\w"=])${name}=([\\w-]*)`, "g"), setting)
    .replace(new RegExp(`\\b[Tt]he form fields? ${name}\\b(?: and ${name}\\b)?`, "g"), (_, one, other) => [one, other].filter(Boolean).map(label).join(" and "));
}

/**
 * Gives `say(text, isAboutForm)` for a form's root and the schema of its upload. A plain word in quotes may be the user's
 * own, so it is taken for a field's name only in a message that is about the form.
 */
export function wording(root, upload) {
  const labels = new Map([upload, root.schema].flatMap(labelsIn));
  const fieldNamed = (path) => {
    const steps = path.split(/[.[\]]+/).filter(Boolean);
    return placeOf(root, ["model", ...steps])?.label || placeOf(root, steps)?.label || labels.get(path);
  };
  return (text, isAboutForm) => asSettings(text, upload)
    .replace(SETTING, (setting) => (setting.startsWith(" ") ? ", as set by whoever runs this service" : "a setting of this service"))
    .replace(QUOTED_OR_TERM, (whole, term) => (term ? TERMS[term] : whole))
    .replace(QUOTED_OR_CAMEL_CASE, (whole, quoted, at, all) => {
      const name = quoted ?? whole;
      const isValue = /(is|not|the text) $/.test(all.slice(Math.max(0, at - 9), at));
      const label = PATH.test(name) && !isValue && (isAboutForm || /[A-Z.[]/.test(name)) && fieldNamed(name);
      return label ? `“${label}”` : whole;
    });
}
