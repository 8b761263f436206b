/** The public API. Addresses are relative to this page, so they hold behind any path prefix. */
const TOKEN = `skipfree-token ${location.pathname}`;
const FINISHED = ["succeeded", "failed", "cancelled", "finished"];

let askForToken = null;

export const address = (path) => new URL(`../v1/${path}`, location.href).href;
export const isFinished = ({ status }) => FINISHED.includes(status);

/** The token is kept for this tab alone. */
export const token = {
  get: () => sessionStorage.getItem(TOKEN),
  set: (text) => sessionStorage.setItem(TOKEN, text.trim().replace(/^Bearer\s+/i, "")),
  forget: () => sessionStorage.removeItem(TOKEN),
  /** `ask(reason)` gives a promise that is kept once there is a new token. */
  onNeeded: (ask) => (askForToken = ask),
};

/** A problem document. Its status is 0 where the service was not reached. */
export class Problem extends Error {
  constructor({ title, detail, status, errors }) {
    super(detail);
    Object.assign(this, { title, detail, status, errors });
  }
}

/** A call that is refused for its token waits for another, and is then made again, so no work is lost. */
export async function call(path, { headers, ...options } = {}) {
  for (;;) {
    const bearer = token.get();
    const response = await fetch(address(path), {
      ...options,
      headers: { ...headers, ...(bearer && { Authorization: `Bearer ${bearer}` }) },
    }).catch(() => {
      const file = options.body instanceof FormData ? " If the file has changed since you chose it, choose it again." : "";
      throw new Problem({ title: "The service is not answering", detail: `Check the connection and try again.${file}`, status: 0 });
    });
    if (response.ok) {
      return response;
    }
    const { status } = response;
    const body = await response.json().catch(() => ({}));
    const problem = new Problem({ title: "The request failed", detail: `The answer was HTTP ${status}.`, ...body, status });
    if (status !== 401) {
      throw problem;
    }
    if (token.get() === bearer) {
      await askForToken(bearer ? problem.detail : "");
    }
  }
}

export const json = async (path, options) => (await call(path, options)).json();

/** Posts `{path, request}` as JSON, or `{path, parts}` as a form. */
export function send({ path, request, parts }) {
  if (request) {
    return json(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) });
  }
  const body = new FormData();
  Object.entries(parts).forEach(([name, part]) => body.append(name, part));
  return json(path, { method: "POST", body });
}

/** Reports a job or a batch until it has finished or `signal` aborts, and outlasts an outage. */
export async function follow(path, signal, onState, onOutage) {
  const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));
  for (let wait = 0; !signal.aborted; wait = 1) {
    const earliest = pause(500 * wait);
    try {
      const state = await json(path, { signal, headers: wait ? { Prefer: `wait=${wait}` } : {} });
      onState(state);
      if (isFinished(state)) {
        return;
      }
    } catch (problem) {
      if (signal.aborted) {
        return;
      }
      if (problem.status > 0 && problem.status < 500 && problem.status !== 429) {
        throw problem;
      }
      onOutage();
      await pause(2000);
    }
    await earliest;
  }
}

/** Saves a response as a file. A plain link would not carry the token. */
export async function download(path, name) {
  const href = URL.createObjectURL(await (await call(path)).blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
