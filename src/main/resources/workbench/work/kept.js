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

const stored = () => JSON.parse(sessionStorage.getItem(KEY)) ?? [];

/** `solved` is the signature of the work that the route's answer is for, and `isOwn` says that this tab submitted it. */
export function keep(route, { work, solved, isOwn }) {
  inMemory.set(route, { work, solved, isOwn });
  const forms = [{ route, work: plain(work), solved, isOwn }, ...stored().filter((each) => each.route !== route)];
  [...inMemory.keys()].slice(0, -MOST_FORMS).forEach((old) => inMemory.delete(old));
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
  const { type, ...work } = form.work;
  const template = templates.find((each) => each.type === type);
  return type && !template ? undefined : { ...form, work: { ...work, template } };
}

export const forgetAll = () => sessionStorage.removeItem(KEY);
