/**
 * Draws each figure that has a data-chart attribute, from the JSON in the page. Users' text reaches the page only
 * through a canvas or textContent.
 */
const charts = (() => {
  const { FONT, colour, widthOf, count, indexes, number, percent, fit } = axes;
  const { axis, numberAxis, bandAxis, bandScale, passAxis, passScale } = axes;
  const AXIS_WIDTH = 60;
  const STRIP = 14;
  let plots = [];

  function place(data, view, band) {
    const first = view.first + band * view.width;
    const last = Math.min(first + view.width - 1, view.last);
    if (!data.line) {
      return first === last ? `Depth ${count(first)}` : `Depths ${count(first)} to ${count(last)}`;
    }
    return first === last ? `${data.axis ? `${data.axis}:` : "State"} ${view.names[band]}` : `${count(last - first + 1)} states from ${view.names[band]}`;
  }

  const lanesAt = (view, band) => indexes(view.states).filter((lane) => view.states[lane][band] > 0);
  const statesAt = (view, band) => view.states.reduce((sum, lane) => sum + lane[band], 0);

  function actionsAt(data, view, band) {
    const name = (lane) => view.otherNames[band] || data.lanes[lane].name;
    const describe = (lane) => `${name(lane)} in ${count(view.states[lane][band])}`;
    return lanesAt(view, band).map(statesAt(view, band) === 1 ? name : describe).join(", ");
  }

  /** One named strip for each action, above bars for the share of time. */
  function policy(data, view, width) {
    const bands = indexes(view.probability);
    const lanes = indexes(view.states).filter((lane) => view.states[lane].some((states) => states > 0));
    const longest = Math.max(...lanes.map((lane) => widthOf(data.lanes[lane].name))) + 12;
    const beside = longest <= Math.max(AXIS_WIDTH, width / 5);
    const gutter = beside ? Math.max(AXIS_WIDTH, longest) : AXIS_WIDTH;
    const row = STRIP + (beside ? 6 : 22);
    const highest = Math.max(...view.probability);
    const hasBars = highest >= 1e-6;
    const isMain = view.focus === "TIME" || (view.focus === "WHOLE" && !data.views.some(({ focus }) => focus === "TIME"));
    const top = lanes.length * row + (hasBars ? 34 : 0);
    const colours = data.lanes.map((lane) => colour(`lane-${lane.colour}`));
    const x = bandAxis(data, view);

    function draw(plot) {
      const { ctx, bbox } = plot;
      const px = uPlot.pxRatio;
      const edge = (band) => Math.round(bbox.left + (band * bbox.width) / bands.length);
      const write = (text, left, middle, align, fill) => {
        Object.assign(ctx, { font: FONT.replace("12", 12 * px), textAlign: align, textBaseline: "middle" });
        ctx.fillStyle = colour(fill);
        ctx.fillText(text, left, middle * px);
      };
      ctx.save();
      lanes.forEach((lane, at) => {
        const bottom = (at + 1) * row;
        const name = data.lanes[lane].name;
        if (beside) {
          write(name, bbox.left - 8 * px, bottom - STRIP / 2, "right", "ink");
        } else {
          write(fit(name, width - gutter), bbox.left, bottom - STRIP - 8, "left", "ink");
        }
        ctx.fillStyle = colour("page");
        ctx.fillRect(bbox.left, (bottom - STRIP) * px, bbox.width, STRIP * px);
        ctx.fillStyle = colours[lane];
        for (const band of bands.filter((band) => view.states[lane][band] > 0)) {
          // Even one state in ten thousand leaves a mark, and only a band of one action fills its strip.
          const share = view.states[lane][band] / statesAt(view, band);
          const height = Math.round(px * (share === 1 ? STRIP : 4 + share * (STRIP - 7)));
          ctx.fillRect(edge(band), Math.round(bottom * px) - height, edge(band + 1) - edge(band), height);
        }
      });
      if (hasBars) {
        write("Share of time", bbox.left, top - 12, "left", "soft");
        const floor = bbox.top + bbox.height;
        for (const band of bands) {
          const here = lanesAt(view, band);
          const span = edge(band + 1) - edge(band);
          const gap = span > 4 * px ? Math.max(1, Math.round(span / 10)) : 0;
          const height = floor - plot.valToPos(view.probability[band], "y", true);
          ctx.fillStyle = here.length === 1 ? colours[here[0]] : colour("soft");
          ctx.fillRect(edge(band) + gap / 2, floor - height, span - gap, height);
        }
      }
      ctx.restore();
    }

    return {
      data: [bands, view.probability],
      height: top + (!hasBars ? 48 : isMain ? 200 : 120),
      padding: [top, Math.max(8, x.overhang), 0, 0],
      scales: { x: bandScale(view), y: { range: () => [0, hasBars ? Math.min(1, highest * 1.08) : 1] } },
      axes: [x, axis({ size: gutter, values: (_, ticks) => ticks.map(percent), ...(hasBars ? {} : { splits: () => [] }) })],
      series: [{}, { paths: () => null, points: { show: false } }],
      draw,
      readout: (band) =>
        `${place(data, view, band)}: ${actionsAt(data, view, band)}; ${percent(view.probability[band])} of the time`,
    };
  }

  function line(name, points, dash) {
    const stroke = colour(name);
    return { stroke, dash, width: 2, pxAlign: 0, points: { show: points <= 32, size: 5, fill: stroke } };
  }

  /** The value of each state or, where a band holds several, the range of their values. */
  function values(data, view) {
    const bands = indexes(view.probability);
    const x = bandAxis(data, view);
    const y = numberAxis([...view.lowValue, ...view.highValue]);
    const range = (band) => [...new Set([view.lowValue[band], view.highValue[band]].map((value) => number(value)))];
    return {
      data: [bands, view.highValue.map(y.height), view.lowValue.map(y.height)],
      padding: [10, Math.max(8, x.overhang), 0, 0],
      scales: { x: bandScale(view), y: y.scale },
      axes: [x, y.axis],
      series: [{}, line("accent", bands.length), line("accent", bands.length)],
      bands: [{ series: [1, 2], fill: `${colour("accent")}26` }],
      readout: (band) => `${place(data, view, band)}: ${range(band).join(" to ")}`,
    };
  }

  /** The optimum as one number varies, beside the figure for the job's own policy. */
  function curve({ curve: { xLabel, at, best, kept, stable } }, _, width) {
    const x = numberAxis(at);
    const y = numberAxis([...best, ...kept].filter((value) => value != null));
    const heights = (series) => series.map((value) => (value == null ? null : y.height(value)));
    const isCrowded = x.axis.size * x.axis.values().length > width - y.axis.size;
    const ticks = x.axis.values().map((tick, index) => (isCrowded && index % 2 ? "" : tick));
    function shade(plot) {
      const [from, to] = [stable.from, stable.to].map((end) => plot.valToPos(x.height(end), "x", true));
      plot.ctx.fillStyle = `${colour("lane-2")}26`;
      plot.ctx.fillRect(from, plot.bbox.top, Math.max(to - from, 2), plot.bbox.height);
    }
    return {
      data: [at.map(x.height), heights(kept), heights(best)],
      height: 260,
      padding: [10, Math.max(8, x.axis.size / 2), 0, 0],
      scales: { x: { time: false, ...x.scale }, y: y.scale },
      axes: [{ ...x.axis, label: xLabel, labelSize: 16, size: 28, values: () => ticks }, y.axis],
      series: [{}, line("lane-3", at.length, [6, 5]), line("accent", at.length)],
      draw: stable && shade,
      readout: (index) => `${xLabel} ${number(at[index])}: ${best[index] == null ? "no answer" : number(best[index])}`
        + (kept[index] == null ? "" : `, or ${number(kept[index])} with the rule above`),
    };
  }

  function bounds({ passes }) {
    const y = numberAxis(passes.flatMap((pass) => [pass.lower, pass.upper]));
    const heights = (bound) => passes.map((pass) => y.height(pass[bound]));
    return {
      data: [passes.map((pass) => pass.pass), heights("upper"), heights("lower")],
      scales: { x: passScale(passes), y: y.scale },
      axes: [passAxis(), y.axis],
      series: [{}, line("accent", passes.length), line("lane-3", passes.length, [6, 5])],
      bands: [{ series: [1, 2], fill: `${colour("accent")}1a` }],
      readout: (at) => `Pass ${passes[at].pass}: from ${number(passes[at].lower, 10)} to ${number(passes[at].upper, 10)}`,
    };
  }

  function gap({ passes }) {
    const gaps = passes.map((pass) => Math.min(Math.max(0, pass.upper - pass.lower), Number.MAX_VALUE));
    // A gap of 0 has no logarithm, and is drawn at the resolution of the bounds.
    const floor = (at) => Number.EPSILON * (Math.abs(passes[at].upper) || gaps[0] || 1);
    const logs = gaps.map((size, at) => Math.log10(size || floor(at) || Number.MIN_VALUE));
    const y = numberAxis(logs, (power) => (power === 0 ? "1" : `1e${power}`), 1);
    return {
      data: [passes.map((pass) => pass.pass), logs.map(y.height)],
      scales: { x: passScale(passes), y: y.scale },
      axes: [passAxis(), y.axis],
      series: [{}, line("accent", passes.length)],
      readout: (at) => `Pass ${passes[at].pass}: gap ${number(gaps[at], 3)}, actions changed ${count(passes[at].changed)}`,
    };
  }

  function drawFigure(figure, data) {
    const box = figure.querySelector(".chart");
    const caption = figure.querySelector(".readout");
    // A page that the browser saved still holds the last drawing, less its pixels.
    box.replaceChildren();
    const width = figure.clientWidth;
    const kind = { policy, map, values, curve, bounds, gap, path, ...forecastCharts }[figure.dataset.chart];
    const { data: points, draw, readout, ...options } = kind(data, (kind === map ? data.maps : data.views)[figure.dataset.view], width, figure);
    const keepStill = (plot) => {
      const still = figure.querySelector(".still") ?? figure.appendChild(new Image());
      Object.assign(still, { className: "still", alt: box.ariaLabel, width, src: plot.ctx.canvas.toDataURL() });
    };
    const hooks = {
      draw: draw ? [draw, keepStill] : [keepStill],
      setCursor: [(plot) => (caption.textContent = plot.cursor.idx == null ? "" : readout(plot.cursor.idx, plot))],
    };
    const cursor = { y: false, drag: { x: false, y: false }, points: { show: false } };
    return new uPlot({ height: 220, ...options, width, hooks, cursor, legend: { show: false } }, points, box);
  }

  return {
    draw() {
      plots.forEach((plot) => plot.destroy());
      const data = JSON.parse(document.getElementById("chart-data").textContent);
      plots = [...document.querySelectorAll("figure[data-chart]")].map((figure) => drawFigure(figure, data));
    },
  };
})();
