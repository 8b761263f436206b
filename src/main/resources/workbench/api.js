/** The public API. Addresses are relative to this page, so they hold behind any path prefix. */
const TOKEN = `skipfree-token ${location.pathname}`;
const FINISHED = ["succeeded", "failed", "cancelled", "finished"];
const PASSING = [0, 429, 502, 503, 504];

export const RETRY_MILLIS = 1500;

/** The page's frame sets these. `onTokenNeeded(reason)` gives a promise that is kept once there is a new token. */
export const listeners = { onTokenNeeded: null, onOutage: null };

export const address = (path) => new URL(`../v1/${path}`, location.href).href;
export const isFinished = ({ status }) => FINISHED.includes(status);
export const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

/** A route with those of the parameters that have a value. */
export function withQuery(route, parameters) {
  const query = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
  return query ? `${route}?${query}` : route;
}

/** The token is kept for this tab alone. */
export const token = {
  get: () => sessionStorage.getItem(TOKEN),
  set: (text) => sessionStorage.setItem(TOKEN, text.trim().replace(/^Bearer\s+/i, "")),
  forget: () => sessionStorage.removeItem(TOKEN),
};

/** A problem document. Its status is 0 where the service was not reached. */
export class Problem extends Error {
  constructor(document) {
    super(document.detail);
    Object.assign(this, document);
    this.isPassing = PASSING.includes(document.status);
  }
}

async function problemOf(response) {
  if (!response) {
    return new Problem({ title: "The service did not answer", detail: "Check the connection and try again.", status: 0 });
  }
  const { status } = response;
  const document = await response.json().catch(() => ({}));
  return new Problem({ title: "The request failed", detail: `The answer was HTTP ${status}.`, ...document, status });
}

let waiting = 0;

/** Waits to try again. The outage is shown for as long as some call waits, and a little more, so that it does not flicker. */
async function outage() {
  listeners.onOutage(++waiting > 0);
  await pause(RETRY_MILLIS);
  pause(RETRY_MILLIS).then(() => listeners.onOutage(--waiting > 0));
}

/** So that no work is lost, a call that is refused for its token waits for another, and a GET outlasts an outage. */
export async function call(path, { headers, ...options } = {}) {
  for (;;) {
    const bearer = token.get();
    const response = await fetch(address(path), { ...options, headers: { ...headers, ...(bearer && { Authorization: `Bearer ${bearer}` }) } })
      .catch(() => options.signal?.throwIfAborted());
    if (response?.ok) {
      return response;
    }
    const problem = await problemOf(response);
    if (problem.isPassing && !options.method) {
      await outage();
    } else if (problem.status !== 401) {
      throw problem;
    } else if (token.get() === bearer) {
      await listeners.onTokenNeeded(bearer ? problem.detail : "");
    }
  }
}

export const json = async (path, options) => (await call(path, options)).json();

export const post = (path, body, headers) => json(path, { method: "POST", body, headers });

/** Posts `{path, request}` as JSON, or `{path, fields, files}` as a form. */
export function send({ path, request, fields, files }) {
  if (request) {
    return post(path, JSON.stringify(request), { "Content-Type": "application/json" });
  }
  const body = new FormData();
  Object.entries(fields).forEach(([name, value]) => body.append(name, value));
  Object.entries(files).forEach(([name, file]) => body.append(name, file.bytes, file.name));
  return post(path, body);
}

/** Reports a job or a batch until it has finished or `signal` aborts. */
export async function follow(path, signal, onState) {
  for (let wait = 0; !signal.aborted; wait = 1) {
    const earliest = pause(500 * wait);
    // A reply that is cut off, or is the service's own fault, is only one poll the less.
    const state = await json(path, { signal, headers: wait ? { Prefer: `wait=${wait}` } : {} })
      .catch((problem) => (problem.status < 500 || signal.aborted ? Promise.reject(problem) : outage()));
    if (state) {
      onState(state);
      if (isFinished(state)) {
        return;
      }
    }
    await earliest;
  }
}

/** Cancels a job or a batch, and tells whether it was in time. */
export const cancel = (path) => call(`${path}/cancel`, { method: "POST" }).then(() => true, (problem) => {
  if (problem.status !== 409 && problem.status !== 404) {
    throw problem;
  }
  return false;
});
