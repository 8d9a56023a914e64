// Draws each .plot element from the page's data. Names reach the page only as text nodes.
const report = JSON.parse(document.getElementById("data").textContent);
const darkScheme = matchMedia("(prefers-color-scheme: dark)");

const style = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();
const seriesColour = (index) => style(index < 0 ? "--ink" : `--series-${index}`);

(() => {
  const SECONDS_A_DAY = 86400;
  const timeline = (chart) => chart.timeline ?? report.timeline;
  const times = ({ days, labels }) => days?.map((day) => day * SECONDS_A_DAY) ?? labels.map((_, i) => i);

  const brief = (value) => String(Number(value.toPrecision(6)));
  const tick = (unit, value) => (unit === "PERCENT" ? `${brief(100 * value)}%` : brief(value));
  const reading = (unit, value) =>
    unit === "PERCENT" ? `${(100 * value).toFixed(2)}%` : value.toFixed(1);

  function axis(options) {
    return {
      stroke: () => style("--muted"),
      font: `11px ${style("--font")}`,
      grid: { stroke: () => style("--grid"), width: 1 },
      ticks: { show: false },
      ...options,
    };
  }

  function xAxis(chart) {
    const common = { grid: { show: false }, size: 28, space: 70 };
    const named = { ...common, label: chart.xName, labelSize: 16, labelFont: `11px ${style("--font")}` };
    if (chart.xUnit === "NUMBER") {
      return axis({ ...named, splits: () => chart.x });
    }
    if (chart.xUnit === "PERCENT") {
      return axis({ ...named, values: (_, ticks) => ticks.map((x) => tick("PERCENT", x)) });
    }
    if (timeline(chart).days) {
      const space = (_u, _axis, from, to) => (to - from > 5 * 365 * SECONDS_A_DAY ? 38 : common.space);
      return axis({ ...common, space, values: (_, ticks, _axis, _space, step) => dateTicks(ticks, step) });
    }
    return axis({ ...common, values: (_, ticks) => ticks.map((i) => timeline(chart).labels[i] ?? "") });
  }

  function dateTicks(ticks, step) {
    const days = step / SECONDS_A_DAY;
    const length = days > 360 ? "2020".length : days > 27 ? "2020-01".length : "2020-01-31".length;
    return ticks.map((time) =>
      time % SECONDS_A_DAY === 0 ? new Date(1000 * time).toISOString().slice(0, length) : "",
    );
  }

  function xSeries(chart) {
    const text = (value, index) => {
      if (chart.xUnit === "TIME") return timeline(chart).labels[index];
      return `${chart.xName} ${chart.xUnit === "PERCENT" ? reading("PERCENT", value) : value}`;
    };
    return { label: " ", value: (_, value, _series, index) => (value == null ? "" : text(value, index)) };
  }

  function series(chart, { name, colour, mark, values }) {
    const paint = () => (mark === "BARS" ? style("--bars") : seriesColour(colour));
    const lone = values.filter((value) => value != null).length === 1;
    return {
      label: name,
      stroke: paint,
      width: { THIN: 1, BARS: 0, DOTS: 2 }[mark] ?? 1.6,
      dash: mark === "DASHED" ? [4 * devicePixelRatio, 3 * devicePixelRatio] : undefined,
      fill: mark === "BARS" ? paint : undefined,
      paths: mark === "BARS" ? uPlot.paths.stepped({ align: 1 }) : undefined,
      points: { show: mark === "DOTS" || lone, size: 7, fill: paint },
      spanGaps: true,
      pxAlign: 0,
      value: (_, value) => (value == null ? "" : reading(chart.yUnit, value)),
    };
  }

  function xScale(chart) {
    if (chart.xUnit === "TIME") return { time: timeline(chart).days != null };
    const last = chart.x.at(-1);
    // Marks at the ends need room. Any other range comes from zooming, and is kept.
    const roomy = (_, least, most) => (least === chart.x[0] && most === last ? [0, 1.04 * last || 1] : [least, most]);
    return chart.fromZero && chart.series.every(({ mark }) => mark === "DOTS")
      ? { time: false, range: roomy }
      : { time: false };
  }

  function draw(element) {
    const chart = report.charts[element.dataset.chart];
    const size = () => ({ width: element.clientWidth, height: element.clientWidth < 420 ? 220 : 260 });
    const fromZero = (_, _least, most) => [0, most > 0 ? 1.06 * most : 1];
    const plot = new uPlot(
      {
        ...size(),
        padding: [8, 14, 0, 0],
        tzDate: (time) => uPlot.tzDate(new Date(1000 * time), "Etc/UTC"),
        scales: {
          x: xScale(chart),
          y: chart.fromZero ? { range: fromZero } : {},
        },
        axes: [
          xAxis(chart),
          axis({ size: 46, values: (_, ticks) => ticks.map((y) => tick(chart.yUnit, y)) }),
        ],
        series: [xSeries(chart), ...chart.series.map((one) => series(chart, one))],
        legend: { markers: { width: 0, fill: (u, index) => u.series[index].stroke(u, index) } },
        cursor: { y: false },
      },
      [chart.x ?? times(timeline(chart)), ...chart.series.map((one) => one.values)],
      element,
    );
    // The position under the pointer reads best after the names.
    const position = element.querySelector(".u-series");
    position.parentNode.append(position);
    new ResizeObserver(() => requestAnimationFrame(() => plot.setSize(size()))).observe(element);
    darkScheme.addEventListener("change", () => plot.redraw());
  }

  document.querySelectorAll(".plot").forEach(draw);
})();
