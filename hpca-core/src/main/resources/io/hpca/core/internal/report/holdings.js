// The heat map of weights: one strip an asset, one pixel a period, stretched by the style sheet.
(() => {
  const BASIS_POINTS_A_PERCENT = 100;
  const TICKS = 5;
  const labels = report.timeline.labels;
  const periods = labels.length - 1;
  const percent = (weight) => `${(weight / BASIS_POINTS_A_PERCENT).toFixed(2)}%`;

  function add(parent, tag, properties = {}) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  const root = document.getElementById("holdings");
  const tabs = add(root, "div", { className: "tabs" });
  const heat = add(root, "div", { className: "heat" });
  const readout = add(root, "p", { className: "readout" });
  let shown = 0;

  function strip(row, colour, fullWeight) {
    add(heat, "span", { textContent: row.name, title: row.name });
    const canvas = add(heat, "canvas", { width: periods, height: 1 });
    // Sharp edges would drop periods where there are more of them than pixels.
    canvas.style.imageRendering = periods < root.clientWidth / 2 ? "pixelated" : "auto";
    const context = canvas.getContext("2d");
    context.fillStyle = row.rest ? style("--muted") : colour;
    row.weights.forEach((weight, period) => {
      const share = weight / (row.rest ? 100 * BASIS_POINTS_A_PERCENT : fullWeight);
      context.globalAlpha = weight > 0 ? 0.12 + 0.88 * share : 0;
      context.fillRect(period, 0, 1, 1);
    });
    canvas.onpointermove = canvas.onpointerdown = (event) => {
      const position = Math.floor((event.offsetX / canvas.clientWidth) * periods);
      const period = Math.max(0, Math.min(periods - 1, position));
      readout.textContent = `${row.name}: ${percent(row.weights[period])} at ${labels[period]}`;
    };
  }

  function show(index) {
    shown = index;
    [...tabs.children].forEach((tab, i) => tab.setAttribute("aria-pressed", i === index));
    const { rows, colour } = report.holdings[index];
    const fullWeight = rows
      .filter((row) => !row.rest)
      .reduce((most, row) => row.weights.reduce((a, b) => Math.max(a, b), most), 1);
    heat.replaceChildren();
    rows.forEach((row) => strip(row, seriesColour(colour), fullWeight));
    const ticks = add(heat, "div", { className: "ticks" });
    for (let tick = 0; tick < TICKS; tick++) {
      add(ticks, "span", { textContent: labels[Math.round((tick * periods) / (TICKS - 1))] });
    }
    readout.textContent = `Full colour is ${percent(fullWeight)}. Point at a strip to read a weight.`;
  }

  report.holdings.forEach(({ strategy, colour }, index) => {
    const tab = add(tabs, "button", { textContent: strategy, onclick: () => show(index) });
    tab.style.setProperty("--colour", `var(--series-${colour})`);
  });
  darkScheme.addEventListener("change", () => show(shown));
  show(0);
})();
