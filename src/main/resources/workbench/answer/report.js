/** The service's own report. It is fetched, and not linked, so that the token goes with it. */
import { call } from "../api.js";
import { Component, action, tags } from "../html.js";
import { saver } from "./downloads.js";

const { div, iframe } = tags;

/** Takes `{path, run, onProblem, onShown}`. */
export class Report extends Component {
  componentDidMount() {
    call(`${this.props.path}/report`).then((response) => response.text()).then((html) => this.setState({ html }), this.props.onProblem);
  }

  /** The frame is as tall as its page, so that there is one scroll bar. */
  fit(frame) {
    const page = frame.contentDocument.documentElement;
    page.classList.add("framed");
    frame.contentWindow.dispatchEvent(new Event("resize"));
    const resize = () => (frame.height = Math.ceil(page.getBoundingClientRect().height));
    new frame.contentWindow.ResizeObserver(() => requestAnimationFrame(resize)).observe(page);
    resize();
    this.props.onShown();
  }

  render(props, { html }) {
    return html && div(
      div({ class: "buttons" },
        action("Print", () => document.getElementById("report").contentWindow.print()),
        saver(props, "Save the report", `${props.path}/report`, "report", "html")),
      iframe({ id: "report", title: "The report", srcdoc: html, onLoad: (event) => this.fit(event.target) }));
  }
}
