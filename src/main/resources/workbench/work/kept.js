/** Forms outlast a change of page and a reload, in this tab alone. A file's bytes do not outlast a reload. */
const KEY = `skipfree-forms ${location.pathname}`;
const MOST_FORMS = 20;

const inMemory = new Map();

/** A work as JSON, without its files' bytes. */
function plain({ template, files, ...rest }) {
  const named = Object.entries(files).map(([part, { name, chosenAt }]) => [part, { name, chosenAt }]);
  return { ...rest, type: template?.type, files: Object.fromEntries(named) };
}

/** A text that differs where two works ask different questions. */
export function signatureOf(work) {
  const { type, draft, fields, files } = plain(work);
  return JSON.stringify([type, draft, fields, files]);
}

export const isSameWork = (one, other) => one === other || signatureOf(one) === signatureOf(other);

const stored = () => JSON.parse(sessionStorage.getItem(KEY)) ?? [];

/**
 * Keeps a form's `work`. That of an answer also has `solved`, the work that the answer is for, and `isOwn` if this tab
 * submitted it. That of a question has the `path` of its last answer.
 */
export function keep(route, form) {
  inMemory.delete(route);
  inMemory.set(route, form);
  [...inMemory.keys()].slice(0, -MOST_FORMS).forEach((old) => inMemory.delete(old));
  const forms = [{ ...form, route, work: plain(form.work), solved: form.solved && plain(form.solved) }, ...stored().filter((each) => each.route !== route)];
  for (let count = Math.min(forms.length, MOST_FORMS); count >= 0; count--) {
    try {
      return sessionStorage.setItem(KEY, JSON.stringify(forms.slice(0, count)));
    } catch {
      // The storage is full, so the oldest form makes room.
    }
  }
}

export function kept(route, templates) {
  const form = inMemory.has(route) ? undefined : stored().find((each) => each.route === route);
  if (!form) {
    return inMemory.get(route);
  }
  const restored = ({ type, ...work }) => ({ ...work, template: templates.find((each) => each.type === type) });
  const work = restored(form.work);
  return form.work.type && !work.template ? undefined : { ...form, work, solved: form.solved && restored(form.solved) };
}

export const forgetAll = () => sessionStorage.removeItem(KEY);
