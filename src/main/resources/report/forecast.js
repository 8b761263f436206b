/** The charts of a sales history. Each reads its numbers from its own figure. The last period of the history is 0. */
const forecastCharts = (() => {
  const { colour, indexes, number, axis, numberAxis } = axes;

  function line(name, isDotted, dash, width = 2) {
    const stroke = colour(name);
    return { stroke, dash, width, pxAlign: 0, points: { show: isDotted, size: 5, fill: stroke } };
  }

  /** Lines over the periods from `first` on, with 0 always in view. */
  function overTime(first, unit, lines) {
    const periods = indexes(lines[0]).map((at) => first + at);
    const y = numberAxis([0, ...lines.flat().filter((value) => value != null)]);
    const label = `${unit[0].toUpperCase()}${unit.slice(1)} from the end of the history`;
    const incrs = [1, 2, 3, 6, 12, 26, 52, 100, 250];
    return {
      data: [periods, ...lines.map((values) => values.map((value) => (value == null ? null : y.height(value))))],
      scales: { x: { time: false, range: () => [first - 0.5, periods.at(-1) + 0.5] }, y: y.scale },
      axes: [axis({ label, labelSize: 16, size: 28, grid: { show: false }, incrs }), y.axis],
    };
  }

  function forecast(data, view, width, figure) {
    const { unit, path: { history, mean, low, high } } = JSON.parse(figure.dataset.series);
    const past = history.length;
    const ahead = (values) => [...history.map(() => null), ...values];
    const edge = line("accent", false, undefined, 0.01);
    return {
      ...overTime(1 - past, unit, [[...history, ...mean.map(() => null)], ahead(high), ahead(low), ahead(mean)]),
      height: 260,
      series: [{}, line("soft", past <= 60), edge, { ...edge }, line("accent", mean.length <= 12, [6, 5])],
      bands: [{ series: [2, 3], fill: `${colour("accent")}26` }],
      readout: (at) => `${at + 1 - past}: ` + (at < past
        ? (history[at] == null ? "not observed" : `sold ${number(history[at])}`)
        : `forecast ${number(mean[at - past])}, from ${number(low[at - past])} to ${number(high[at - past])}`),
    };
  }

  function replay(data, view, width, figure) {
    const { unit, stock, today } = JSON.parse(figure.dataset.series);
    const isDotted = stock.length <= 32;
    const rules = [[today, line("lane-3", isDotted, [6, 5])], [stock, line("accent", isDotted)]].filter(([values]) => values.length);
    return {
      ...overTime(1 - stock.length, unit, rules.map(([values]) => values)),
      series: [{}, ...rules.map(([, style]) => style)],
      readout: (at) => `${at + 1 - stock.length}: ${number(stock[at])}${today.length ? `, or ${number(today[at])} with today's rule` : ""}`,
    };
  }

  return { forecast, replay };
})();
