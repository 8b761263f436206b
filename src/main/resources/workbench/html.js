/** Elements as functions. Strings become text nodes, so users' text is never parsed as markup. */
import { h, isValidElement } from "./preact.js";

export { Component, h, render } from "./preact.js";

const areProps = (first) => first?.constructor === Object && !isValidElement(first);

/** `tags.p({class: "note"}, "text")`, where the attributes may be left out. */
export const tags = new Proxy({}, {
  get: (_, name) => (...parts) => (areProps(parts[0]) ? h(name, ...parts) : h(name, null, ...parts)),
});

export const action = (text, onClick, props) => tags.button({ type: "button", onClick, ...props }, text);

export const count = (number, one, many = `${one}s`) => `${number.toLocaleString("en-US")} ${number === 1 ? one : many}`;

/** Moves the keyboard's focus to an element that is about to be drawn. */
export function focusSoon(find) {
  setTimeout(() => {
    const element = typeof find === "string" ? document.getElementById(find) : find();
    for (let fold = element?.closest("details"); fold; fold = fold.parentElement.closest("details")) {
      fold.open = true;
    }
    element?.focus();
  });
}

/** Adds a feature's own styles, as in `addStyles("program/program.css")`. */
export const addStyles = (href) => document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));

export const figure = (value) => value.toLocaleString("en-US", Math.abs(value) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 });

export const problemBox = ({ title = "Something went wrong", message }) => tags.div({ class: "problem", role: "alert" }, tags.h2(title), tags.p(message));
