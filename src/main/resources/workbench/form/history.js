/** What a sales history changes in the form: it is forecast from and replayed, unless the user says otherwise. */
import { PICKED, isBlank } from "./draft.js";

/** A year of months, a quarter of weeks, and four weeks of days. */
const PERIODS_REPLAYED = { month: 12, week: 13, day: 28 };
const FORECASTS = { auto: "From level, trend and season", none: "None: as often as in the past" };
const NO_REPLAY = 1;

/** The parameter of a template that a sales history fills, if it has one. */
export const historyParameter = (template) => Object.entries(template.schema.properties).find(([, schema]) => schema.properties?.history)?.[0];

/** A catalogue's file is taken for a history until it is known to be none. */
function hasHistory({ kind, template, draft }, facts) {
  const parameter = template && historyParameter(template);
  if (!parameter || kind !== "catalogue") {
    return Boolean(parameter) && !isBlank(draft.model?.[parameter]?.history);
  }
  return facts.preview?.columns.some(({ readAs }) => readAs === "history" || readAs === "quantity") ?? true;
}

function periodOf({ kind, draft, fields }, facts) {
  const period = kind === "catalogue" ? fields.period || facts.period : draft.model?.period || draft.units?.time;
  return Object.hasOwn(PERIODS_REPLAYED, period) ? period : undefined;
}

/** The template's parameters as the form offers them. A catalogue's file gives each item's demand and its period. */
export function parametersOf(work, facts) {
  const { properties } = work.template.schema;
  const parameter = historyParameter(work.template);
  if (!parameter) {
    return properties;
  }
  const isOn = hasHistory(work, facts);
  const isShared = work.kind === "catalogue";
  const { pool, forecast, ...law } = properties[parameter].properties;
  const method = forecast && { forecast: { ...forecast, labels: FORECASTS, preset: "auto", isOff: !isOn } };
  const demand = isShared ? { description: "", properties: { ...method }, preset: {}, isOff: !isOn } : { properties: { ...law, ...method } };
  const period = properties.period && { period: { ...properties.period, isOff: isShared, preset: isOn ? periodOf(work, facts) : undefined } };
  return { ...properties, [parameter]: { ...properties[parameter], ...demand }, ...period };
}

export function replaySchema(work, facts, criterion) {
  const periods = { type: "integer", title: "Periods", minimum: 1, preset: PERIODS_REPLAYED[periodOf(work, facts)] ?? PERIODS_REPLAYED.month };
  return {
    title: "Replay",
    description: "Plays the rule on the last periods of your sales. Before each, it is made again from earlier periods alone.",
    oneOf: [{ type: "object", title: "Replay the last periods", properties: { periods } }, { type: "object", title: "No replay", properties: {} }],
    preset: {},
    isOff: !hasHistory(work, facts) || criterion?.horizon !== undefined,
  };
}

/** A request from elsewhere, with the forecast and the replay switched off where it did not ask for them. */
export function asAsked(template, request, isCatalogue) {
  const parameter = historyParameter(template);
  const demand = request.model[parameter];
  if (!parameter || !(isCatalogue || demand?.history)) {
    return request;
  }
  return { replay: { [PICKED]: NO_REPLAY }, ...request, model: { ...request.model, [parameter]: { forecast: "none", ...demand } } };
}
