/** Text, colours and axes for the charts. */
const axes = (() => {
  const FONT = `12px ${getComputedStyle(document.body).fontFamily}`;
  const WIDEST_TICK = 96;
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = FONT;

  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  const widthOf = (text) => ruler.measureText(text).width;
  const count = (value) => value.toLocaleString("en-US");
  const indexes = (array) => array.map((_, index) => index);

  function number(value, digits = 6) {
    const size = Math.abs(value);
    return size !== 0 && (size < 1e-6 || size >= 1e9)
      ? Number(value.toPrecision(digits)).toExponential().replace("e+", "e")
      : (value + 0).toLocaleString("en-US", { maximumSignificantDigits: digits });
  }

  const percent = (share) => (share > 0 && share < 1e-6 ? "under 0.0001%" : `${number(100 * share, 3)}%`);

  function fit(text, width) {
    const letters = Array.from(text);
    let fitted = text;
    for (let keep = letters.length - 1; keep > 1 && widthOf(fitted) > width; keep--) {
      const tail = keep >> 1;
      fitted = `${letters.slice(0, keep - tail).join("")}…${letters.slice(-tail).join("")}`;
    }
    return fitted;
  }

  function axis(options) {
    const line = { stroke: colour("rule"), width: 1 };
    return { font: FONT, labelFont: FONT, stroke: colour("soft"), grid: line, ticks: { ...line, size: 4 }, ...options };
  }

  /**
   * A vertical axis that covers these values at round numbers. Points are plotted as heights from 0 to 1, because a
   * model's values may be far larger, smaller or closer together than uPlot can find ticks for.
   */
  function numberAxis(values, label = (tick) => number(tick, 12), leastStep = 0) {
    const least = Math.min(...values);
    const greatest = Math.max(...values);
    const size = Math.max(-least, greatest);
    const rough = Math.max(greatest / 5 - least / 5, size * 1e-9, leastStep, size > 0 ? 1e-300 : 1);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * ([1, 2, 5].find((times) => times * power >= rough) ?? 10);
    const bottom = Math.floor(least / step + 0.01);
    const steps = Math.max(1, Math.ceil(greatest / step - 0.01) - bottom);
    const labels = Array.from({ length: steps + 1 }, (_, at) => label((bottom + at) * step));
    return {
      height: (value) => (value / step - bottom) / steps,
      scale: { range: () => [-0.02, 1.02] },
      axis: axis({
        splits: () => indexes(labels).map((at) => at / steps),
        values: () => labels,
        size: Math.max(...labels.map(widthOf)) + 14,
      }),
    };
  }

  /** Where names are too long for a tick, drops the words that they all start or end with. */
  function distinguish(names) {
    const words = names.map((name) => name.match(/[\p{L}\p{N}]+|[^]/gu) ?? []);
    const allShare = (at) => words.every((each) => each.length > 1 && each.at(at) === words[0].at(at));
    let before = "";
    let after = "";
    if (names.some((name) => widthOf(name) > WIDEST_TICK)) {
      for (; allShare(0); before = "…") words.forEach((each) => each.shift());
      for (; allShare(-1); after = "…") words.forEach((each) => each.pop());
    }
    return words.map((each) => fit(before + each.join("") + after, WIDEST_TICK));
  }

  /** The axis of a view. A band is drawn at its index, and labelled by its first state or depth. */
  function bandAxis(data, view) {
    const labels = data.line
      ? distinguish(view.names.slice(0, -1))
      : indexes(view.probability).map((band) => count(view.first + band * view.width));
    const widest = Math.max(...labels.map(widthOf));
    // Where states are numbered, ticks fall on round numbers even if the view does not start at one.
    const start = (data.line ? Number(view.names[0]) : view.first) / view.width;
    const shift = Number.isInteger(start) && labels.length > 8 ? start : 0;
    const splits = (plot) => {
      const room = plot.bbox.width / uPlot.pxRatio / labels.length;
      const step = [1, 2, 5, 10, 20, 25, 50].find((bands) => bands * room >= widest + 14) ?? 100;
      return indexes(labels)
        .filter((band) => (band + shift) % step === 0)
        .map((band) => (view.width === 1 ? band : band - 0.5));
    };
    return axis({
      label: data.line ? data.axis ?? "State" : "Depth in the tree",
      labelSize: 16,
      size: 28,
      grid: { show: false },
      splits,
      values: (_, ticks) => ticks.map((tick) => labels[Math.ceil(tick)]),
      overhang: widest / 2,
    });
  }

  /** The axis of a map, across or up, with a label on as many cells as there is room for. */
  function cellAxis(names, label, isAcross) {
    const labels = distinguish(names);
    const widest = Math.max(...labels.map(widthOf));
    const start = Number(names[0]) / (names[1] - names[0]);
    const shift = Number.isInteger(start) ? start : 0;
    const splits = (plot) => {
      const room = (isAcross ? plot.bbox.width : plot.bbox.height) / uPlot.pxRatio / labels.length;
      const step = [1, 2, 5, 10, 20, 25, 50].find((cells) => cells * room >= (isAcross ? widest + 14 : 18)) ?? 100;
      return indexes(labels).filter((cell) => (cell + shift) % step === 0);
    };
    const size = isAcross ? 28 : widest + 14;
    return axis({ label, labelSize: 16, size, grid: { show: false }, splits, values: (_, ticks) => ticks.map((tick) => labels[tick]) });
  }

  const bandScale = (view) => ({ time: false, range: () => [-0.5, view.probability.length - 0.5] });

  function passAxis() {
    const incrs = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((power) => [power, 2 * power, 5 * power]);
    return axis({ label: "Pass", labelSize: 16, size: 28, grid: { show: false }, incrs, values: (_, ticks) => ticks.map(count) });
  }

  const passScale = (passes) => ({ time: false, range: () => [passes[0].pass - 0.5, passes.at(-1).pass + 0.5] });

  return { FONT, colour, widthOf, count, indexes, number, percent, fit, axis, numberAxis, bandAxis, cellAxis, bandScale, passAxis, passScale };
})();
