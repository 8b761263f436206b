/** Simulation in the form: a check of any answer, another world for queues, and files of arrivals and of inspections. */
import { elementAt, labelled } from "../form/field.js";
import { fieldFor } from "../form/fields.js";
import { action, focusSoon, tags } from "../html.js";

const { details, input, p, summary } = tags;

const QUESTION = "Will this hold on my traffic?";

const object = (title, properties, more) => ({ type: "object", title, properties, ...more });
const text = (title, description) => ({ type: "string", title, description });
const followsJobs = (type) => type === "queue" || type === "server-pool";

/** The fields of the upload that settle what a file leaves open. */
const READING = {
  timeColumn: text("Column of times", "Its title, if there are several."),
  unitColumn: text("Column of units"),
  conditionColumn: text("Column of conditions"),
  timesIn: { ...text("Unit of plain numbers", "If the times are numbers, and not in the model's unit."), examples: ["ms", "second", "minute", "hour", "day"] },
  dateOrder: { title: "Order of dates", enum: ["dmy", "mdy"], labels: { dmy: "Day first", mdy: "Month first" } },
};

/** These are no part of the request, so they are drawn by hand, and listed only for their titles. A fault that names one opens them. */
const reading = (part, keys) => ({
  type: "object",
  properties: Object.fromEntries(keys.map((key) => [key, READING[key]])),
  draw({ context: { work, setFields }, faults, say }) {
    const isWanted = keys.some((key) => work.fields[key] || faults.some(({ original }) => original?.includes(key)));
    const field = (key) => fieldFor({
      schema: READING[key], label: READING[key].title, pointer: `/upload/${key}`, draft: work.fields[key], set: (value) => setFields({ [key]: value }), faults: [], say,
    });
    const open = (element) => element && isWanted && (element.open = true);
    return (work.files[part] || isWanted) && details({ key: `reading-${part}`, ref: open }, summary("How to read the file"), keys.map(field));
  },
});

/** A seed is what asks for a simulation, and which one it is matters little. */
const SEED = {
  type: "integer",
  title: "Simulate it",
  description: "Follows each rule on the same random draws, and draws one run. Anything filled in here does so too.",
  draw: (field) => labelled({ ...field, schema: { ...field.schema, type: "boolean" } }, (props) =>
    input({ ...props, type: "checkbox", checked: field.draft != null, onChange: ({ target }) => field.set(target.checked ? 1 : undefined) })),
};

const variability = (what) => object(`${what} times`, {
  cv: { type: "number", title: "Deviation over mean", description: "0 if each takes the same time, and 2 if a few take very long. Leave it empty to keep the model's." },
});

function world({ template, draft }) {
  return object(QUESTION, {
    file: { upload: "arrivals", title: "Log of arrivals", description: "A line for each arrival, with its time: a table, a workbook or a server's log." },
    reading: reading("arrivals", ["timeColumn", "timesIn", "dateOrder"]),
    ...(draft.simulate?.arrivals && { arrivals: { type: "array", title: "Times of arrivals", items: { type: "number" } } }),
    serviceTime: variability("Service"),
    ...(template.type === "server-pool" && { startupTime: variability("Start-up") }),
    answerWithin: { type: "number", title: "Answer within", description: "Gives the service level: the share of arrivals whose service starts within this time, in the model's unit." },
    seed: SEED,
  }, { description: "The answer takes arrivals and services to be random in the simplest way. This tries it on yours." });
}

const RECORDS = object("Wear from my inspection records", {
  file: { upload: "records", title: "Records of inspections", description: "A table of unit, date and condition, from 0 for as new. The rates of wear are then fitted to it." },
  reading: reading("records", ["unitColumn", "timeColumn", "conditionColumn", "timesIn", "dateOrder"]),
});

/** A file of records takes the place of the rates, and of any records that were typed. */
function withRecords({ model, ...parts }, { files }) {
  const off = (key) => ({ [key]: { ...model.properties[key], isOff: Boolean(files.records) } });
  const { name, units, ...later } = parts;
  return { name, units, model: { ...model, properties: { ...model.properties, ...off("wearRate"), ...off("records") } }, recordsFile: RECORDS, ...later };
}

export const simulation = {
  request(parts, work) {
    if (work.kind === "catalogue") {
      return parts;
    }
    const type = work.template?.type;
    const simulate = followsJobs(type) ? world(work) : object("Check by simulation", { seed: SEED });
    return { ...(type === "maintenance" ? withRecords(parts, work) : parts), simulate };
  },

  answer({ run, work }) {
    return work && followsJobs(run.model?.type) && !run.result?.simulation?.world
      && p(action(QUESTION, () => focusSoon(() => elementAt("/simulate")), { id: "will-it-hold" }));
  },
};
