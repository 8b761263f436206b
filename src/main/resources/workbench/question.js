/** The asking side of the page: the file if there is one, the faults, and the form. */
import { Files } from "./files/files.js";
import { remediesFor } from "./files/reading.js";
import { isSame, isWithin } from "./form/draft.js";
import { exampleNotice } from "./form/example.js";
import { faultSummary, faultsOf } from "./form/faults.js";
import { Form } from "./form/form.js";
import { requestSchema } from "./form/request.js";
import { h, tags } from "./html.js";
import { sayFor } from "./work/say.js";
import { asKindOfItem, freshWork, mainFile, routeOf } from "./work/work.js";

const { div, label, option, p, section, select, span } = tags;

const TITLES = { model: "What is the best policy for my own model?", catalogue: "What is the best rule for each item of a catalogue?" };

const FIRST_STEPS = {
  template: "Fill in the form, and press Solve.",
  model: "Check how the file was read, and press Solve.",
  catalogue: "Check how the columns were read. Then give what the file lacks, and press Solve. What you give here holds for each item that has no value of its own.",
};

export const titleOf = ({ kind, template }) => TITLES[kind] ?? template.question ?? template.title;

/** What stands in the answer's place until there is one. */
export function introduction(work) {
  const isExample = work.example && isSame(work.draft, work.example);
  return section({ class: "card waiting", "aria-label": "About this question" },
    work.template && p(sayFor(work)(work.template.description)),
    p(isExample ? "The form starts with an example. Change its numbers to yours, and press Solve." : FIRST_STEPS[work.kind]),
    exampleNotice(work));
}

function kindOfItem(work, templates, onFill) {
  const onChange = ({ target }) => onFill(asKindOfItem(work, templates[target.selectedIndex]));
  return label({ class: "filter", key: "kind" }, span("Kind of item"),
    select({ id: "kind", value: work.template.type, onChange }, templates.map(({ type, title }) => option({ value: type }, title))));
}

/** `onChange(work, millis)` takes an edit and when to check it, and `onFill(work)` starts the form afresh. */
export function Question({ work, facts, refused, isAsked, isBusy, isReading, forms, templates, onChange, onFill, onFile, onSubmit, command }) {
  const root = { schema: requestSchema(work, facts), pointer: "", draft: work.draft, example: work.example, set: (draft) => onChange({ ...work, draft }) };
  const setFields = (fields) => onChange({ ...work, fields: { ...work.fields, ...fields } });
  root.context = { work, facts, onFile, onFill, setFields };
  root.say = sayFor(work, root.schema);
  // A catalogue's form starts empty, which is no fault before Solve is pressed. A list above an editor would move it at every key.
  const isEdited = work.template?.isChecked;
  root.faults = faultsOf(refused, root).filter(({ pointer }) => isAsked || isEdited || !isWithin(pointer, "/model"));
  const remedies = remediesFor(facts ?? {}, setFields);
  const summary = refused && (isAsked || !isEdited) && faultSummary(refused, root.faults, remedies);
  const isOfFile = Boolean(mainFile(work)) && root.faults.some(({ pointer }) => !pointer);
  const usual = Object.keys(work.template?.example.model ?? {});
  const unfolded = work.kind === "catalogue" ? ["constraints"] : [];
  return [
    mainFile(work) && h(Files, { work, facts, isReading, say: root.say, onFile, setFields, remedies }, isOfFile && summary),
    div({ class: "question card" },
      work.kind === "catalogue" && kindOfItem(work, templates.filter(({ isChecked }) => !isChecked), onFill),
      h(Form, { key: forms, root, usual, unfolded, isBusy, onSubmit, command, onReset: () => onFill(freshWork(routeOf(work), templates)) }, !isOfFile && summary)),
  ];
}
