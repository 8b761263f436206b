/** The form for a piece of work. */
import { curl } from "./curl.js";
import { isWithin, valueOf } from "./draft.js";
import { elementAt, fieldFor, idOf, others, property } from "./fields.js";
import { filesFor } from "./files.js";
import { Component, action, focusSoon, tags } from "./html.js";
import { requestSchema } from "./request.js";
import { lacksFile, submissionOf } from "./work.js";

const { button, details, div, form, h2, li, p, pre, summary, ul } = tags;

/** A problem's faults, each with a pointer into the request, which is "" where it has no place there. */
function faultsOf(problem) {
  const faults = !problem ? [] : problem.errors?.length ? problem.errors : [{ detail: problem.detail }];
  return faults.map((fault) => ({ ...fault, pointer: (fault.pointer ?? "").replace(/^\/request(?=\/)/, "") }));
}

function faultSummary(problem, faults) {
  const item = ({ pointer, line, detail }) => li(pointer
    ? action(detail, () => focusSoon(() => elementAt(pointer)), { class: "quiet" })
    : `${line && !/\bline\b/i.test(detail) ? `Line ${line}: ` : ""}${detail}`);
  return div({ id: "faults", class: "problem", role: "alert", tabindex: -1 }, h2(problem.title ?? "Something went wrong"), ul(faults.map(item)));
}

/** Takes `{work, facts, problem, isBusy, onChange, onFile, onSubmit}`. */
export class Form extends Component {
  constructor(props) {
    super(props);
    // Fixed here, so that nothing moves or folds while it is being typed in.
    this.first = props.work.draft;
  }

  componentDidUpdate({ problem }) {
    // A file is checked again as its settings are typed, which must not take the focus from them.
    if (this.props.problem && this.props.problem !== problem && !document.activeElement.closest(".files .field")) {
      const placed = faultsOf(this.props.problem).find(({ pointer }) => document.getElementById(idOf(pointer)));
      focusSoon(placed ? idOf(placed.pointer) : "faults");
    }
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
    return fields.length > 0 && details({ key: title, ref: open }, summary(title), fields.map(fieldFor));
  }

  /** The parameters that the work began with or must have come first, and the rest are folded away. */
  parameters(model) {
    const keys = Object.keys(model.schema.properties).filter((key) => key !== "type");
    const isMain = (key) => model.schema.required?.includes(key) || this.first.model?.[key] !== undefined;
    const fields = (wanted) => keys.filter((key) => isMain(key) === wanted).map((key) => property(model, key));
    return [fields(true).map(fieldFor), others(model), this.fold("More parameters", fields(false))];
  }

  async copy() {
    this.setState({ showsCurl: true, copied: false });
    try {
      await navigator.clipboard.writeText(curl(submissionOf(this.props.work)));
      this.setState({ copied: this.props.work });
    } catch {
      // A page served over plain HTTP has no clipboard. The command is still there to select.
    }
    focusSoon("curl");
  }

  render({ work, facts, problem, isBusy, onChange, onSubmit }, { showsCurl, copied }) {
    const faults = faultsOf(problem);
    const root = { schema: requestSchema(work, facts), pointer: "", draft: work.draft, set: (draft) => onChange({ ...work, draft }), faults };
    const part = (key) => property(root, key);
    const isUsed = (key) => valueOf(part(key).schema, this.first[key]) !== undefined;
    const folded = (key) => root.schema.properties[key] && this.fold(part(key).label, [{ ...part(key), isBare: true }], isUsed(key));
    const submit = (event) => {
      event.preventDefault();
      onSubmit();
    };
    return form({ onSubmit: submit, novalidate: true, "aria-label": "The question" },
      problem && faultSummary(problem, faults),
      work.kind !== "template" && filesFor(this.props),
      div({ class: "heading" }, fieldFor(part("name")), fieldFor({ ...part("units"), isBare: true })),
      work.template && this.parameters(part("model")),
      ["baseline", "constraints", "vary"].map(folded),
      this.fold("Criterion and solver", [part("criterion"), part("options")], isUsed("criterion")),
      others(root),
      showsCurl && !lacksFile(work) && div(
        p({ class: "hint", role: "status" }, copied === work ? "Copied to the clipboard." : "Select the command to copy it."),
        pre({ id: "curl", tabindex: 0 }, curl(submissionOf(work)))),
      div({ class: "submit" },
        button({ id: "solve", class: "primary", "aria-disabled": isBusy }, isBusy ? "Sending…" : "Solve"),
        action("Copy as curl", () => this.copy(), { id: "copy", disabled: lacksFile(work) })));
  }
}
