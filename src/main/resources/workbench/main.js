/** The page's frame and its routes, which are in the address's fragment. */
import { json, listeners, token } from "./api.js";
import { Earlier } from "./earlier.js";
import { hooks } from "./features.js";
import { Home } from "./home.js";
import { Component, action, focusSoon, h, problemBox, render, tags } from "./html.js";
import { signInForm, signOut } from "./sign-in.js";
import { freshWork } from "./work/work.js";
import { Workspace } from "./workspace.js";

const { a, div, h1, header, main, nav, p } = tags;

class App extends Component {
  /** `visit` counts the pages opened, so that each starts afresh. */
  state = { visit: 0, route: location.hash.slice(2), isOut: false };

  componentDidMount() {
    listeners.onOutage = (isOut) => isOut === this.state.isOut || this.setState({ isOut });
    listeners.onTokenNeeded = (reason) => (this.asked ??= new Promise((resolve) => {
      const done = () => {
        this.asked = undefined;
        this.setState({ ask: undefined });
        resolve();
      };
      this.setState({ ask: { reason, done } });
      focusSoon("token");
    }));
    addEventListener("hashchange", () => this.show());
    // A file dropped beside its zone would replace the page, and the form with it.
    ["dragover", "drop"].forEach((type) => addEventListener(type, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault()));
    json("templates").then(({ templates }) => this.setState({ templates: [...templates, ...hooks("questions")] }), (problem) => this.setState({ problem }));
  }

  show(dropped) {
    this.setState(({ visit }) => ({ visit: visit + 1, route: location.hash.slice(2), dropped }));
    scrollTo(0, 0);
    focusSoon("title");
  }

  open = (route, file) => {
    history.pushState(null, "", `#/${route}`);
    this.show(file);
  };

  page({ templates, route, dropped, visit }) {
    // The address follows the answer, so that it can be reloaded or kept, unless the user has moved on meanwhile.
    const onRoute = (to) => visit === this.state.visit && history.replaceState(null, "", `#/${to}`);
    const workspace = (props) => h(Workspace, { key: visit, templates, onRoute, ...props });
    if (freshWork(route, templates)) {
      return workspace({ route, dropped });
    }
    if (/^(jobs|batches)\/[\w-]+$/.test(route)) {
      return workspace({ path: route });
    }
    document.title = "Skipfree workbench";
    const added = hooks("page").map((hook) => hook(route, templates)).find(Boolean);
    return added ? div({ key: visit }, added) : route === "earlier" ? h(Earlier, { key: visit, templates }) : h(Home, { templates, open: this.open });
  }

  render(_, { templates, problem, ask, isOut }) {
    return [
      header(a({ class: "brand", href: "#/" }, "Skipfree"),
        nav({ "aria-label": "Pages" }, a({ href: "#/" }, "Questions"), a({ href: "#/earlier" }, "Earlier answers"),
          hooks("links").map(({ route, title }) => a({ href: `#/${route}` }, title)), a({ href: "../swagger-ui.html" }, "API"),
          token.get() && action("Sign out", signOut, { class: "quiet" }))),
      main(
        !templates && h1("Workbench"),
        isOut && p({ id: "outage", class: "notice", role: "alert" }, "The service is not answering. Trying again…"),
        ask && signInForm(ask),
        problem && problemBox(problem),
        templates && this.page(this.state)),
    ];
  }
}

render(h(App), document.getElementById("app"));
