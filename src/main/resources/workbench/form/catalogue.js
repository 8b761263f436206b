/** What a catalogue's files take over from the form. */
import { rivalsOf } from "./field.js";

/** The parameter of a template that a sales history fills, if it has one. */
export const historyParameter = (template) => Object.entries(template.schema.properties).find(([, schema]) => schema.properties?.history)?.[0];

/**
 * The parameters that a catalogue's items share. The files give each item's stock and the period, and its demand unless
 * they prove to have none. A field for which there is a column says so.
 */
export function sharedParameters({ template, draft }, { preview, itemsPreview }) {
  const roles = [preview, itemsPreview].flatMap((each) => each?.columns ?? []).map(({ readAs }) => readAs);
  const demand = historyParameter(template);
  const hasDemand = preview ? roles.some((role) => role === "history" || role === "quantity" || role.startsWith(`${demand}.`)) : !draft.model?.[demand]?.mean;
  const off = demand ? ["period", "stock", hasDemand && demand] : [];
  return Object.fromEntries(Object.entries(template.schema.properties).map(([key, schema]) =>
    [key, { ...schema, ...(off.includes(key) && { isOff: true }), ...([key, ...rivalsOf(key)].some((role) => roles.includes(role)) && { placeholder: "From the file" }) }]));
}
