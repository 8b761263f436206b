/** Asks the service how the form is read, again as it changes: one request at a time, and the latest form last. */
import { RETRY_MILLIS, pause, send } from "../api.js";
import { signatureOf } from "./kept.js";
import { filesOf, requestOf, submissionOf } from "./submission.js";
import { mainFile } from "./work.js";

/** So that a number is read when it has been typed, and not at every digit. */
const PAUSE_MILLIS = 400;

/** The title changes no reading, and a large file is slow to read again. */
function questionOf(work, { name, ...request }) {
  return signatureOf({ ...work, draft: request });
}

const lacksFile = (work) => (mainFile(work) && !work.files[mainFile(work)]) || Object.values(filesOf(work)).some(({ bytes }) => !bytes);

export class Checker {
  #latest;
  #asked;
  #running = Promise.resolve();

  /**
   * `current()` gives `{work, facts, isWanted}`, where a check that is not wanted only reads the numbers.
   * `report(change)` takes what to show: `isChecking`, and after a check `{work, request, unclear, reply, problem}` as `checked`.
   */
  constructor(current, report) {
    Object.assign(this, { current, report });
  }

  soon(millis = PAUSE_MILLIS) {
    const mine = (this.#latest = pause(millis));
    mine.then(() => mine === this.#latest && this.now());
  }

  now() {
    this.#latest = undefined;
    return (this.#running = this.#running.then(() => this.#check()));
  }

  /** Makes the next check ask again, though the form is the same. */
  forget() {
    this.#asked = undefined;
  }

  stop() {
    this.#latest = undefined;
    this.current = () => ({});
  }

  async #check() {
    const { work, facts, isWanted } = this.current();
    if (!work) {
      return;
    }
    try {
      const { request, unclear } = await requestOf(work, facts);
      const question = questionOf(work, request);
      if (!isWanted || lacksFile(work) || question === this.#asked) {
        return this.report({ isChecking: false });
      }
      this.report({ isChecking: true });
      const outcome = await send(submissionOf(work, request, true))
        .then((reply) => ({ reply }), (problem) => (problem.isPassing ? Promise.reject(problem) : { problem }));
      this.#asked = question;
      this.report({ checked: { work, request, unclear, ...outcome } });
      // What was learnt may change the request, as when a file proves to hold no history.
      await this.#check();
    } catch (problem) {
      this.report({ isChecking: false, checked: { work, problem } });
      this.forget();
      if (problem.isPassing) {
        this.soon(RETRY_MILLIS);
      }
    }
  }
}
