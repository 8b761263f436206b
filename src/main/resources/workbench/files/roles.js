/** Roles that the user gave to columns. They go by letter, so they hold only for a file with the same headings. */

/** For each of a catalogue's files: its part, its preview in a check's reply, and its fields that go by place. */
const FILES = [["cases", "preview", "columns", "firstRow"], ["items", "itemsPreview", "itemsColumns", "itemsFirstRow"]];

/** The upload's field `columns`: from each role to its letters, with neighbours as a range. */
export function columnsField(columns) {
  const ranges = {};
  columns.forEach(({ letter, readAs }, at) => {
    const own = (ranges[readAs] ??= []);
    if (columns[at - 1]?.readAs === readAs) {
      own.at(-1)[1] = letter;
    } else {
      own.push([letter]);
    }
  });
  return JSON.stringify(Object.fromEntries(Object.entries(ranges).map(([role, own]) => [role, own.map((range) => range.join(":")).join(",")])));
}

/**
 * Notes in `work.headings` what the roles were set for, and takes them back from a file with other headings. Otherwise
 * next month's export would lose its newest column, or a column that has moved would be read as its neighbour.
 */
export function withRolesChecked(work, facts) {
  return FILES.reduce((checked, [part, preview, roles, firstRow]) => {
    if (!checked.fields[roles] || !facts?.[preview]) {
      return checked;
    }
    const headings = JSON.stringify(facts[preview].columns.map(({ name }) => name));
    const { chosenAt } = checked.files[part];
    const known = checked.headings?.[part];
    if (known && known.chosenAt !== chosenAt && known.headings !== headings) {
      const fields = { ...checked.fields, [roles]: undefined, [firstRow]: undefined };
      return { ...checked, fields, headings: { ...checked.headings, [part]: { chosenAt, headings, isTakenBack: true } } };
    }
    return { ...checked, headings: { ...checked.headings, [part]: { chosenAt, headings } } };
  }, work);
}

/** The names of the files whose roles have been taken back. */
export const takenBack = ({ files, headings = {} }) =>
  Object.entries(headings).filter(([part, { isTakenBack, chosenAt }]) => isTakenBack && files[part]?.chosenAt === chosenAt).map(([part]) => files[part].name);
