/** What a catalogue's file takes over from the form. */

/** The parameter of a template that a sales history fills, if it has one. */
export const historyParameter = (template) => Object.entries(template.schema.properties).find(([, schema]) => schema.properties?.history)?.[0];

/** The parameters that a catalogue's items share. The file gives each item's demand, its stock and the period. */
export function sharedParameters(template) {
  const { properties } = template.schema;
  const parameter = historyParameter(template);
  const off = [parameter, "period", "stock"].filter((key) => parameter && properties[key]);
  return { ...properties, ...Object.fromEntries(off.map((key) => [key, { ...properties[key], isOff: true }])) };
}
