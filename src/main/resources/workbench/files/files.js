/** The head of the page where the work comes from a file: the file, how it was read, and the settings for that. */
import { labelOf } from "../form/draft.js";
import { fieldFor } from "../form/fields.js";
import { action, h, tags } from "../html.js";
import { mainFile } from "../work/work.js";
import { CATALOGUE_HINT, MODEL_HINT, dropZone } from "./drop.js";
import { Preview } from "./preview.js";
import { columnTable, size, warningList } from "./reading.js";
import { takenBack } from "./roles.js";
import { uploadSchema } from "./settings.js";

const { details, div, li, p, progress, section, summary, ul } = tags;

/** The upload's fields that stay in view. */
const IN_VIEW = ["period", "referenceState"];

/** The fields whose values the preview shows. */
const ROLES = ["columns", "itemsColumns"];

/** The second file of each kind of work: its part, its title and its hint. */
const SECOND = {
  model: ["amounts", "Costs or rewards", "Only if they are in a second file."],
  catalogue: ["items", "Items and their stock", "Optional: a row for each item, with its costs, and its stock on hand, on order and owed."],
};

/** Every setting in force stands here, since the fold may be shut and some have no field of their own. */
function settingsInForce(fields, { properties }, setFields) {
  const chip = ([key, value]) => {
    const words = `${labelOf(key, properties[key])}: ${ROLES.includes(key) ? "as you set them" : properties[key]?.labels?.[value] ?? value}`;
    return li({ key }, words, action("×", () => setFields({ [key]: undefined }), { class: "quiet", "aria-label": `Remove ${words}` }));
  };
  const set = Object.entries(fields).filter(([key, value]) => value && !IN_VIEW.includes(key));
  return set.length > 0 && ul({ class: "chips", "aria-label": "Settings in force" }, set.map(chip));
}

function reading({ facts, say, setFields, remedies }) {
  const preview = (key, title, field) => facts[key] && h(Preview, { key, title, preview: facts[key], onColumns: (value) => setFields({ [field]: value }) });
  return [
    preview("preview", "How the columns were read", "columns") || columnTable(facts.table?.columns ?? facts.columns, say),
    preview("itemsPreview", "How the second file was read", "itemsColumns"),
    warningList(facts.warnings, say, remedies),
  ];
}

/** Takes `{work, facts, isReading, say, onFile, setFields, remedies}`, and the refusal of the file as its child. */
export function Files(props) {
  const { work, facts, isReading, say, onFile, setFields, children } = props;
  const { kind, files, fields } = work;
  const schema = uploadSchema(work, facts);
  const field = ([key, each]) =>
    fieldFor({ schema: each, label: each.title, pointer: `/upload/${key}`, draft: fields[key], set: (value) => setFields({ [key]: value }), faults: [], say });
  const settings = (isInView) => Object.entries(schema.properties).filter(([key]) => IN_VIEW.includes(key) === isInView).map(field);
  const zone = (part, title, hint) => dropZone(part, title, hint, (file) => onFile(part, file), files[part]);
  const [second] = SECOND[kind];
  const removeSecond = () => {
    setFields(Object.fromEntries(Object.keys(fields).filter((key) => key.startsWith(second)).map((key) => [key, undefined])));
    onFile(second, undefined);
  };
  const file = files[mainFile(work)];
  const isTable = file && !work.inFile;
  return section({ class: "card files", "aria-label": "The file" },
    div({ class: "cards" },
      kind === "catalogue" ? zone("cases", "Sales history, or a table of items", CATALOGUE_HINT) : zone("file", "Model file", MODEL_HINT),
      (isTable || files[second]) && div(zone(...SECOND[kind]),
        files[second] && action("Remove the second file", removeSecond, { class: "quiet" }))),
    div({ id: "size", role: "status" }, isReading ? [p("Reading the file…"), progress({ "aria-label": "Reading the file" })] : facts && p(size(facts))),
    takenBack(work).map((name) => p({ class: "notice taken-back", tabindex: -1 }, `${name} has other headings than the file before it, so the roles that you set no longer hold. Check them below.`)),
    children,
    facts && div({ class: "reading", "aria-busy": isReading }, reading(props)),
    settingsInForce(fields, schema, setFields),
    file && div({ class: "settings" }, settings(true)),
    isTable && details(summary("How to read the file"), div({ class: "settings" }, settings(false))));
}
