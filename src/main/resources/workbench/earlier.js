/** The caller's earlier jobs and batches, newest first. */
import { adviceOf, batchStage } from "./answer/answer.js";
import { call, json, withQuery } from "./api.js";
import { labelOf } from "./form/draft.js";
import { Component, action, count, figure, focusSoon, h, tags } from "./html.js";

const { a, div, h1, h2, input, label, li, p, section, span, ul } = tags;
const PAGE = 20;
const LARGEST_PAGE = 100;

/** The cost of what the answer leads with. */
function costOf({ result, model, units }) {
  const { gain, value } = result.advice ?? result;
  const amount = `${figure(gain ?? value)}${units?.money ? ` ${units.money}` : ""}`;
  const kind = model.objective === "reward" ? "Reward" : "Cost";
  return `${kind}: ${amount}${gain === undefined ? " in all" : ` per ${units?.time ?? "unit of time"}`}${result.approximation ? ", simulated" : ""}`;
}

/** An entry is `{title, lines, failure, facts}`, all of which a search looks in. */
function ofJob(job, templates) {
  const kind = templates.find(({ type }) => type === job.model?.type)?.title ?? "Own model";
  return {
    title: job.name ?? job.fileName ?? kind,
    lines: [adviceOf(job.result), job.result && costOf(job)],
    failure: job.error?.detail,
    facts: [kind, job.model?.states && count(job.model.states, "state")],
  };
}

function ofBatch(batch) {
  return {
    title: batch.name ?? batch.fileName ?? count(batch.total, "item"),
    lines: [!batch.failed && batchStage(batch), batch.totals?.gain !== undefined && `Cost: ${figure(batch.totals.gain)} per ${batch.period ?? "period"}`],
    failure: batch.failed > 0 && batchStage(batch),
    facts: [],
  };
}

/** Takes `{route, title, describe, search}`. The route is also the name of the list in its pages. */
class Listing extends Component {
  state = { entries: [], wanted: PAGE, hasMore: true };

  found() {
    const sought = this.props.search.trim().toLowerCase();
    return this.state.entries.filter(({ title, lines, failure, facts }) => [title, ...lines, failure, ...facts].filter(Boolean).join("\n").toLowerCase().includes(sought));
  }

  entryOf = (run) => {
    const entry = this.props.describe(run);
    return { ...entry, id: run.id, facts: [labelOf(run.status), run.fileName, ...entry.facts, new Date(run.createdAt).toLocaleString()] };
  };

  /** Goes on through the pages until there is enough to show, so a search reaches the oldest. */
  async componentDidUpdate() {
    const { route, search } = this.props;
    const { cursor, hasMore, wanted, problem } = this.state;
    if (hasMore && !problem && !this.isLoading && this.found().length < wanted) {
      this.isLoading = true;
      const change = await json(withQuery(route, { cursor, limit: search ? LARGEST_PAGE : PAGE })).then(
        (page) => ({ entries: [...this.state.entries, ...page[route].map(this.entryOf)], cursor: page.nextCursor, hasMore: Boolean(page.nextCursor) }),
        (failure) => ({ problem: failure }));
      this.setState(change, () => {
        this.isLoading = false;
        this.forceUpdate();
      });
    }
  }

  componentDidMount() {
    this.forceUpdate();
  }

  async remove({ id, title }) {
    if (confirm(`Delete "${title}" for good?`)) {
      const { route } = this.props;
      await call(`${route}/${id}`, { method: "DELETE" }).then(
        () => this.setState(({ entries }) => ({ entries: entries.filter((entry) => entry.id !== id), problem: undefined })),
        (problem) => this.setState({ problem }));
      focusSoon(route);
    }
  }

  render({ route, title, search }, { wanted, hasMore, problem }) {
    const found = this.found();
    const item = (entry) => li({ key: entry.id },
      action("Delete", () => this.remove(entry), { class: "quiet", "aria-label": `Delete ${entry.title}` }),
      a({ href: `#/${route}/${entry.id}` }, entry.title),
      entry.lines.filter(Boolean).map((line) => p(line)),
      entry.failure && p({ class: "fault" }, entry.failure),
      p({ class: "hint" }, entry.facts.filter(Boolean).join(" · ")));
    return section({ id: route, class: "card", "aria-label": title, tabindex: -1 }, h2(title),
      problem && p({ class: "fault", role: "alert" }, problem.message),
      !found.length && p({ role: "status" }, hasMore ? "Looking…" : search ? "None has these words." : "There are none yet."),
      ul({ class: "earlier" }, found.slice(0, wanted).map(item)),
      found.length >= wanted && (hasMore || found.length > wanted) && action("Show more", () => this.setState({ wanted: wanted + PAGE, problem: undefined })));
  }
}

export class Earlier extends Component {
  render({ templates }, { search = "" }) {
    return [
      h1({ id: "title", tabindex: -1 }, "Earlier answers"),
      label({ class: "filter" }, span("Find"), input({ id: "search", type: "search", value: search, onInput: ({ target }) => this.setState({ search: target.value }) })),
      div({ class: "cards" },
        h(Listing, { route: "jobs", title: "Jobs", search, describe: (job) => ofJob(job, templates) }),
        h(Listing, { route: "batches", title: "Catalogues", search, describe: ofBatch })),
    ];
  }
}
