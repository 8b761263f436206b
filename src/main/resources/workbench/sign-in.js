/** Asking for a token, and keeping one user's work from the next. */
import { token } from "./api.js";
import { tags } from "./html.js";
import { forgetAll } from "./work/kept.js";

const { button, form, input, label, p } = tags;
const USER = `skipfree-user ${location.pathname}`;

/** Whom a token says it is for. The service checks it, and here it only tells one user from another. */
function subjectOf(jwt) {
  try {
    return JSON.parse(atob(jwt.split(".")[1].replaceAll("-", "+").replaceAll("_", "/"))).sub;
  } catch {
    return undefined;
  }
}

function startAfresh() {
  forgetAll();
  history.replaceState(null, "", "#/");
  location.reload();
}

export function signOut() {
  token.forget();
  sessionStorage.removeItem(USER);
  startAfresh();
}

export function signInForm({ reason, done }) {
  const onSubmit = (event) => {
    event.preventDefault();
    token.set(event.target.elements.token.value);
    const before = sessionStorage.getItem(USER);
    const user = subjectOf(token.get()) ?? before;
    if (user) {
      sessionStorage.setItem(USER, user);
    }
    (before && user !== before ? startAfresh : done)();
  };
  return form({ class: "card token", "aria-label": "Sign in", onSubmit },
    label({ for: "token" }, "This service needs an access token"),
    reason && p({ class: "fault", role: "alert" }, reason),
    input({ id: "token", type: "password", required: true, pattern: "[ -~]+", autocomplete: "off", "aria-describedby": "token-hint" }),
    p({ id: "token-hint", class: "hint" }, "Paste one from the service's issuer. It is kept in this tab until you close it or sign out."),
    button({ class: "primary" }, "Continue"));
}
