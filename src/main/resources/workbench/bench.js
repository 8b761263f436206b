/** The form beside its answer. */
import { Answer } from "./answer/answer.js";
import { cancel, isFinished, send } from "./api.js";
import { choose, requireFiles } from "./files/chosen.js";
import { Component, focusSoon, h, tags } from "./html.js";
import { Question, titleOf } from "./question.js";
import { Checker } from "./work/checker.js";
import { curl } from "./work/curl.js";
import { keep, kept, signatureOf } from "./work/kept.js";
import { ofRun, withModelFile, withStoredFiles } from "./work/opening.js";
import { requestOf, submissionOf } from "./work/submission.js";
import { freshWork, mainFile, routeOf } from "./work/work.js";

const { a, div, h1, p, section } = tags;

/** A template's form is checked once, and again only while it is at fault. */
const isAlwaysChecked = (work) => work?.kind !== "template" || Boolean(work.template.isChecked);

/** Takes `{templates, onRoute}`, and either the `path` of a job or a batch, or a form's `route` and perhaps a `dropped` file. */
export class Bench extends Component {
  /**
   * What is known, at once and not at the next drawing:
   * - `work`, and `facts`, which is what the last check told of it;
   * - `refused`, the last check or submission if it failed, and `isAsked`, whether Solve has been pressed;
   * - `path` and `run`, the answer, with `solved`, the signature of its work, and `isOwn` if this tab submitted it;
   * - `forms`, the times that the form was filled afresh.
   */
  now = { path: this.props.path, route: this.props.route, forms: 0 };

  checker = new Checker(
    () => ({ ...this.now, isWanted: isAlwaysChecked(this.now.work) || !this.now.facts || Boolean(this.now.refused) }),
    ({ checked, ...change }) => this.update({ ...change, ...(checked && this.learnt(checked)) }));

  componentDidMount() {
    const { route, dropped, templates } = this.props;
    if (route) {
      this.fill((!dropped && kept(route, templates)?.work) || freshWork(route, templates));
      dropped && this.changeFile(mainFile(this.now.work), dropped);
    }
  }

  componentWillUnmount() {
    this.checker.stop();
  }

  update(change) {
    Object.assign(this.now, change);
    const { work, route, path } = this.now;
    if (work && ("work" in change || "solved" in change)) {
      [route, path].filter(Boolean).forEach((each) => keep(each, this.now));
    }
    this.forceUpdate();
  }

  /** A check of another file, or of another kind of work, tells nothing of this one. */
  learnt(checked) {
    const { work, facts, isAsked } = this.now;
    if (checked.work.files !== work.files || checked.work.template !== work.template) {
      return {};
    }
    const { reply, problem, unclear } = checked;
    const isShown = (problem || unclear?.length > 0) && (isAsked || isAlwaysChecked(work));
    const isKept = !mainFile(work) || problem?.isPassing;
    return { facts: reply ?? (isKept ? facts : { ...problem, total: problem.preview?.total }), refused: isShown ? checked : undefined };
  }

  change = (work, millis) => {
    this.update({ work });
    this.checker.soon(millis);
  };

  fill(work) {
    const route = this.now.route && routeOf(work);
    this.update({ work, route, facts: undefined, refused: undefined, isAsked: false, forms: this.now.forms + 1 });
    this.now.path || this.props.onRoute(route);
    this.checker.forget();
    this.checker.soon(0);
  }

  changeFile = async (part, source) => {
    const turn = (this.fileTurn = Symbol());
    this.update({ isOpening: true, facts: undefined, refused: undefined });
    try {
      const file = source && (await choose(source));
      const { [part]: _, ...files } = this.now.work.files;
      const work = part === "file" ? await withModelFile(this.now.work, file, this.props.templates) : { ...this.now.work, files: file ? { ...files, [part]: file } : files };
      if (turn === this.fileTurn) {
        mainFile(this.now.work) ? this.fill(work) : this.change(work, 0);
        this.update({ isOpening: false, isChecking: true });
      }
    } catch (problem) {
      // The last file must not be solved in place of one that could not be opened.
      const { work } = this.now;
      this.update({ isOpening: false, work: { ...work, files: { ...work.files, [part]: { name: source.name } } }, refused: { work, problem } });
    }
  };

  /** Gives what `use(submission)` does, or shows why the work cannot go. Where a text is unclear, a check adds the other faults. */
  async withSubmission(use) {
    const attempt = { work: this.now.work };
    try {
      Object.assign(attempt, await requestOf(attempt.work, this.now.facts));
      if (!attempt.unclear.length) {
        return await use(submissionOf(attempt.work, attempt.request), attempt.work);
      }
      await requireFiles(attempt.work);
      await send(submissionOf(attempt.work, attempt.request, true));
    } catch (problem) {
      attempt.problem = problem;
    }
    this.update({ refused: attempt, isAsked: true });
    this.checker.forget();
    focusSoon(() => document.querySelector("form [aria-invalid=true]") ?? document.getElementById("faults"));
  }

  /** A job that this tab started is cancelled for the next. One from elsewhere may be a program's, and is only pointed out. */
  async leave({ path, run, isOwn }) {
    const isRunning = path && !(run && isFinished(run));
    const isCancelled = isRunning && isOwn && (await cancel(path).catch(() => undefined));
    this.update({ left: isRunning && (isCancelled || !isOwn || isCancelled === undefined) ? { path, isCancelled } : undefined });
  }

  solve = async () => {
    const { isBusy, isOpening, work, path, run, solved } = this.now;
    if (isBusy || isOpening || (path && !(run && isFinished(run)) && solved === signatureOf(work))) {
      return focusSoon("answer");
    }
    this.update({ isBusy: true });
    // What a catalogue's file holds decides what is asked of it.
    await (work.kind === "catalogue" && this.checker.now());
    await this.withSubmission(async (submission, sent) => {
      await requireFiles(sent);
      const { id } = await send(submission);
      const before = { ...this.now };
      this.update({ path: `${submission.path.split("?")[0]}/${id}`, run: undefined, solved: signatureOf(sent), isOwn: true, refused: undefined });
      this.props.onRoute(this.now.path);
      focusSoon("answer");
      await this.leave(before);
    });
    this.update({ isBusy: false });
  };

  solveOther = (work) => {
    this.fill(work);
    return this.solve();
  };

  /** Fills the form of an earlier job or batch: as the user left it, or else as it was submitted. */
  async reopen(run) {
    const { templates } = this.props;
    const left = kept(this.now.path, templates);
    const lacksBytes = !left || Object.values(left.work.files).some(({ bytes }) => !bytes);
    const submitted = lacksBytes ? await ofRun(run, templates).catch(() => undefined) : undefined;
    const work = left ? withStoredFiles(left.work, submitted, left.solved) : submitted;
    if (work) {
      this.update({ solved: left?.solved ?? signatureOf(work), isOwn: left?.isOwn });
      this.fill(work);
    }
  }

  onState = (run) => {
    this.update({ run });
    this.reopening ??= this.now.work || this.reopen(run);
  };

  answer({ work, path, solved, left }) {
    if (!path) {
      return section({ class: "card waiting", "aria-label": "About this question" },
        work?.template && p(work.template.description),
        p(work?.example ? "The form starts with an example. Change its numbers to yours, and press Solve." : "Fill in the form, and press Solve."));
    }
    return div(
      left && p({ id: "left", class: "notice" }, a({ href: `#/${left.path}` }, "The solve before this one"), left.isCancelled ? " was cancelled." : " is still running."),
      h(Answer, { key: path, path, work, isStale: Boolean(work) && signatureOf(work) !== solved, onState: this.onState, onSolve: this.solveOther }));
  }

  render({ templates }) {
    const { work, forms, isOpening, isChecking } = this.now;
    const title = work ? titleOf(work) : "An earlier answer";
    document.title = `${title} · Skipfree`;
    return [
      h1({ id: "title", tabindex: -1 }, title),
      div({ class: "bench" },
        work && h(Question, {
          ...this.now, templates, forms, isReading: isOpening || isChecking,
          onChange: this.change, onFill: (filled) => this.fill(filled), onFile: this.changeFile, onSubmit: this.solve,
          command: () => this.withSubmission(curl),
        }),
        this.answer(this.now)),
    ];
  }
}
