/** One policy: a look-up, its versions and its readers. */
import { call, token } from "../api.js";
import { Component, action, focusSoon, h, tags } from "../html.js";
import { AS_JSON, READERS_HINT, everyOf, factsOf, faultOf, field, readersIn, submitted } from "./shared.js";
import { TryIt } from "./try.js";

const { button, div, form, h1, h2, li, p, section, ul } = tags;

/** Takes `{name}`. */
export class PolicyPage extends Component {
  route = `policies/${this.props.name}`;
  onProblem = (problem) => this.setState({ problem });

  componentDidMount() {
    Promise.all([everyOf(`${this.route}/versions`, "versions"), everyOf("policies", "policies")]).then(([versions, policies]) => {
      const readers = policies.find(({ name }) => name === this.props.name)?.readers;
      this.setState({ versions, isOwn: Boolean(readers), readers: readers?.join(", ") });
    }, this.onProblem);
  }

  remove({ version }) {
    call(`${this.route}/versions/${version}`, { method: "DELETE" }).then(() => {
      const versions = this.state.versions.filter((each) => each.version !== version);
      if (versions.length) {
        this.setState({ versions, problem: undefined });
        focusSoon("versions");
      } else {
        location.hash = "#/policies";
      }
    }, this.onProblem);
  }

  share() {
    const body = JSON.stringify({ readers: readersIn(this.state.readers) });
    call(`${this.route}/readers`, { method: "PUT", body, headers: AS_JSON }).then(() => this.setState({ isShared: true, problem: undefined }), this.onProblem);
  }

  item = (entry, at, versions) => {
    const isAsked = this.state.toDelete === entry.version;
    const ask = () => this.setState({ toDelete: isAsked ? undefined : entry.version });
    const effect = versions.length === 1 ? "Every look-up will then fail." : at === 0 ? `Look-ups will go back to version ${versions[1].version}.` : "Look-ups that name this version will fail.";
    return li({ key: entry.version },
      this.state.isOwn && action(isAsked ? "Keep" : "Delete", ask, { class: "quiet", "aria-label": `${isAsked ? "Keep" : "Delete"} version ${entry.version}` }),
      isAsked && action("Delete it for good", () => this.remove(entry)),
      p({ class: "hint" }, factsOf(entry)),
      isAsked && p({ class: "note", role: "alert" }, effect),
      entry.sentence && p(entry.sentence),
      at === 0 && entry.warnings.map((warning) => p({ class: "note" }, warning)));
  };

  render({ name }, { versions, isOwn, readers, isShared, problem }) {
    const onInput = ({ target }) => this.setState({ readers: target.value, isShared: false });
    return [
      h1({ id: "title", tabindex: -1 }, name),
      faultOf(problem),
      versions?.length > 0 && div({ class: "cards policy" },
        h(TryIt, { key: versions[0].version, latest: versions[0] }),
        section({ id: "versions", class: "card", "aria-label": "Versions", tabindex: -1 },
          h2("Versions"),
          ul({ class: "earlier" }, versions.map(this.item)),
          isOwn && token.get() && form({ onSubmit: submitted(() => this.share()) },
            field("readers", "Readers", READERS_HINT, { value: readers, onInput }),
            div({ class: "buttons" }, p({ role: "status" }, isShared && "Saved."), button({ type: "submit" }, "Save the readers"))))),
    ];
  }
}
