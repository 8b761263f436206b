/** The form beside its answer. */
import { Answer } from "./answer.js";
import { Problem, send } from "./api.js";
import { Form } from "./form.js";
import { Component, focusSoon, h, tags } from "./html.js";
import { lacksFile, ofBatch, ofCatalogue, ofFile, ofJob, ofModel, submissionOf } from "./work.js";

const { div, h1, label, option, p, section, select, span } = tags;

/** The request of a job with more moves is not fetched back into the page. */
const MOST_MOVES_REOPENED = 2_000_000;
const NO_FILE = { title: "There is no file yet", detail: "Drop or choose a file, then press Solve." };

const TITLES = { model: "What is the best policy for my own model?", catalogue: "What is the best rule for each item of a catalogue?" };

/** Takes `{templates}` and either the `work` to begin with or the `path` of an earlier job or batch. */
export class Bench extends Component {
  /** `forms` counts the times that the form was filled afresh. `solved` is the work that the answer is for. */
  state = { work: this.props.work, path: this.props.path, forms: 0 };

  componentDidMount() {
    this.props.work && this.check(this.props.work);
  }

  /** Asks how a file is read, and for the names of a model's actions. Only a file's faults are shown unasked. */
  async check(work) {
    this.checked = work;
    const hasFile = work.kind !== "template";
    if (!lacksFile(work)) {
      const outcome = await send(submissionOf(work, true)).then(
        (facts) => ({ facts: { ...facts, isRead: true }, problem: undefined }),
        (problem) => ({ facts: undefined, problem }));
      if (this.checked === work) {
        this.setState(hasFile ? outcome : { facts: outcome.facts });
      }
    }
  }

  /** A new model file may bring a whole request, which then fills the form. */
  async changeFile(changed, file) {
    const opened = file && (await ofFile(file, this.props.templates));
    const isWhole = opened && (opened.template || opened.model);
    const work = isWhole ? opened : file ? { ...changed, model: undefined, fields: {}, files: { ...changed.files, file } } : changed;
    this.setState(({ forms }) => ({ work, facts: undefined, forms: forms + (isWhole ? 1 : 0) }));
    this.checked = work;
    // A sheet's name is typed a letter at a time.
    setTimeout(() => this.checked === work && this.check(work), file ? 0 : 500);
  }

  async solve() {
    const { work, isBusy } = this.state;
    if (isBusy || lacksFile(work)) {
      return isBusy || this.setState({ problem: new Problem(NO_FILE) });
    }
    this.setState({ isBusy: true });
    try {
      const { id } = await send(submissionOf(work));
      const path = `${work.kind === "catalogue" ? "batches" : "jobs"}/${id}`;
      this.props.onPath(path);
      this.setState({ path, solved: work, problem: undefined, isBusy: false });
      focusSoon("answer");
    } catch (problem) {
      this.setState({ problem, isBusy: false });
    }
  }

  /** Fills the form from an earlier job or batch. */
  async reopen(run) {
    const { templates } = this.props;
    const isTemplate = templates.some(({ type }) => type === run.model?.type);
    const work = !run.model ? ofBatch(run, templates)
      : isTemplate || run.model.transitions <= MOST_MOVES_REOPENED ? await ofJob(run, templates).catch(() => ofModel())
      : ofModel();
    this.setState({ work, solved: work });
    work && this.check(work);
  }

  onState = (run) => {
    if (!this.state.work && !this.isReopening) {
      this.isReopening = true;
      this.reopen(run);
    }
  };

  templateChoice({ template, files, fields }) {
    const { templates } = this.props;
    const onChange = ({ target }) => {
      this.setState(({ forms }) => ({ forms: forms + 1 }));
      this.changeFile({ ...ofCatalogue(templates[target.selectedIndex]), files, fields });
    };
    return label({ class: "filter" }, span("Kind of item"),
      select({ value: template.type, onChange }, templates.map(({ type, title }) => option({ value: type }, title))));
  }

  render(_, { work, path, solved, facts, problem, isBusy, forms }) {
    const title = !work ? "An earlier answer" : TITLES[work.kind] ?? work.template.question ?? work.template.title;
    document.title = `${title} · Skipfree`;
    return [
      h1({ id: "title", tabindex: -1 }, title),
      div({ class: "bench" },
        work && div({ class: "question card" },
          work.kind === "catalogue" && this.templateChoice(work),
          h(Form, {
            key: forms, work, facts, problem, isBusy,
            onChange: (changed) => this.setState({ work: changed }),
            onFile: (changed, file) => this.changeFile(changed, file),
            onSubmit: () => this.solve(),
          })),
        path
          ? h(Answer, { key: path, path, isStale: work !== solved, showsReading: facts?.isRead, isCost: Boolean(work?.template), onState: this.onState })
          : section({ class: "card waiting", "aria-label": "About this question" },
            work.template && p(work.template.description),
            p(work.kind === "template" ? "The form holds an example. Change its numbers to yours, and press Solve." : "Give a file, and press Solve."))),
    ];
  }
}
