/** The service's own report. It is fetched, and not linked, so that the token goes with it. */
import { call } from "../api.js";
import { Component, action, tags } from "../html.js";
import { nameOf, saveAs } from "./downloads.js";

const { div, iframe } = tags;

/** The report's links are relative to its own address, which a saved file does not have. Its own script hides them, but may not be run. */
const withoutLinks = (html) => html.replace(/(?<=<footer>\s*)<nav>.*?<\/nav>/s, "");

/** Takes `{path, run, onProblem, onShown}`. Its children stand beside its buttons. */
export class Report extends Component {
  componentDidMount() {
    const { path, onProblem } = this.props;
    call(`${path}/report`).then((response) => response.text()).then((html) => this.setState({ html: withoutLinks(html) }), onProblem);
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

  render({ run, children }, { html }) {
    return html && div(
      div({ class: "buttons" },
        children,
        action("Print", () => document.getElementById("report").contentWindow.print()),
        action("Save the report", () => saveAs(new Blob([html], { type: "text/html" }), nameOf(run, "report", "html")))),
      iframe({ id: "report", title: "The report", srcdoc: html, onLoad: (event) => this.fit(event.target) }));
  }
}
