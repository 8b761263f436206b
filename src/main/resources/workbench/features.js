/**
 * The parts of the page that have a folder of their own. A feature is an object with any of these hooks:
 * - `questions`: entries like those of `GET /v1/templates`, each of which gets a card and a form at `#/ask/TYPE`. One with
 *   `isChecked` is checked by the service at every change, and shows its faults at once.
 * - `request(parts, work, facts)`: gives the request's schemas by key, changed as it needs. A new key is a fold of the form.
 *   `facts` is the reply to the last check. `form/draft.js` lists the words that a schema may have.
 * - `numbers(work)`: more `{pointer, label}` that a what-if can vary, beside those that are typed.
 * - `ofFile(file, templates)`: promises the work for a dropped or stored `{name, bytes}` that is its own, or undefined.
 * - `reopened(work)`: gives the work for a request that was not typed here, such as an earlier job's.
 * - `answer({path, run, work, say, onProblem, onSolve})`: what to show under a finished job's report, or above a batch's
 *   table. `work` may be undefined, and `onSolve(work)` puts other work in the form and solves it.
 * - `links`, as `{route, title}` for the page's head, and `page(route, templates)`, which gives the page of a route of its own.
 *
 * The features import modules that import this one, so the list is made when it is asked for.
 */
import { forecast } from "./forecast/feature.js";
import { policies } from "./policies/feature.js";
import { program } from "./program/feature.js";
import { simulation } from "./simulation/feature.js";

const features = () => [program, forecast, simulation, policies];

/** One hook of every feature that has it. */
export const hooks = (name) => features().flatMap((feature) => feature[name] ?? []);
