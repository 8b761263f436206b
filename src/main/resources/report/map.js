/** A policy over two dimensions: a cell for each state, in its action's colour, under a key to the colours. */
const map = (() => {
  const { FONT, colour, widthOf, indexes, percent, fit, cellAxis } = axes;
  const KEY_ROW = 20;

  /** A few actions get distinct colours. Many are amounts, such as sizes of order, and get a scale of hues. */
  function coloursOf(actions) {
    const scale = (at) => at / (actions.length - 1);
    const shade = (at) => `hsl(${50 + 220 * scale(at)} 62% ${84 - 8 * scale(at) - 12 * (at % 2)}%)`;
    return [...indexes(actions).map((at) => (actions.length <= 7 ? `${colour(`lane-${at}`)}aa` : shade(at))), colour("lane-8")];
  }

  /** The middle one of an action's widest stretches along a row, which is where its name fits best. */
  function roomFor(grid, action) {
    let widest = [];
    grid.action.forEach((row, y) => {
      for (let from = row.indexOf(action), to = from; from >= 0; from = to = row.indexOf(action, to)) {
        while (row[to] === action) to++;
        const best = widest[0]?.cells ?? 0;
        widest = to - from > best ? [] : widest;
        to - from >= best && widest.push({ y, from, cells: to - from });
      }
    });
    return { ...widest[widest.length >> 1], rows: widest.length };
  }

  return (_, grid, width) => {
    const names = [...grid.actions, "other actions"];
    const used = indexes(names).filter((action) => grid.action.some((row) => row.includes(action)));
    const colours = coloursOf(grid.actions);
    const keyWidth = Math.min(width, Math.max(...used.map((action) => widthOf(names[action]))) + 32);
    const keyColumns = Math.floor(width / keyWidth);
    const top = Math.ceil(used.length / keyColumns) * KEY_ROW + 10;
    // The start of a horizon is certain, and would dwarf every other dot.
    const shares = grid.probability.flat().sort((a, b) => b - a);
    const busiest = shares[1] || shares[0];

    function draw({ ctx, bbox }) {
      const px = uPlot.pxRatio;
      const [across, up] = [bbox.width / grid.xNames.length, bbox.height / grid.yNames.length];
      const left = (x) => Math.round(bbox.left + x * across);
      const bottom = (y) => Math.round(bbox.top + bbox.height - y * up);
      const fill = (style, ...box) => Object.assign(ctx, { fillStyle: style }).fillRect(...box);
      const eachCell = (paint) => grid.action.forEach((row, y) => row.forEach((action, x) => action >= 0 && paint(action, x, y)));
      ctx.save();
      fill("#fff", bbox.left, bbox.top, bbox.width, bbox.height);
      eachCell((action, x, y) => fill(colours[action], left(x), bottom(y + 1), left(x + 1) - left(x), bottom(y) - bottom(y + 1)));
      eachCell((action, x, y) => {
        // Borders keep regions apart in black and white.
        if (x > 0 && grid.action[y][x - 1] !== action) fill("#fff", left(x), bottom(y + 1), px, up + 1);
        if (y > 0 && grid.action[y - 1][x] !== action) fill("#fff", left(x), bottom(y) - px, across + 1, px);
        const size = Math.sqrt(Math.min(1, grid.probability[y][x] / busiest));
        if (size > 0.1) {
          ctx.fillStyle = `${colour("ink")}80`;
          ctx.beginPath();
          ctx.ellipse(left(x + 0.5), bottom(y + 0.5), ...[across, up].map((side) => size * Math.min(0.45 * side, 8 * px)), 0, 0, 2 * Math.PI);
          ctx.fill();
        }
      });
      Object.assign(ctx, { font: FONT.replace("12", 12 * px), textBaseline: "middle" });
      used.forEach((action, at) => {
        const [x, y] = [(at % keyColumns) * keyWidth * px, (Math.floor(at / keyColumns) + 0.5) * KEY_ROW * px];
        fill(colours[action], x, y - 6 * px, 12 * px, 12 * px);
        Object.assign(ctx, { fillStyle: colour("ink"), textAlign: "left" }).fillText(fit(names[action], keyWidth - 20), x + 16 * px, y);
        const room = roomFor(grid, action);
        if (room.cells * across > (widthOf(names[action]) + 6) * px && (up >= 12 * px || room.rows * up >= 24 * px)) {
          const place = [names[action], left(room.from + room.cells / 2), bottom(room.y + 0.5)];
          Object.assign(ctx, { textAlign: "center", strokeStyle: "#fff", lineWidth: 3 * px, lineJoin: "round" }).strokeText(...place);
          ctx.fillText(...place);
        }
      });
      ctx.restore();
    }

    function readout(x, plot) {
      const y = Math.min(Math.max(Math.round(plot.posToVal(plot.cursor.top, "y")), 0), grid.yNames.length - 1);
      return `${grid.xLabel} ${grid.xNames[x]}, ${grid.yLabel} ${grid.yNames[y]}: ${names[grid.action[y][x]] ?? "no such state"}; `
        + `${percent(grid.probability[y][x])} of the time`;
    }

    const scale = (cells) => ({ time: false, range: () => [-0.5, cells.length - 0.5] });
    return {
      data: [indexes(grid.xNames), grid.xNames.map(() => 0)],
      height: top + 44 + Math.min(360, Math.max(150, 26 * grid.yNames.length)),
      padding: [top, 12, 0, 0],
      scales: { x: scale(grid.xNames), y: scale(grid.yNames) },
      axes: [cellAxis(grid.xNames, grid.xLabel, true), cellAxis(grid.yNames, grid.yLabel, false)],
      series: [{}, { paths: () => null, points: { show: false } }],
      draw,
      readout,
    };
  };
})();
