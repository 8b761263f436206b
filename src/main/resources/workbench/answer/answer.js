/** A job or a batch, from its progress to its results. */
import { cancel, follow, isFinished } from "../api.js";
import { hooks } from "../features.js";
import { columnTable, warningList } from "../files/reading.js";
import { Component, action, count, focusSoon, h, problemBox, tags } from "../html.js";
import { sayFor } from "../work/say.js";
import { Cases } from "./cases.js";
import { Report } from "./report.js";
import { States } from "./states.js";

const { details, div, h2, p, progress, section, summary } = tags;

const bound = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 6 });

/** What to do, in words. Under limits the optimum's own sentence will not do, as following it may miss them. */
export function adviceOf(result) {
  const isLimited = result?.constraints?.length > 0 && result.sentence;
  return result?.advice?.sentence ?? (isLimited ? "No plain rule was found that meets the limits." : result?.sentence);
}

function jobStage({ status, progress: pass }) {
  if (status === "queued" || !pass) {
    return status === "queued" ? "Waiting for a worker." : "Solving.";
  }
  const isBounded = Math.max(Math.abs(pass.lowerBound), Math.abs(pass.upperBound)) < 1e15;
  return `Solving: ${count(pass.pass, "pass", "passes")} in ${Math.round(pass.seconds)} s.`
    + (isBounded ? ` The optimum lies between ${bound(pass.lowerBound)} and ${bound(pass.upperBound)}.` : "");
}

export const batchStage = ({ status, total, succeeded, failed }) =>
  `${status === "cancelled" ? "Cancelled. " : ""}${succeeded.toLocaleString("en-US")} of ${count(total, "item")} solved`
  + (failed ? `, and ${failed.toLocaleString("en-US")} failed.` : ".");

/** Takes `{path, work, onState, onSolve}`, where the path is `jobs/ID` or `batches/ID`. Its children are notices. */
export class Answer extends Component {
  stop = new AbortController();

  /** The button that failed may be far below the message. */
  onProblem = (problem) => this.setState({ problem }, () => problem && this.base.scrollIntoView());

  /** The page was too short to scroll to the answer before it had come. */
  onShown = () => document.activeElement === this.base && this.base.scrollIntoView();

  componentDidMount() {
    const onState = (run) => {
      this.setState({ run, problem: undefined });
      this.stop.signal.aborted || this.props.onState(run);
    };
    follow(this.props.path, this.stop.signal, onState).catch((problem) => {
      this.setState({ problem, run: undefined });
      this.stop.signal.aborted || this.props.onState(undefined);
    });
  }

  componentWillUnmount() {
    this.stop.abort();
  }

  cancel() {
    this.base.focus();
    cancel(this.props.path).catch(this.onProblem);
  }

  say = (text, isAboutForm) => {
    const { work } = this.props;
    if (work !== this.worded?.work) {
      this.worded = { work, say: sayFor(work) };
    }
    return this.worded?.say(text, isAboutForm) ?? text;
  };

  results(run, isBatch) {
    const props = { path: this.props.path, run, say: this.say, onProblem: this.onProblem, onShown: this.onShown };
    const added = hooks("answer").map((hook) => hook({ ...props, work: this.props.work, onSolve: this.props.onSolve }));
    if (!isBatch) {
      const hasStates = run.status === "succeeded" && !run.result.approximation;
      return [
        h(Report, props, hasStates && p(action("Skip to the states and the next steps", () => focusSoon("next-steps"), { class: "quiet" }))),
        div({ id: "next-steps", tabindex: -1 }, added, hasStates && h(States, props)),
      ];
    }
    return div({ class: "card" },
      h2(run.name ?? run.fileName ?? "Every item"),
      p({ id: "counts" }, batchStage(run)),
      added,
      h(Cases, props),
      details(summary(`How the file was read${run.warnings.length ? `: ${count(run.warnings.length, "warning")}` : ""}`),
        columnTable(run.columns, this.say), warningList(run.warnings, this.say)));
  }

  render({ path, children }, { run, problem }) {
    const isBatch = path.startsWith("batches/");
    const isDone = run && isFinished(run);
    return section({ id: "answer", class: isBatch ? "batch" : "", "aria-label": "The answer", tabindex: -1 },
      p({ class: "unseen", role: "status" }, run && `${isBatch ? "Batch" : "Job"} ${run.status}. ${adviceOf(run.result) ?? ""}`),
      problem && problemBox(problem),
      children,
      !isDone && (run || !problem) && div({ id: "progress", class: "card" },
        p(run ? (isBatch ? batchStage : jobStage)(run) : "Asking the service…"),
        progress({ "aria-label": "Progress", ...(isBatch && run && { max: run.total, value: run.succeeded + run.failed }) }),
        action("Cancel", () => this.cancel(), { id: "cancel" })),
      isDone && this.results(run, isBatch));
  }
}
