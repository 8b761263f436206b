/** Programs: a question whose form is made from the program's own text. */
import { numbersIn } from "../form/draft.js";
import { labelled } from "../form/field.js";
import { addStyles, h, tags } from "../html.js";
import { ofTemplate } from "../work/work.js";
import { DecisionChart } from "./chart.js";
import { editor } from "./editor.js";
import { GALLERY } from "./gallery.js";
import { outlineOf } from "./outline.js";

addStyles("program/program.css");

/** The service takes no longer program, so no larger file is read here. */
const MOST_BYTES = 400_000;
const LIKE_A_PROGRAM = /^[ \t]*[\p{L}\p{N}_]+[ \t]*=[ \t]*(state|parameter|decide)[ \t]*\(/mu;

const QUESTION = {
  type: "program",
  title: "A program of your own",
  question: "What is the best policy for a process that I can describe?",
  description: "Write one step of a simulation, in a small part of Python. Skipfree finds every state that it can reach, the best decision in each, and short formulas that do nearly as well.",
  isChecked: true,
  measures: [],
  example: GALLERY[0],
  schema: {
    type: "object",
    required: ["source", "parameters"],
    properties: { type: { enum: ["program"] }, source: { type: "string", title: "Program", draw: editor } },
  },
};

const isProgram = (work) => work?.template?.type === QUESTION.type;

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** A table, or a list of texts, is typed as in the program. It is sent as text, and so refused, until it can be read. */
const asJson = (field) => labelled(field, (props) => tags.input({
  ...props, spellcheck: false, autocomplete: "off", placeholder: JSON.stringify(field.schema.default),
  value: typeof field.draft === "string" ? field.draft : JSON.stringify(field.draft) ?? "",
  onInput: ({ target }) => field.set(parsed(target.value)),
}));

/** An empty field shows the default and sends nothing, so that the program's own text holds. */
function parameter(schema) {
  if (schema.type !== "array") {
    return schema;
  }
  return schema.items.type === "number" ? { ...schema, placeholder: schema.default.join(", ") } : { ...schema, type: "string", draw: asJson };
}

function request(parts, work) {
  if (!isProgram(work)) {
    return parts;
  }
  const { parameters, decisions = [], measures = [] } = outlineOf(work.draft.model?.source) ?? {};
  const declared = Object.entries(parameters?.properties ?? {}).map(([name, schema]) => [name, parameter(schema)]);
  const hasParameters = declared.length > 0 || Object.values(work.draft.model?.parameters ?? {}).some((value) => value !== undefined);
  const formulas = {
    type: "object",
    title: "A formula for each decision",
    properties: {
      decisions: {
        type: "object",
        title: "Formulas",
        description: "Each is of the state and the parameters, as in 20 - stock if stock < 5 else 0.",
        properties: Object.fromEntries(decisions.map((name) => [name, { type: "string", title: name }])),
      },
    },
  };
  const limit = parts.constraints.items;
  const labels = Object.fromEntries(measures.map(({ name, label }) => [name, label]));
  return {
    ...parts,
    model: {
      ...parts.model,
      properties: { ...parts.model.properties, parameters: { type: "object", title: "Parameters", isOff: !hasParameters, properties: Object.fromEntries(declared) } },
    },
    baseline: { ...parts.baseline, oneOf: [formulas, ...parts.baseline.oneOf] },
    constraints: { ...parts.constraints, items: { ...limit, properties: { ...limit.properties, measure: { title: "Measure", enum: Object.keys(labels), labels } } } },
  };
}

/** A parameter can be varied though it is left at its default. */
function numbers(work) {
  const schema = isProgram(work) && outlineOf(work.draft.model?.source)?.parameters;
  const defaults = schema && Object.fromEntries(Object.entries(schema.properties).map(([name, each]) => [name, each.default]));
  return schema ? numbersIn(schema, defaults, "/model/parameters", "Parameters") : [];
}

async function textOf(bytes) {
  const buffer = new Uint8Array(await bytes.arrayBuffer());
  const marked = { 0xFFFE: "utf-16le", 0xFEFF: "utf-16be" }[buffer[0] * 256 + buffer[1]];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(buffer);
  } catch {
    // Some code page, which is the service's to tell. The file is then solved as it is, with no editor.
    return "";
  }
}

async function ofFile({ name, bytes }) {
  const text = bytes.size <= MOST_BYTES ? await textOf(bytes) : "";
  const isSource = text && (/\.py$/i.test(name) || (LIKE_A_PROGRAM.test(text) && !/^\s*\{/.test(text)));
  return isSource ? ofTemplate(QUESTION, { model: { type: QUESTION.type, source: text.replace(/\r\n?/g, "\n") } }) : undefined;
}

/** A request may give the source as a list of its lines. */
function reopened(work) {
  const { model } = work.draft;
  return isProgram(work) && Array.isArray(model.source) ? { ...work, draft: { ...work.draft, model: { ...model, source: model.source.join("\n") } } } : work;
}

const answer = (props) => props.run.model?.type === QUESTION.type && props.run.status === "succeeded" && h(DecisionChart, props);

export const program = { questions: [QUESTION], request, numbers, ofFile, reopened, answer };
