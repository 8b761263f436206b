/** The asking side of the page: the file if there is one, the faults, and the form. */
import { Files, uploadSchema } from "./files/files.js";
import { remediesFor } from "./files/reading.js";
import { isWithin } from "./form/draft.js";
import { faultSummary, faultsOf } from "./form/faults.js";
import { Form } from "./form/form.js";
import { requestSchema } from "./form/request.js";
import { wording } from "./form/wording.js";
import { h, tags } from "./html.js";
import { asKindOfItem, freshWork, mainFile, routeOf } from "./work/work.js";

const { div, label, option, select, span } = tags;

const TITLES = { model: "What is the best policy for my own model?", catalogue: "What is the best rule for each item of a catalogue?" };

export const titleOf = ({ kind, template }) => TITLES[kind] ?? template.question ?? template.title;

function kindOfItem(work, templates, onFill) {
  const onChange = ({ target }) => onFill(asKindOfItem(work, templates[target.selectedIndex]));
  return label({ class: "filter", key: "kind" }, span("Kind of item"),
    select({ id: "kind", value: work.template.type, onChange }, templates.map(({ type, title }) => option({ value: type }, title))));
}

/** `onChange(work, millis)` takes an edit and when to check it, and `onFill(work)` starts the form afresh. */
export function Question({ work, facts, refused, isAsked, isBusy, isReading, forms, templates, onChange, onFill, onFile, onSubmit, command }) {
  const root = { schema: requestSchema(work, facts), pointer: "", draft: work.draft, example: work.example, set: (draft) => onChange({ ...work, draft }) };
  root.context = { work, facts, onFile, onFill };
  root.say = wording(root, uploadSchema(work));
  // A catalogue's form starts empty, which is no fault before Solve is pressed.
  root.faults = faultsOf(refused, root).filter(({ pointer }) => isAsked || !isWithin(pointer, "/model"));
  const setFields = (fields) => onChange({ ...work, fields: { ...work.fields, ...fields } });
  const remedies = remediesFor(facts ?? {}, setFields);
  const summary = refused && faultSummary(refused, root.faults, remedies);
  const isOfFile = Boolean(mainFile(work)) && root.faults.some(({ pointer }) => !pointer);
  const usual = Object.keys(work.template?.example.model ?? {});
  return [
    mainFile(work) && h(Files, { work, facts, isReading, say: root.say, onFile, setFields, remedies }, isOfFile && summary),
    div({ class: "question card" },
      work.kind === "catalogue" && kindOfItem(work, templates.filter(({ isChecked }) => !isChecked), onFill),
      h(Form, { key: forms, root, usual, isBusy, onSubmit, command, onReset: () => onFill(freshWork(routeOf(work), templates)) }, !isOfFile && summary)),
  ];
}
