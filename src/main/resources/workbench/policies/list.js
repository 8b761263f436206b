/** The policies that the caller owns or may read. */
import { Component, tags } from "../html.js";
import { everyOf, factsOf, faultOf } from "./shared.js";

const { a, h1, li, p, section, ul } = tags;

export class PolicyList extends Component {
  componentDidMount() {
    everyOf("policies", "policies").then((policies) => this.setState({ policies }), (problem) => this.setState({ problem }));
  }

  render(_, { policies, problem }) {
    const item = ({ name, readers, latest }) => li({ key: name },
      a({ href: `#/policies/${name}` }, name),
      latest.sentence && p(latest.sentence),
      p({ class: "hint" }, factsOf(latest), !readers && " · Shared with you"));
    return [
      h1({ id: "title", tabindex: -1 }, "Policies in service"),
      section({ id: "policies", class: "card", "aria-labelledby": "title" },
        faultOf(problem),
        !problem && !policies?.length && p({ role: "status" }, policies ? "There are none yet. Under any answer, choose “Put this policy in service”." : "Looking…"),
        ul({ class: "earlier" }, policies?.map(item))),
    ];
  }
}
