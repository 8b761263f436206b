/** A refusal's faults: in the form's words, each at its field, and all of them in a list. */
import { action, focusSoon, tags } from "../html.js";
import { isWithin, stepsOf } from "./draft.js";
import { elementAt } from "./field.js";
import { placeAt } from "./wording.js";

const { div, h2, li, p, ul } = tags;

/** The service lists no more faults than this. */
const MOST_LISTED = 50;

/** A number that can be no greater than this is taken for a share. */
const LARGEST_SHARE = 2;

/** Rows are known by their numbers, so a fault is lost with them once a row has been added or removed. */
function hasItsRow(steps, then, now) {
  if (Array.isArray(then) && Array.isArray(now) && then.length !== now.length) {
    return false;
  }
  return !steps.length || hasItsRow(steps.slice(1), then?.[steps[0]], now?.[steps[0]]);
}

function percentHint({ pointer, detail }, root, { request, work }) {
  const steps = stepsOf(pointer);
  const value = steps.reduce((within, step) => within?.[step], request);
  const measure = steps[0] === "constraints" && request?.constraints?.[steps[1]]?.measure;
  const isShare = placeAt(root, pointer)?.schema.maximum <= LARGEST_SHARE || work.template?.measures.some(({ name, unit }) => name === measure && unit === "share");
  return isShare && value > 1 && value <= 100 && !detail.includes(`${value}%`) ? ` For ${value} percent, write ${value}% or ${Number(`${value}e-2`)}.` : "";
}

/**
 * The faults of `refused`, which is `{work, request, unclear, problem}`, for the form's `root` field as it is now. A
 * fault's pointer is "" where it has no place in the form, and `original` is the service's own text.
 */
export function faultsOf(refused, root) {
  const { work, unclear = [], problem } = refused ?? {};
  const told = !problem ? [] : problem.errors?.length ? problem.errors : [{ detail: problem.message }];
  const placed = told.map((fault) => ({ ...fault, pointer: (fault.pointer ?? "").replace(/^\/request(?=\/)/, "") }));
  const isInForm = (pointer) => Object.hasOwn(root.schema.properties, stepsOf(pointer)[0]);
  return [...unclear, ...placed.filter(({ pointer }) => !unclear.some((text) => isWithin(pointer, text.pointer)))]
    .filter(({ pointer }) => hasItsRow(stepsOf(pointer), work.draft, root.draft))
    .map((fault) => {
      const pointer = isInForm(fault.pointer) ? fault.pointer : "";
      const detail = fault.isUnclear ? fault.detail : root.say(fault.detail, Boolean(pointer)) + percentHint({ ...fault, pointer }, root, refused);
      return { ...fault, pointer, detail, original: fault.detail, label: pointer && placeAt(root, pointer)?.label };
    });
}

const untold = ({ errors = [] }) => errors.length >= MOST_LISTED && p(`These are the first ${MOST_LISTED}, and there may be more.`);

/** `remedies(text)` gives the buttons, if any, that mend what a message of the service's is about. */
export function faultSummary({ problem = {} }, faults, remedies) {
  const item = ({ pointer, label, line, detail, original }) => {
    const place = label && !detail.includes(label) ? `${label}: ` : "";
    const words = `${place}${line && !/\bline\b/i.test(detail) ? `Line ${line}: ` : ""}${detail}`;
    return li(pointer ? action(words, () => focusSoon(() => elementAt(pointer)), { class: "quiet" }) : words, remedies?.(original));
  };
  const title = problem.status === 422 || !problem.title ? "Something needs mending" : problem.title;
  return faults.length > 0 && div({ id: "faults", class: "problem", role: "alert", tabindex: -1 }, h2(title), ul({ tabindex: 0 }, faults.map(item)), untold(problem));
}
