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
  const whose = !result.advice && result.constraints?.length ? " of the optimum" : "";
  return `${kind}${whose}: ${amount}${gain === undefined ? " in all" : ` per ${units?.time ?? "unit of time"}`}${result.approximation ? ", simulated" : ""}`;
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
    lines: [!batch.failed && batchStage(batch), batch.totals?.map(({ heading, value }) => `${heading}: ${figure(value)}`).join(" · ")],
    failure: batch.failed > 0 && batchStage(batch),
    facts: [],
  };
}

/** A batch's totals are summed from its items, so they are asked for one batch at a time. */
const totalsOf = ({ id, succeeded }) => (succeeded ? json(`batches/${id}/table?limit=1`).then(({ totals }) => ({ totals }), () => ({})) : {});

/**
 * Takes `{route, title, describe, search}`, and perhaps `more(run)`, which promises further fields of a run that is in view.
 * The route is also the name of the list in its pages.
 */
class Listing extends Component {
  state = { entries: [], wanted: PAGE, hasMore: true };

  found() {
    const sought = this.props.search.trim().toLowerCase();
    return this.state.entries.filter(({ title, lines, failure, facts }) => [title, ...lines, failure, ...facts].filter(Boolean).join("\n").toLowerCase().includes(sought));
  }

  entryOf = (run) => {
    const entry = this.props.describe(run);
    return { ...entry, run, id: run.id, facts: [labelOf(run.status), run.fileName, ...entry.facts, new Date(run.createdAt).toLocaleString()] };
  };

  nextPage() {
    const { route, search } = this.props;
    return json(withQuery(route, { cursor: this.state.cursor, limit: search ? LARGEST_PAGE : PAGE })).then(
      (page) => ({ entries: [...this.state.entries, ...page[route].map(this.entryOf)], cursor: page.nextCursor, hasMore: Boolean(page.nextCursor) }),
      (problem) => ({ problem }));
  }

  async completed({ id, run }) {
    const whole = this.entryOf({ ...run, ...(await this.props.more(run)), isWhole: true });
    return { entries: this.state.entries.map((entry) => (entry.id === id ? whole : entry)) };
  }

  /** Goes on through the pages until there is enough to show, so a search reaches the oldest. */
  async componentDidUpdate() {
    const { hasMore, wanted, problem } = this.state;
    const found = this.found().slice(0, wanted);
    const isShort = hasMore && !problem && found.length < wanted;
    const partial = this.props.more && found.find(({ run }) => !run.isWhole);
    if (!this.isLoading && (isShort || partial)) {
      this.isLoading = true;
      const change = await (isShort ? this.nextPage() : this.completed(partial));
      this.setState(change, () => {
        this.isLoading = false;
        this.forceUpdate();
      });
    }
  }

  componentDidMount() {
    this.forceUpdate();
  }

  async remove({ id }) {
    const { route } = this.props;
    await call(`${route}/${id}`, { method: "DELETE" }).then(
      () => this.setState(({ entries }) => ({ entries: entries.filter((entry) => entry.id !== id), problem: undefined })),
      (problem) => this.setState({ problem }));
    focusSoon(route);
  }

  /** The second button stands beside the first button, so that a double click cannot answer it. */
  removal(entry) {
    const isAsked = this.state.toDelete === entry.id;
    const ask = () => {
      this.setState({ toDelete: isAsked ? undefined : entry.id });
      isAsked || focusSoon("delete");
    };
    return [
      action(isAsked ? "Keep" : "Delete", ask, { class: "quiet", "aria-label": `${isAsked ? "Keep" : "Delete"} ${entry.title}` }),
      isAsked && action("Delete it for good", () => this.remove(entry), { id: "delete", key: "sure" }),
    ];
  }

  render({ route, title, search }, { wanted, hasMore, problem }) {
    const found = this.found();
    const item = (entry) => li({ key: entry.id },
      this.removal(entry),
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
        h(Listing, { route: "batches", title: "Catalogues", search, describe: ofBatch, more: totalsOf })),
    ];
  }
}
