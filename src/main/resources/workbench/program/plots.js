/** Draws a decision against one variable or two. An axis is `{label, values}`, with its values in order. */
import { tags } from "../html.js";

const { div, li, line, path, rect, svg, text, title, ul } = tags;

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [640, 340, 76, 16, 12, 48];
const MOST_TICKS = 12;
const NAMED = ["#0b5c97", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#55606f"];

/** Each value has a band of the same width. */
function bands({ values }, from, to) {
  const places = new Map(values.map((value, at) => [value, at]));
  const step = (to - from) / values.length;
  return { step, start: (value) => from + step * places.get(value), middle: (value) => from + step * (places.get(value) + 0.5) };
}

function ticks({ values }) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, values.length / MOST_TICKS)));
  const every = [1, 2, 5, 10].map((times) => times * power).find((each) => values.length / each <= MOST_TICKS);
  return values.filter((_, at) => at % every === 0);
}

function frame(across, up, description, draw) {
  const [x, y] = [bands(across, LEFT, WIDTH - RIGHT), bands(up, HEIGHT - BOTTOM, TOP)];
  return svg({ viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": description },
    ticks(up).map((value) => [
      line({ x1: LEFT, x2: WIDTH - RIGHT, y1: y.middle(value), y2: y.middle(value) }),
      text({ x: LEFT - 8, y: y.middle(value) + 4, "text-anchor": "end" }, value),
    ]),
    ticks(across).map((value) => text({ x: x.middle(value), y: HEIGHT - BOTTOM + 18, "text-anchor": "middle" }, value)),
    text({ class: "name", x: (LEFT + WIDTH - RIGHT) / 2, y: HEIGHT - 6, "text-anchor": "middle" }, across.label),
    text({ class: "name", transform: `translate(14 ${(TOP + HEIGHT - BOTTOM) / 2}) rotate(-90)`, "text-anchor": "middle" }, up.label),
    draw(x, y));
}

/** Each point is `{x, value}`. A state that is not reached leaves a gap. */
export function steps(across, decision, points) {
  const description = `${decision.label} against ${across.label}`;
  return frame(across, decision, description, (x, y) => {
    const ordered = points.map((point) => ({ ...point, left: x.start(point.x) })).sort((one, other) => one.left - other.left);
    const joins = (at) => at > 0 && ordered[at].left - ordered[at - 1].left < 1.5 * x.step;
    const moves = ordered.map(({ left, value }, at) => `${joins(at) ? "V" : `M${left.toFixed(2)} `}${y.middle(value).toFixed(1)}H${(left + x.step).toFixed(2)}`);
    return path({ d: moves.join("") });
  });
}

/** Numbers go from light to dark, and names each have a colour. */
function colourOf({ values }, value) {
  const at = values.indexOf(value);
  const isNamed = typeof value === "string" && values.length <= NAMED.length;
  return isNamed ? NAMED[at] : `hsl(${190 + (35 * at) / values.length} 70% ${88 - (66 * at) / Math.max(1, values.length - 1)}%)`;
}

/** Each point is `{x, y, value}`. Where the cells are large enough, each shows its value. */
export function cells(across, up, decision, points) {
  const description = `${decision.label} against ${across.label} and ${up.label}`;
  const cell = (x, y) => (point) => {
    const fits = Math.abs(y.step) >= 12 && x.step >= 7 * String(point.value).length + 4;
    const isDark = typeof point.value === "number" && 2 * decision.values.indexOf(point.value) >= decision.values.length;
    return [
      rect({ x: x.start(point.x), y: y.start(point.y) + y.step, width: x.step, height: -y.step, fill: colourOf(decision, point.value) },
        title(`${across.label} = ${point.x}, ${up.label} = ${point.y}: ${decision.label} = ${point.value}`)),
      fits && typeof point.value === "number" && text({ class: isDark ? "cell on-dark" : "cell", x: x.middle(point.x), y: y.middle(point.y) + 4, "text-anchor": "middle" }, point.value),
    ];
  };
  const key = (value) => li(svg({ viewBox: "0 0 1 1", "aria-hidden": true }, rect({ width: 1, height: 1, fill: colourOf(decision, value) })), value);
  return div(
    frame(across, up, description, (x, y) => points.map(cell(x, y))),
    ul({ class: "key", "aria-label": `Values of ${decision.label}` }, ticks(decision).map(key)));
}
