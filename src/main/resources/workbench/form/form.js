/** The form for a piece of work. */
import { Component, action, focusSoon, tags } from "../html.js";
import { isBlank, isWithin, uploadsIn, valueOf } from "./draft.js";
import { property } from "./field.js";
import { fieldFor, others } from "./fields.js";

const { button, details, div, form, p, pre, summary } = tags;

/** The parts of a request that have a place of their own. Each other part is a fold. */
const PLACED = ["name", "units", "model", "criterion", "options"];

/**
 * Takes `{root, usual, unfolded, isBusy, onSubmit, onReset, command}`. `root` is the field of the whole request, `usual` names the
 * parameters to show first, `unfolded` the parts to open though they are empty, and `command()` promises the form as a command.
 */
export class Form extends Component {
  constructor(props) {
    super(props);
    // Fixed here, so that nothing moves or folds while it is being typed in.
    this.first = props.root.draft;
  }

  /** A part that is folded away until it is used or at fault. */
  fold(title, fields, isOpen = false) {
    const open = (element) => {
      const isAtFault = fields.some((field) => field.faults.some(({ pointer }) => isWithin(pointer, field.pointer)));
      if (element && (isAtFault || (isOpen && !element.dataset.drawn))) {
        element.open = true;
      }
      element?.setAttribute("data-drawn", "true");
    };
    return fields.some(({ schema }) => !schema.isOff) && details({ key: title, ref: open }, summary(title), fields.map(fieldFor));
  }

  /** The parameters that the work began with, usually has or must have come first, and the rest are folded away. */
  parameters(model) {
    const keys = Object.keys(model.schema.properties).filter((key) => key !== "type");
    const isMain = (key) => [...(model.schema.required ?? []), ...this.props.usual].includes(key) || !isBlank(this.first.model?.[key]);
    const fields = (wanted) => keys.filter((key) => isMain(key) === wanted).map((key) => property(model, key));
    return [fields(true).map(fieldFor), others(model), this.fold("More parameters", fields(false))];
  }

  async copy() {
    const { command, root } = this.props;
    const text = await command();
    // A page served over plain HTTP has no clipboard. The command is still there to select.
    const isCopied = text && (await navigator.clipboard?.writeText(text).then(() => true, () => false));
    this.setState({ copy: text && { text, isCopied, draft: root.draft } });
    focusSoon("curl");
  }

  render({ root, unfolded, isBusy, onSubmit, onReset, children }, { copy }) {
    const part = (key) => property(root, key);
    const isUsed = (key) => valueOf(part(key).schema, this.first[key]) !== undefined || uploadsIn(part(key).schema, this.first[key]).some((name) => root.context.work.files[name]);
    const folded = (key) => this.fold(part(key).label, [{ ...part(key), isBare: true }], isUsed(key) || unfolded.includes(key));
    const submit = (event) => {
      event.preventDefault();
      onSubmit();
    };
    return form({ onSubmit: submit, novalidate: true, "aria-label": "The question" },
      children,
      div({ class: "heading" }, fieldFor(part("name")), fieldFor({ ...part("units"), isBare: true })),
      root.schema.properties.model && this.parameters(part("model")),
      Object.keys(root.schema.properties).filter((key) => !PLACED.includes(key)).map(folded),
      this.fold("Criterion and solver", [part("criterion"), part("options")], isUsed("criterion")),
      others(root),
      copy?.draft === root.draft && div(
        p({ class: "hint", role: "status" }, copy.isCopied ? "Copied to the clipboard." : "Select the command to copy it."),
        pre({ id: "curl", tabindex: 0 }, copy.text)),
      div({ class: "submit" },
        // A quick job has finished by the second click of a double one.
        button({ id: "solve", class: "primary", "aria-disabled": Boolean(isBusy), onClick: (event) => event.detail > 1 && event.preventDefault() }, isBusy ? "Sending…" : "Solve"),
        action("Copy as curl", () => this.copy()),
        action("Start again", onReset, { class: "quiet" })));
  }
}
