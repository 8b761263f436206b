/** Choosing or dropping a file. */
import { tags } from "../html.js";

const { div, input, label, p } = tags;

export const MODEL_HINT = "Drop or choose a CSV file, a workbook or JSON, with a row for each move.";
export const CATALOGUE_HINT = "Drop or choose a CSV file or a workbook: a row for each sale, or for each item.";

function about({ name, bytes, source }) {
  if (!bytes) {
    return `Choose ${name} again: the page no longer has it.`;
  }
  return `${name}${source ? "" : ", as it was sent with this answer"}. Drop or choose another file to replace it.`;
}

export function dropZone(id, title, hint, onFile, chosen) {
  const over = (isOver) => (event) => {
    event.preventDefault();
    event.currentTarget.classList.toggle("over", isOver);
  };
  const onDrop = (event) => {
    over(false)(event);
    event.dataTransfer.files.length && onFile(event.dataTransfer.files[0]);
  };
  const onChange = ({ target }) => {
    target.files.length && onFile(target.files[0]);
    // Otherwise the same file, mended and chosen again, would be no change.
    target.value = "";
  };
  return div({ class: "drop", onDragOver: over(true), onDragLeave: over(false), onDrop },
    input({ id, type: "file", class: "unseen", "aria-describedby": `${id}-hint`, onChange }),
    label({ for: id }, title),
    p({ id: `${id}-hint`, class: "hint" }, chosen ? about(chosen) : hint));
}
