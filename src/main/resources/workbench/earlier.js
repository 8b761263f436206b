/** The caller's earlier jobs and batches, newest first. */
import { json } from "./api.js";
import { labelOf } from "./draft.js";
import { Component, action, count, h, tags } from "./html.js";

const { a, div, h1, h2, li, p, section, ul } = tags;

/** Takes `{route, title, describe}`. The route is also the name of the list in its pages. */
class Listing extends Component {
  state = { runs: [] };

  async load(cursor) {
    const { route } = this.props;
    try {
      const page = await json(cursor ? `${route}?cursor=${encodeURIComponent(cursor)}` : route);
      this.setState(({ runs }) => ({ runs: [...runs, ...page[route]], next: page.nextCursor, isLoaded: true, problem: undefined }));
    } catch (problem) {
      this.setState({ problem, next: cursor });
    }
  }

  componentDidMount() {
    this.load();
  }

  render({ route, title, describe }, { runs, next, isLoaded, problem }) {
    const item = (run) => li({ key: run.id },
      a({ href: `#/${route}/${run.id}` }, run.name ?? describe(run)),
      run.result?.sentence && p(run.result.sentence),
      p({ class: "hint" }, [labelOf(run.status), run.name && describe(run), new Date(run.createdAt).toLocaleString()].filter(Boolean).join(" · ")));
    const more = () => {
      this.setState({ next: undefined });
      this.load(next);
    };
    return section({ id: route, class: "card", "aria-label": title }, h2(title),
      problem && p({ class: "fault", role: "alert" }, problem.detail),
      isLoaded && !runs.length && p("There are none yet."),
      ul({ class: "earlier" }, runs.map(item)),
      next && action("Show more", more));
  }
}

export function Earlier({ templates }) {
  const kind = ({ model }) => `${templates.find(({ type }) => type === model.type)?.title ?? "Own model"}, ${count(model.states, "state")}`;
  return [
    h1({ id: "title", tabindex: -1 }, "Earlier answers"),
    div({ class: "cards" },
      h(Listing, { route: "jobs", title: "Jobs", describe: kind }),
      h(Listing, { route: "batches", title: "Catalogues", describe: ({ total }) => count(total, "item") })),
  ];
}
