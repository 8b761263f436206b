/** The page's frame: its routes, which are in the address's fragment, and the token. */
import { json, token } from "./api.js";
import { Bench } from "./bench.js";
import { Earlier } from "./earlier.js";
import { CATALOGUE_HINT, MODEL_HINT, dropZone } from "./files.js";
import { Component, action, focusSoon, h, render, tags } from "./html.js";
import { historyParameter } from "./request.js";
import { ofCatalogue, ofFile, ofModel, ofTemplate } from "./work.js";

const { a, button, div, form, h1, h2, header, input, label, li, main, nav, p, ul } = tags;

const catalogue = (templates) => ofCatalogue(templates.find(historyParameter) ?? templates[0]);

function Home({ templates, open }) {
  const question = ({ type, title, question: words }) => li(a({ class: "card", href: `#/ask/${type}` }, h2(words ?? title), p({ class: "hint" }, title)));
  return [
    h1({ id: "title", tabindex: -1 }, "What do you need to decide?"),
    ul({ class: "cards questions" }, templates.map(question)),
    h2("Or start from a file"),
    div({ class: "cards" },
      dropZone("cases", "A sales history: a reorder rule for every item", CATALOGUE_HINT, (cases) => open("catalogue", { ...catalogue(templates), files: { cases } })),
      dropZone("file", "A model of your own", MODEL_HINT, async (file) => open("model", await ofFile(file, templates)))),
  ];
}

function tokenForm({ reason, done }) {
  const onSubmit = (event) => {
    event.preventDefault();
    token.set(event.target.elements.token.value);
    done();
  };
  return form({ class: "card token", "aria-label": "Sign in", onSubmit },
    label({ for: "token" }, "This service needs an access token"),
    reason && p({ class: "fault", role: "alert" }, reason),
    input({ id: "token", type: "password", required: true, pattern: "[ -~]+", autocomplete: "off", "aria-describedby": "token-hint" }),
    p({ id: "token-hint", class: "hint" }, "Paste one from the service's issuer. It is kept in this tab until you close it or sign out."),
    button({ class: "primary" }, "Continue"));
}

class App extends Component {
  /** `visit` counts the pages opened, so that each starts afresh. */
  state = { visit: 0, route: location.hash };

  componentDidMount() {
    token.onNeeded((reason) => (this.asked ??= new Promise((resolve) => {
      const done = () => {
        this.asked = undefined;
        this.setState({ ask: undefined });
        resolve();
      };
      this.setState({ ask: { reason, done } });
      focusSoon("token");
    })));
    addEventListener("hashchange", () => this.show());
    // A file dropped beside its zone would replace the page, and the form with it.
    ["dragover", "drop"].forEach((type) => addEventListener(type, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault()));
    json("templates").then(({ templates }) => this.setState({ templates }), (problem) => this.setState({ problem }));
  }

  show(work) {
    this.setState(({ visit }) => ({ visit: visit + 1, route: location.hash, work }));
    scrollTo(0, 0);
    focusSoon("title");
  }

  open = (route, work) => {
    history.pushState(null, "", `#/${route}`);
    this.show(work);
  };

  page({ templates, route, work, visit }) {
    const [, page, name] = route.split("/");
    // The address follows the answer, so that it can be reloaded or kept, unless the user has moved on meanwhile.
    const onPath = (path) => visit === this.state.visit && history.replaceState(null, "", `#/${path}`);
    const bench = (props) => h(Bench, { key: visit, templates, onPath, ...props });
    const template = page === "ask" && templates.find(({ type }) => type === name);
    if (template || page === "model" || page === "catalogue") {
      return bench({ work: work ?? (template ? ofTemplate(template) : page === "model" ? ofModel() : catalogue(templates)) });
    }
    if ((page === "jobs" || page === "batches") && /^[\w-]+$/.test(name ?? "")) {
      return bench({ path: `${page}/${name}` });
    }
    document.title = "Skipfree workbench";
    return page === "earlier" ? h(Earlier, { key: visit, templates }) : h(Home, { templates, open: this.open });
  }

  render(_, { templates, problem, ask }) {
    const signOut = () => {
      token.forget();
      location.reload();
    };
    return [
      header(a({ class: "brand", href: "#/" }, "Skipfree"),
        nav({ "aria-label": "Pages" }, a({ href: "#/" }, "Questions"), a({ href: "#/earlier" }, "Earlier answers"), a({ href: "../swagger-ui.html" }, "API"),
          token.get() && action("Sign out", signOut, { class: "quiet" }))),
      main(
        !templates && h1("Workbench"),
        ask && tokenForm(ask),
        problem && div({ class: "problem", role: "alert" }, h2(problem.title), p(problem.detail)),
        templates && this.page(this.state)),
    ];
  }
}

render(h(App), document.getElementById("app"));
