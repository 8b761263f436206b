/** The service's own report. It is fetched, and not linked, so that the token goes with it. */
import { address, call, token } from "../api.js";
import { Component, action, tags } from "../html.js";
import { nameOf, saveAs } from "./downloads.js";

const { div, iframe } = tags;

/** The report's links are relative to its own address, which neither a frame nor a saved file has. No link can carry a token. */
function withWorkingLinks(html, path) {
  const absolute = (_, href) => `<a target="_blank" href="${new URL(href, address(`${path}/report`))}"`;
  return html.replace(/(?<=<footer>\s*)<nav>.*?<\/nav>/s, (links) => (token.get() ? "" : links.replace(/<a href="([^"]*)"/g, absolute)));
}

/** Takes `{path, run, onProblem, onShown}`. */
export class Report extends Component {
  componentDidMount() {
    const { path, onProblem } = this.props;
    call(`${path}/report`).then((response) => response.text()).then((html) => this.setState({ html: withWorkingLinks(html, path) }), onProblem);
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

  render({ run }, { html }) {
    return html && div(
      div({ class: "buttons" },
        action("Print", () => document.getElementById("report").contentWindow.print()),
        action("Save the report", () => saveAs(new Blob([html], { type: "text/html" }), nameOf(run, "report", "html")))),
      iframe({ id: "report", title: "The report", srcdoc: html, onLoad: (event) => this.fit(event.target) }));
  }
}
