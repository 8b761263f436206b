/** A job or a batch, from its progress to its results. */
import { call, follow, isFinished } from "./api.js";
import { reading } from "./files.js";
import { Component, action, count, h, tags } from "./html.js";
import { Cases, Report, States } from "./results.js";

const { div, h2, p, progress, section } = tags;

const figure = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 6 });

function jobStage({ status, progress: pass }) {
  if (status === "queued" || !pass) {
    return status === "queued" ? "Waiting for a worker." : "Solving.";
  }
  const isBounded = Math.max(Math.abs(pass.lowerBound), Math.abs(pass.upperBound)) < 1e15;
  return `Solving: ${count(pass.pass, "pass", "passes")} in ${Math.round(pass.seconds)} s.`
    + (isBounded ? ` The optimum lies between ${figure(pass.lowerBound)} and ${figure(pass.upperBound)}.` : "");
}

const batchStage = ({ status, total, succeeded, failed }) =>
  `${status === "cancelled" ? "Cancelled. " : ""}${succeeded.toLocaleString("en-US")} of ${count(total, "item")} solved`
  + (failed ? `, and ${failed.toLocaleString("en-US")} failed. The table says why.` : ".");

/** Takes `{path, isStale, showsReading, isCost, onState}`, where the path is `jobs/ID` or `batches/ID`. */
export class Answer extends Component {
  stop = new AbortController();
  onProblem = (problem) => this.setState({ problem });

  componentDidMount() {
    const onState = (run) => {
      this.setState({ run, isOut: false });
      this.props.onState(run);
    };
    follow(this.props.path, this.stop.signal, onState, () => this.setState({ isOut: true })).catch(this.onProblem);
  }

  componentWillUnmount() {
    this.stop.abort();
  }

  cancel() {
    document.getElementById("answer").focus();
    // 409: it finished first, as the next poll will show.
    call(`${this.props.path}/cancel`, { method: "POST" }).catch((problem) => problem.status === 409 || this.onProblem(problem));
  }

  results(run, isBatch) {
    const fileName = (run.name ?? "skipfree").replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
    const props = { path: this.props.path, onProblem: this.onProblem, fileName };
    return isBatch
      ? div({ class: "card" }, h2(run.name ?? "Every item"), p({ id: "counts" }, batchStage(run)), h(Cases, { ...props, isCost: this.props.isCost }), !this.props.showsReading && reading(run))
      : [h(Report, props), run.status === "succeeded" && h(States, { ...props, horizon: run.criterion.horizon })];
  }

  render({ path, isStale }, { run, isOut, problem }) {
    const isBatch = path.startsWith("batches/");
    const isDone = run && isFinished(run);
    const stage = isOut ? "The service is not answering. Trying again…" : run && (isBatch ? batchStage : jobStage)(run);
    return section({ id: "answer", "aria-label": "The answer", tabindex: -1 },
      p({ class: "unseen", role: "status" }, run && `${isBatch ? "Batch" : "Job"} ${run.status}. ${run.result?.sentence ?? ""}`),
      problem && div({ class: "problem", role: "alert" }, h2(problem.title), p(problem.detail ?? problem.message)),
      isStale && p({ id: "stale", class: "notice" }, "The form has changed since this answer. Press Solve to bring it up to date."),
      !isDone && stage && !problem && div({ id: "progress", class: "card" },
        p(stage),
        progress({ "aria-label": "Progress", ...(isBatch && run && { max: run.total, value: run.succeeded + run.failed }) }),
        action("Cancel", () => this.cancel(), { id: "cancel" })),
      isDone && this.results(run, isBatch));
  }
}
