/** The schema of a whole request: a template's own, with the parts that every request has around it. */
import { hooks } from "../features.js";
import { baselineSchema } from "./baseline.js";
import { sharedParameters } from "./catalogue.js";
import { numbersIn, valueOf } from "./draft.js";

const object = (title, properties, more) => ({ type: "object", title, properties, ...more });
const text = (title, description, more) => ({ type: "string", title, description, ...more });
const number = (title, description, more) => ({ type: "number", title, description, ...more });
const choice = (title, labels, more) => ({ title, enum: Object.keys(labels), labels, ...more });
const only = (value) => ({ enum: [value] });

const UNITS = object("Units", {
  time: text("Time unit", "", { examples: ["minute", "hour", "day", "week", "month", "year"] }),
  money: text("Money", "", { examples: ["$", "€", "£"] }),
});

const SOLVER = {
  timeLimitSeconds: number("Time limit in seconds", "The job fails if it takes longer.", { minimum: 0 }),
  method: choice("Method", { auto: "Automatic", "skip-free": "Skip-free only", general: "General only" }, { default: "auto" }),
};

const APPROXIMATE = {
  type: "boolean",
  title: "Approximate where no exact model fits",
  description: "Such an answer is simulated, and is not certified.",
  preset: true,
};

/** `time` is undefined where it is not yet known. A criterion that was asked for stays in view, though it is not `offered`. */
function criterion(time, offered, asked) {
  const factor = number("Discount factor", "What one period later is worth now, such as 0.95.", { minimum: 0, maximum: 1 });
  const rate = number("Discount rate", "Per unit time, such as 0.05.", { minimum: 0 });
  const horizon = { type: "integer", title: "Periods", minimum: 1 };
  const all = {
    average: ["The long-run average"],
    discounted: ["The discounted total", { ...(time !== "continuous" && { factor }), ...(time !== "discrete" && { rate }) }],
    total: ["The total, until nothing more happens"],
    finite: ["The total over a fixed number of periods", { horizon, factor }],
  };
  const isOffered = (type) => type === asked?.type || (offered?.includes(type) ?? (type !== "finite" || time !== "continuous"));
  return {
    title: "What to optimise",
    oneOf: Object.entries(all).filter(([type]) => isOffered(type)).map(([type, [title, fields]]) => object(title, { type: only(type), ...fields })),
  };
}

function limits(measures) {
  const measure = measures
    ? choice("Measure", Object.fromEntries(measures.map(({ name, label }) => [name, label])))
    : text("Measure", "One of the amounts that the model's actions name.");
  return {
    type: "array",
    title: "Limits",
    description: "The best rule that keeps a long-run measure within a bound. Write a share as 0.98 or 98%.",
    maxItems: 8,
    items: object("Limit", { measure, atMost: number("At most"), atLeast: number("At least") }),
  };
}

function whatIf(numbers) {
  const parameter = choice("Number to vary", Object.fromEntries(numbers.map(({ pointer, label }) => [pointer, label])));
  const steps = { type: "integer", title: "Values to try", minimum: 2, default: 11 };
  return {
    title: "What if",
    description: "Solves again over a range of one number, and shows how far the answer holds.",
    oneOf: [
      object("Over a range", { parameter, from: number("From"), to: number("To"), steps }),
      object("At these values", { parameter, values: { type: "array", title: "Values", items: { type: "number" } } }),
    ],
  };
}

/** `facts` is what a check has told of the work, if anything: its time, its actions' names or its file's columns. */
export function requestSchema(work, facts = {}) {
  const { kind, template, draft } = work;
  const own = {
    name: text("Title"),
    units: UNITS,
    ...(template && { model: { ...template.schema, title: "", description: "", ...(kind === "catalogue" && { properties: sharedParameters(work, facts) }) } }),
    baseline: baselineSchema(work, facts.actionNames),
    constraints: limits(template?.measures),
    criterion: criterion(template?.time ?? facts.time, template?.criteria, draft.criterion),
    options: template ? object("Solver", { ...SOLVER, approximate: APPROXIMATE }, { preset: {} }) : object("Solver", SOLVER),
  };
  const parts = hooks("request").reduce((changed, hook) => hook(changed, work, facts), own);
  const numbers = ["model", "constraints", "criterion"]
    .filter((key) => parts[key])
    .flatMap((key) => numbersIn(parts[key], valueOf(parts[key], draft[key]), `/${key}`, key === "constraints" ? "Limit" : ""));
  return object("Request", { ...parts, ...(kind !== "catalogue" && { vary: whatIf([...numbers, ...hooks("numbers").flatMap((hook) => hook(work))]) }) });
}
