/** Under a job's report: keeps its policy under a name. */
import { post, token } from "../api.js";
import { Component, tags } from "../html.js";
import { AS_JSON, READERS_HINT, faultOf, field, readersIn, submitted } from "./shared.js";

const { a, button, details, div, form, option, p, select, summary } = tags;
const NAME = /^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$/;

/** The report leads with the advice, so that comes first. */
const choicesOf = ({ advice, approximation }) => [
  advice && ["advice", "The advice, as the report gives it"],
  !approximation && ["optimal", "The optimum, state by state"],
].filter(Boolean);

/** Takes `{run}`. */
export class Publish extends Component {
  state = { name: "", readers: "", policy: choicesOf(this.props.run.result)[0][0] };

  /** Pressing twice, or again after a reply was lost, makes one version. */
  key = String(crypto.getRandomValues(new Uint32Array(4)));

  edit = (part) => ({
    value: this.state[part],
    onInput: ({ target }) => {
      this.key = String(crypto.getRandomValues(new Uint32Array(4)));
      this.setState({ [part]: target.value, problem: undefined });
    },
  });

  publish() {
    const name = this.state.name.trim();
    if (!NAME.test(name)) {
      this.setState({ problem: { message: "Give a name of up to 100 letters from A to Z, digits, dots and hyphens, such as encoder-pool." } });
      return;
    }
    const readers = readersIn(this.state.readers);
    const body = JSON.stringify({ job: this.props.run.id, policy: this.state.policy, readers: readers.length ? readers : undefined });
    post(`policies/${name}/versions`, body, { ...AS_JSON, "Idempotency-Key": this.key }).then(
      (published) => this.setState({ published, problem: undefined }),
      (problem) => this.setState({ problem, published: undefined }));
  }

  render({ run }, { published, problem }) {
    const choices = choicesOf(run.result).map(([value, words]) => option({ value }, words));
    return details({ id: "publish", class: "card" },
      summary("Put this policy in service"),
      p("A published policy is kept after this answer expires, and a program can ask it what to do."),
      form({ onSubmit: submitted(() => this.publish()) },
        field("policy-name", "Name", "If you have published under this name before, its callers get this version at once.", this.edit("name")),
        choices.length > 1 && field("policy-which", "Follow", undefined, this.edit("policy"), (props) => select(props, choices)),
        token.get() && field("policy-readers", "Readers", `${READERS_HINT} Leave it empty to keep those that there are.`, this.edit("readers")),
        faultOf(problem),
        div({ class: "buttons" },
          p({ role: "status" }, published && [`Published as version ${published.version}. `, a({ href: `#/policies/${published.name}` }, `Try ${published.name}`)]),
          button({ type: "submit" }, "Publish"))));
  }
}
