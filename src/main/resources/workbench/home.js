/** The first page: a question to pick, or a file to start from. */
import { CATALOGUE_HINT, MODEL_HINT, dropZone } from "./files/drop.js";
import { tags } from "./html.js";

const { a, div, h1, h2, li, p, ul } = tags;

/** `open(route, file)` goes to a form with a file in it. */
export function Home({ templates, open }) {
  const question = ({ type, title, question: words }) => li(a({ class: "card", href: `#/ask/${type}` }, h2(words ?? title), p({ class: "hint" }, title)));
  return [
    h1({ id: "title", tabindex: -1 }, "What do you need to decide?"),
    ul({ class: "cards questions" }, templates.map(question)),
    h2("Or start from a file"),
    div({ class: "cards" },
      dropZone("cases", "A sales history: a reorder rule for every item", CATALOGUE_HINT, (file) => open("catalogue", file)),
      dropZone("file", "A model of your own", MODEL_HINT, (file) => open("model", file))),
  ];
}
