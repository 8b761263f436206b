/**
 * What is in the form: `{kind, template, draft, files, fields}`. The kind is "template", "model" (the user's own, from a
 * file) or "catalogue" (a batch). `files` and `fields` are the parts of an upload, by name. It may also have:
 * - `example`, the request that the form began with, if that was none of the user's;
 * - `inFile`, what a JSON file says beside its model;
 * - `headings`, those of the files for which roles were set;
 * - `setAside`, a catalogue's drafts for the other kinds of item.
 */
import { historyParameter } from "../form/catalogue.js";

export const ofTemplate = (template, draft) => ({ kind: "template", template, draft, files: {}, fields: {} });

export const ofModel = () => ({ kind: "model", draft: {}, files: {}, fields: {} });

/** It has none of the example's numbers, which would pass for the user's wherever the file has no column. */
export const ofCatalogue = (template) => ({ kind: "catalogue", template, draft: { model: { type: template.type } }, files: {}, fields: {} });

export const routeOf = ({ kind, template }) => (kind === "template" ? `ask/${template.type}` : kind);

/** The work that a route begins with, if it is a form's. */
export function freshWork(route, templates) {
  const template = templates.find(({ type }) => route === `ask/${type}`);
  if (template) {
    return { ...ofTemplate(template, template.example), example: template.example };
  }
  return route === "model" ? ofModel() : route === "catalogue" ? ofCatalogue(templates.find(historyParameter)) : undefined;
}

/** The name of the part that holds the work's own file. */
export const mainFile = ({ kind }) => ({ model: "file", catalogue: "cases" })[kind];

/** A catalogue as another kind of item. What means the same for both comes along, and the rest waits for a change back. */
export function asKindOfItem(work, template) {
  const { model, baseline, constraints, ...shared } = work.draft;
  const alike = Object.entries(model).filter(([key]) => template.schema.properties[key]);
  const own = work.setAside?.[template.type] ?? { model: { ...Object.fromEntries(alike), type: template.type } };
  return { ...work, template, draft: { ...shared, ...own }, setAside: { ...work.setAside, [work.template.type]: { model, baseline, constraints } } };
}
