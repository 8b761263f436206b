/** The upload's fields, which settle what a file leaves open. */
import { labelled, typedIn } from "../form/field.js";
import { tags } from "../html.js";

const text = (title, description, examples) => ({ type: "string", title, description, examples });
const choice = (title, description, labels) => ({ title, description, enum: Object.keys(labels), labels });
const decimalMark = (title) => choice(title, "", { point: "Point: 1,234.5", comma: "Comma: 1.234,5" });
const encoding = (title) => text(title, "Of text, if names come out garbled.", ["utf-8", "windows-1252", "windows-1251", "shift_jis"]);

/** A field that only a suggestion or the preview sets. It needs a name, for messages and for the list of settings in force. */
const named = (title) => ({ title, isOff: true });

const lines = (field) => labelled(field, (props) => tags.textarea({ ...props, ...typedIn(field), rows: 2 }));

export function uploadSchema({ kind, files }, facts = {}) {
  const sheets = facts.table?.sheets ?? facts.preview?.sheets ?? facts.sheets;
  const own = kind === "catalogue" ? {
    period: {
      ...choice("Period", "What sales are summed by, if the file does not show it. Costs and the lead time are per period.", { day: "Day", week: "Week", month: "Month" }),
      placeholder: facts.preview?.period && `As in the file: ${facts.preview.period}`,
    },
    firstRow: text("First row of data", "Its number in the sheet."),
    where: { ...text("Keep only rows where", "A column and its value on each line, such as Type=Sale."), draw: lines },
    from: text("From the date", "Such as 2024-01-31."),
    to: text("To the date", "Such as 2024-12-31."),
    sign: choice("Sales are", "", { positive: "The positive quantities", negative: "The negative quantities" }),
    blanks: choice("An empty cell is", "", { unobserved: "Not known", zero: "No sale" }),
    start: choice("A history begins", "", { file: "With the file", "first-sale": "At the item's first sale" }),
    dateOrder: choice("Date order", "", { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" }),
    decimal: decimalMark("Decimal mark"),
    year: text("First year", "If the dates have none."),
    swappedDates: choice("Days and months were swapped", "By a spreadsheet that opened the file.", { yes: "Yes", no: "No" }),
    columns: named("The columns' roles"),
    itemColumn: named("Column of items"),
    locationColumn: named("Column of places"),
    dateColumn: named("Column of dates"),
    quantityColumn: named("Column of quantities"),
    ...Object.fromEntries(Object.entries({
      itemsSheet: text("Sheet of the second file", "", facts.itemsPreview?.sheets),
      itemsFirstRow: text("First row of the second file", "Of its data."),
      itemsDecimal: decimalMark("Decimal mark of the second file"),
      itemsCharset: encoding("Encoding of the second file"),
    }).map(([key, schema]) => [key, { ...schema, isOff: !files.items }])),
    itemsColumns: named("The second file's roles"),
  } : {
    referenceState: text("Starting state", "Where results are given from. Unless you name one, the root or the first state."),
    amountsSheet: text("Sheet of costs", "If they are a second table.", files.amounts ? [] : sheets),
  };
  return { type: "object", properties: { sheet: text("Sheet", "Of a workbook.", sheets), ...own, charset: encoding("Encoding") } };
}
