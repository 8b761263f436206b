/** What a sales history changes in the page: it is forecast from and replayed, unless the user says otherwise. */
import { historyParameter } from "../form/catalogue.js";
import { PICKED, isBlank, valueOf } from "../form/draft.js";
import { count, figure, tags } from "../html.js";

/** A year of months, a quarter of weeks, and four weeks of days. */
const PERIODS_REPLAYED = { month: 12, week: 13, day: 28 };
const FORECASTS = { auto: "From level, trend and season", none: "None: as often as in the past" };
const NO_REPLAY = 1;

/** A catalogue's file is taken for a history until it is known to be none. */
function hasHistory({ kind, draft }, parameter, facts) {
  return kind === "catalogue"
    ? facts.preview?.columns.some(({ readAs }) => readAs === "history" || readAs === "quantity") ?? true
    : !isBlank(draft.model?.[parameter]?.history);
}

function periodOf({ kind, draft, fields }, facts) {
  const period = kind === "catalogue" ? fields?.period || facts.preview?.period || facts.period : draft.model?.period || draft.units?.time;
  return Object.hasOwn(PERIODS_REPLAYED, period) ? period : undefined;
}

function replaySchema(period, isOff) {
  const periods = { type: "integer", title: "Periods", minimum: 1, preset: PERIODS_REPLAYED[period ?? "month"] };
  return {
    title: "Replay",
    description: "Plays the rule on the last periods of your sales. Before each, it is made again from earlier periods alone.",
    oneOf: [{ type: "object", title: "Replay the last periods", properties: { periods } }, { type: "object", title: "No replay", properties: {} }],
    preset: {},
    isOff,
  };
}

function request(parts, work, facts) {
  const parameter = work.template && historyParameter(work.template);
  if (!parameter) {
    return parts;
  }
  const { properties } = parts.model;
  const isOn = hasHistory(work, parameter, facts);
  const period = periodOf(work, facts);
  const { pool, forecast: method, ...law } = properties[parameter].properties;
  const forecast = { ...method, description: "A season needs the period.", labels: FORECASTS, preset: "auto", isOff: !isOn };
  const isInFile = isOn && work.kind === "catalogue";
  const demand = isInFile ? { description: "", properties: { forecast }, preset: {}, isOff: false } : { properties: { ...law, forecast } };
  const changed = { [parameter]: { ...properties[parameter], ...demand }, period: { ...properties.period, preset: isOn ? period : undefined } };
  const hasEnd = ["finite", "total"].includes(valueOf(parts.criterion, work.draft.criterion)?.type);
  return { ...parts, model: { ...parts.model, properties: { ...properties, ...changed } }, replay: replaySchema(period, !isOn || hasEnd) };
}

/** A request from elsewhere keeps its answer, so the forecast and the replay are off where it did not ask for them. */
function reopened(work) {
  const parameter = work.template && historyParameter(work.template);
  const { model } = work.draft;
  if (!parameter || !(work.kind === "catalogue" || model?.[parameter]?.history)) {
    return work;
  }
  const draft = { replay: { [PICKED]: NO_REPLAY }, ...work.draft, model: { ...model, [parameter]: { forecast: "none", ...model?.[parameter] } } };
  return { ...work, draft };
}

const outcome = ({ cost, fillRate }) => figure(cost) + (fillRate === undefined ? "" : ` at a fill rate of ${(100 * fillRate).toFixed(1)}%`);

/** A job's replay is in its report. */
function answer({ run: { replay } }) {
  if (!replay) {
    return undefined;
  }
  const { items, promisedCost, baseline } = replay;
  const whose = baseline?.items < items ? `For the ${count(baseline.items, "item")} with a rule today, that` : "Today's rules";
  return tags.p({ id: "replay" },
    `Replayed on your own latest sales of ${count(items, "item")}, these rules would have cost ${outcome(replay)}. They promised ${figure(promisedCost)}.`,
    baseline && ` ${whose} would have cost ${outcome(baseline)}.`);
}

export const forecast = { request, reopened, answer };
