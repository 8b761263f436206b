/** The form beside its answer. */
import { Answer } from "./answer/answer.js";
import { cancel, isFinished, json, send } from "./api.js";
import { choose, requireFiles } from "./files/chosen.js";
import { takenBack, withRolesChecked } from "./files/roles.js";
import { exampleNotice } from "./form/example.js";
import { Component, action, focusSoon, h, tags } from "./html.js";
import { Question, introduction, titleOf } from "./question.js";
import { Checker } from "./work/checker.js";
import { curl } from "./work/curl.js";
import { isSameWork, keep, kept } from "./work/kept.js";
import { ofEarlier, withModelFile } from "./work/opening.js";
import { requestOf, submissionOf } from "./work/submission.js";
import { freshWork, mainFile, routeOf } from "./work/work.js";

const { a, div, h1, p } = tags;

/** A template's form is checked once, and again only while it is at fault. */
const isAlwaysChecked = (work) => work?.kind !== "template" || Boolean(work.template.isChecked);

/** Takes `{templates, onRoute}`, and either the `path` of a job or a batch, or a form's `route` and perhaps a `dropped` file. */
export class Workspace extends Component {
  /**
   * What is known, at once and not at the next drawing:
   * - `work`, and `facts`, which is what the last check told of it;
   * - `refused`, the last check or submission if it failed, and `isAsked`, whether Solve has been pressed;
   * - `path` and `isRunning`, of the answer, with `solved`, the work that it is for, and `isOwn` if this tab submitted it;
   * - `left`, the answer before that one, if it had not finished;
   * - `forms`, the times that the form was filled afresh.
   */
  now = { path: this.props.path, route: this.props.route, forms: 0 };

  checker = new Checker(
    () => ({ ...this.now, isWanted: isAlwaysChecked(this.now.work) || !this.now.facts || Boolean(this.now.refused) }),
    ({ checked, ...change }) => this.update({ ...change, ...(checked && this.learnt(checked)) }));

  componentDidMount() {
    const { route, dropped, templates } = this.props;
    if (route) {
      const before = kept(route, templates);
      this.lastOfRoute = before?.path;
      this.fill((!dropped && before?.work) || freshWork(route, templates));
      dropped && this.changeFile(mainFile(this.now.work), dropped);
    }
  }

  componentWillUnmount() {
    this.checker.stop();
  }

  update(change) {
    Object.assign(this.now, change);
    const { work, solved, isOwn, route, path } = this.now;
    if (work && ("work" in change || "solved" in change)) {
      route && keep(route, { work, path: path ?? this.lastOfRoute });
      path && keep(path, { work, solved, isOwn });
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
    const told = reply ?? (isKept ? facts : { ...problem });
    return { facts: told, refused: isShown ? checked : undefined, work: withRolesChecked(work, told) };
  }

  change = (work, millis) => {
    this.update({ work });
    this.checker.soon(millis);
  };

  fill = (work) => {
    const route = this.now.route && routeOf(work);
    this.update({ work, route, facts: undefined, refused: undefined, isAsked: false, forms: this.now.forms + 1 });
    this.now.path || this.props.onRoute(route);
    this.checker.forget();
    this.checker.soon(0);
  };

  changeFile = async (part, source) => {
    const turn = (this.fileTurn = Symbol());
    const withFile = (file) => {
      const { [part]: _, ...files } = this.now.work.files;
      return { ...this.now.work, files: file ? { ...files, [part]: file } : files };
    };
    this.update({ isOpening: true, refused: undefined, ...(mainFile(this.now.work) && { facts: undefined }) });
    try {
      const file = source && (await choose(source));
      const work = part === "file" ? await withModelFile(() => this.now.work, file, this.props.templates) : withFile(file);
      if (turn === this.fileTurn) {
        part === "file" ? this.fill(work) : this.change(work, 0);
        this.update({ isOpening: false, isChecking: true });
      }
    } catch (problem) {
      // The last file must not be solved in place of one that could not be opened.
      const work = withFile({ name: source.name });
      turn === this.fileTurn && this.update({ isOpening: false, work, refused: { work, problem } });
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

  /** The answer on the page is cancelled for the next, if this tab asked for it. Any other may still be wanted, and is only pointed out. */
  async leave({ path, solved, isOwn, isRunning }) {
    const last = path ?? this.lastOfRoute;
    path && solved && keep(path, { work: solved, solved, isOwn });
    const isCancelled = isRunning && isOwn && (await cancel(path).catch(() => false));
    const isLeft = isCancelled || (last && (isRunning || !path) && (await json(last).then((run) => !isFinished(run), () => false)));
    this.update({ left: isLeft ? { path: last, isCancelled } : undefined });
  }

  solve = async () => {
    const { isBusy, isOpening, isRunning, work, solved } = this.now;
    if (isBusy || isOpening || (isRunning && isSameWork(work, solved))) {
      return focusSoon("answer");
    }
    this.update({ isBusy: true });
    // What a catalogue's file holds decides what is asked of it.
    await (work.kind === "catalogue" && this.checker.now());
    if (takenBack(this.now.work).length > takenBack(work).length) {
      this.update({ isBusy: false });
      return focusSoon(() => document.querySelector(".taken-back"));
    }
    await this.withSubmission(async (submission, sent) => {
      await requireFiles(sent);
      const { id } = await send(submission);
      const before = { ...this.now };
      this.update({ path: `${submission.path.split("?")[0]}/${id}`, isRunning: true, solved: sent, isOwn: true, refused: undefined, left: undefined });
      this.props.onRoute(this.now.path);
      focusSoon("answer");
      this.leave(before);
    });
    this.update({ isBusy: false });
  };

  solveOther = (work) => {
    this.fill(work);
    return this.solve();
  };

  /** `run` is undefined if the job or the batch cannot be had, as when it has expired. */
  onState = (run) => {
    this.update({ isRunning: Boolean(run) && !isFinished(run) });
    this.reopening ??= this.now.work || ofEarlier(this.now.path, run, this.props.templates).then(({ work, solved, isOwn }) => {
      this.update({ solved, isOwn });
      work && this.fill(work);
    });
  };

  answer({ work, path, solved, left }) {
    return h(Answer, { key: path, path, work, onState: this.onState, onSolve: this.solveOther },
      left && p({ id: "left", class: "notice" }, a({ href: `#/${left.path}` }, "The solve before this one"), left.isCancelled ? " was cancelled." : " was left running."),
      work && !isSameWork(work, solved) && p({ id: "stale", class: "notice" }, "The form has changed since this answer. Press Solve to bring it up to date. ",
        action("Put the form back", () => this.fill(solved), { class: "quiet" })),
      solved && exampleNotice(solved));
  }

  render({ templates }) {
    const { work, path, isOpening, isChecking } = this.now;
    const title = work ? titleOf(work) : "An earlier answer";
    document.title = `${title} · Skipfree`;
    return [
      h1({ id: "title", tabindex: -1 }, title),
      div({ class: "workspace" },
        work && h(Question, {
          ...this.now, templates, isReading: isOpening || isChecking,
          onChange: this.change, onFill: this.fill, onFile: this.changeFile, onSubmit: this.solve,
          command: () => this.withSubmission(curl),
        }),
        // A batch's table needs the page's whole width, and so stands below the form.
        work && !path?.startsWith("jobs/") && introduction(work),
        path && this.answer(this.now)),
    ];
  }
}
