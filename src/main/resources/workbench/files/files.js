/** The head of the page where the work comes from a file: the file, how it was read, and the settings for that. */
import { labelOf } from "../form/draft.js";
import { fieldFor } from "../form/fields.js";
import { action, h, tags } from "../html.js";
import { mainFile } from "../work/work.js";
import { CATALOGUE_HINT, MODEL_HINT, dropZone } from "./drop.js";
import { Preview } from "./preview.js";
import { columnTable, size, warningList } from "./reading.js";

const { details, div, li, p, progress, section, summary, ul } = tags;

const text = (title, description, examples) => ({ type: "string", title, description, examples });
const choice = (title, description, labels) => ({ title, description, enum: Object.keys(labels), labels });

/** The upload's fields that stay in view. */
const IN_VIEW = ["period", "referenceState"];

/** The fields whose values the preview shows. */
const ROLES = { columns: "The columns' roles, as you set them", itemsColumns: "The second file's roles, as you set them" };

/** The second file of each kind of work: its part, its title and its hint. */
const SECOND = {
  model: ["amounts", "Costs or rewards", "Only if they are in a second file."],
  catalogue: ["items", "Items and their stock", "Optional: a row for each item, with its costs, and its stock on hand, on order and owed."],
};

/** The upload's fields, which settle what a file leaves open. */
export function uploadSchema({ kind, files }, facts = {}) {
  const sheets = facts.table?.sheets ?? facts.preview?.sheets ?? facts.sheets;
  const own = kind === "catalogue" ? {
    period: choice("Period", "What sales are summed by, if the file does not show it. Costs and the lead time are per period.", { day: "Day", week: "Week", month: "Month" }),
    firstRow: text("First row of data", "Its number in the sheet."),
    where: text("Keep only rows where", "A column and its value, such as Type=Sale."),
    from: text("From the date", "Such as 2024-01-31."),
    to: text("To the date", "Such as 2024-12-31."),
    sign: choice("Sales are", "", { negative: "The negative quantities" }),
    blanks: choice("An empty cell is", "", { zero: "No sale" }),
    start: choice("A history begins", "", { "first-sale": "At the item's first sale" }),
    dateOrder: choice("Date order", "", { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" }),
    decimal: choice("Decimal mark", "", { point: "Point: 1,234.5", comma: "Comma: 1.234,5" }),
    ...(files.items && { itemsSheet: text("Sheet of items", "Of the second file.", facts.itemsPreview?.sheets) }),
  } : {
    referenceState: text("Starting state", "Where results are given from. Unless you name one, the root or the first state."),
    amountsSheet: text("Sheet of costs", "If they are a second table.", files.amounts ? [] : sheets),
  };
  const charset = text("Encoding", "Of text, if names come out garbled.", ["utf-8", "windows-1252", "windows-1251", "shift_jis"]);
  return { type: "object", properties: { sheet: text("Sheet", "Of a workbook.", sheets), ...own, charset } };
}

/** Every setting in force stands here, since the fold may be shut and some have no field of their own. */
function settingsInForce(fields, { properties }, setFields) {
  const chip = ([key, value]) => {
    const words = ROLES[key] ?? `${labelOf(key, properties[key])}: ${properties[key]?.labels?.[value] ?? value}`;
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
  const file = files[mainFile(work)];
  const isTable = file && !work.inFile;
  return section({ class: "card files", "aria-label": "The file" },
    div({ class: "cards" },
      kind === "catalogue" ? zone("cases", "Sales history", CATALOGUE_HINT) : zone("file", "Model file", MODEL_HINT),
      (isTable || files[second]) && div(zone(...SECOND[kind]),
        files[second] && action("Remove the second file", () => onFile(second, undefined), { class: "quiet" }))),
    div({ id: "size", role: "status" }, isReading ? [p("Reading the file…"), progress({ "aria-label": "Reading the file" })] : facts && p(size(facts))),
    children,
    facts && div({ class: "reading", "aria-busy": isReading }, reading(props)),
    settingsInForce(fields, schema, setFields),
    file && div({ class: "settings" }, settings(true)),
    isTable && details(summary("How to read the file"), div({ class: "settings" }, settings(false))));
}
