/** A simulated run: the state, or the jobs and the servers, as steps over time. Its numbers are on its own figure. */
function path(_data, _view, width, figure) {
  const { colour, count, fit, number, numberAxis } = axes;
  const { timeLabel, points, levels, names } = JSON.parse(figure.dataset.path);
  const hasServers = points[0].servers != null;
  const servers = hasServers ? points.map((point) => point.servers) : [];
  const x = numberAxis(points.map((point) => point.time));
  const isWhole = levels.every(Number.isInteger);
  const y = numberAxis([...levels, ...servers], (tick) => (names ? fit(names[tick] ?? "", width / 4) : number(tick, 12)), isWhole ? 1 : 0);
  const isCrowded = x.axis.size * x.axis.values().length > width - y.axis.size;
  const steps = (name, dash) => ({ stroke: colour(name), dash, width: 2, paths: uPlot.paths.stepped({ align: 1 }), points: { show: points.length === 1 } });
  return {
    data: [points.map((point) => x.height(point.time)), levels.map(y.height), ...(hasServers ? [servers.map(y.height)] : [])],
    padding: [10, Math.max(8, x.axis.size / 2), 0, 0],
    scales: { x: { time: false, ...x.scale }, y: y.scale },
    axes: [{ ...x.axis, label: timeLabel, labelSize: 16, size: 28, values: () => x.axis.values().map((tick, at) => (isCrowded && at % 2 ? "" : tick)) }, y.axis],
    series: [{}, steps("accent"), ...(hasServers ? [steps("lane-3", [6, 5])] : [])],
    readout(at) {
      const { time, state, action, jobs } = points[at];
      return `At ${number(time, 4)}: ${hasServers ? `jobs ${count(jobs)}, servers on ${count(servers[at])}` : `state ${state}`}, action ${action}`;
    },
  };
}
