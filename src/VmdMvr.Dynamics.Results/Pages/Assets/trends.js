// Panels of trends on one time axis, with a shared cursor, event marks, and zoom by mouse or keyboard.
"use strict";

// Plotly reads some HTML in its labels, and users' text must stay text.
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("%{", "&#37;{");

const LINE_COLORS = ["#1f3f66", "#5f7f9f", "#3f6f62", "#7a6a8a", "#222222", "#8a7a55"];
const LINE_DASHES = ["solid", "dash", "dot", "dashdot", "longdash"];
const PLOT_STYLE = { paper_bgcolor: "#f6f6f5", plot_bgcolor: "#ffffff", font: { family: "system-ui, sans-serif", size: 12 } };
const AXIS_HEIGHT = 16;
const PLOT_CONFIG = { displayModeBar: false, responsive: true, doubleClick: "autosize" };

const lineStyle = (index) => ({ color: LINE_COLORS[index % LINE_COLORS.length], dash: LINE_DASHES[index % LINE_DASHES.length], width: 1.7 });
const timeUnit = (end) => (end <= 300 ? ["s", 1] : end <= 6 * 3600 ? ["min", 60] : end <= 5 * 86400 ? ["h", 3600] : ["d", 86400]);
const isAbnormalEvent = (event) => ["alarm", "trip", "warning", "timeout", "refused", "failed"].includes(event.event);

class Trends {
  // In s; null to show everything.
  range = null;

  constructor(holder, panelHeight, onZoom = () => {}) {
    Object.assign(this, { panelHeight, onZoom, plot: document.createElement("div") });
    const tools = document.createElement("div");
    [tools.className, this.plot.className] = ["tools", "plot"];
    for (const [label, factor, shift] of [["Zoom in", 0.5, 0], ["Zoom out", 2, 0], ["Earlier", 1, -0.5], ["Later", 1, 0.5], ["Show all", 0, 0]]) {
      const button = tools.appendChild(document.createElement("button"));
      button.textContent = label;
      button.onclick = () => this.move(factor, shift);
    }
    this.readout = Object.assign(document.createElement("p"), { role: "status" });
    tools.append("Drag to zoom. On the trends, ← and → move the cursor.");
    holder.append(tools, this.readout, this.plot);
    Object.assign(this.plot, { tabIndex: 0, ariaLabel: "Trends" });
    this.plot.addEventListener("keydown", (event) => /^Arrow(Left|Right)$/.test(event.key) && this.moveCursor(event.key === "ArrowLeft" ? -1 : 1));
    addEventListener("resize", () => this.data && this.show(this.data));
  }

  moveCursor(direction) {
    const [from, to] = this.range ?? [this.data.start, this.data.end];
    const wanted = (this.cursor ?? (from + to) / 2) + direction * Math.max((to - from) / 100, to - from > 10 ? 1 : 0);
    this.cursor = Math.min(Math.max(to - from > 10 ? Math.round(wanted) : wanted, from), to);
    const readings = this.data.panels.flatMap(({ unit, series, title }) => series.map(({ name, x, y }) =>
      `${title ?? ""} ${name} ${numberText(y[Math.max(x.findLastIndex((time) => time <= this.cursor), 0)] ?? null)} ${unitLabel(unit)}`));
    this.readout.textContent = `At ${clockText(this.cursor)}: ${readings.join(", ")}`;
    this.show(this.data);
  }

  move(factor, shift) {
    const [from, to] = this.range ?? [this.data.start, this.data.end];
    const [middle, half] = [(from + to) / 2 + shift * (to - from), (factor * (to - from)) / 2];
    this.zoom(half > 0 ? [middle - half, middle + half] : null);
  }

  zoom(range) {
    this.range = range;
    this.show(this.data);
    this.onZoom();
  }

  // data: { start, end, panels: [{ unit, range, series }], events }. The events get a lane for each source.
  show(data) {
    this.data = data;
    const [symbol, seconds] = timeUnit(data.end);
    const [from, to] = this.range ?? [data.start, Math.max(data.end, data.start + 1)];

    // Where there are too many for a lane or a line each, those in view come first, and of those the abnormal.
    const marked = data.events.filter(({ time }) => time >= from && time <= to).toSorted((one, other) => isAbnormalEvent(other) - isAbnormalEvent(one));
    const chosen = [...new Set([...marked, ...data.events].map((event) => event.source))].slice(0, 24);
    const sources = [...new Set(data.events.map((event) => event.source))].filter((source) => chosen.includes(source));

    // On a narrow page each legend stands above its panel. All heights are in px.
    const isNarrow = this.plot.clientWidth < 700;
    const legendHeights = [0, ...data.panels.map(({ series, title }) => (isNarrow ? 10 + 19 * (series.length + Boolean(title)) : 0))];
    const ownHeights = [(sources.length ? 24 : 13) + 17 * sources.length, ...data.panels.map(() => this.panelHeight + AXIS_HEIGHT)];
    const heights = ownHeights.map((height, row) => height + legendHeights[row]);
    const total = heights.reduce((sum, height) => sum + height);
    const layout = {
      ...PLOT_STYLE,
      height: total + 50,
      margin: isNarrow ? { l: 92, r: 14, t: 44, b: 6, autoexpand: false } : { l: 120, r: 260, t: 44, b: 6 },
      hovermode: "x",
      hoversubplots: "axis",
      xaxis: { title: { text: `time [${symbol}]`, standoff: 4 }, anchor: "free", position: 1, side: "top", range: [from / seconds, to / seconds], showspikes: true, spikemode: "across", spikethickness: 1, spikesnap: "cursor", zeroline: false },
      shapes: marked.filter((event) => isAbnormalEvent(event) || event.event === "run").slice(0, 60).map((event) => (
        { type: "line", yref: "paper", y0: 0, y1: 1, x0: event.time / seconds, x1: event.time / seconds, line: { width: 1, dash: "dot", color: isAbnormalEvent(event) ? "#b3261e" : "#888" } })),
    };
    if (this.cursor !== undefined) layout.shapes.push({ type: "line", yref: "paper", y0: 0, y1: 1, x0: this.cursor / seconds, x1: this.cursor / seconds, line: { width: 1.5 } });
    const traces = eventTraces(data.events, sources, seconds, data.end, (to - from) / 150);
    let top = 1;
    heights.forEach((height, row) => {
      const [suffix, panel] = [row ? row + 1 : "", data.panels[row - 1]];
      const domain = [Math.max(top - (height - 12 - (panel ? AXIS_HEIGHT : 0)) / total, 0), top - legendHeights[row] / total];
      const axis = (layout[`yaxis${suffix}`] = { domain, fixedrange: true, zeroline: false, ticklabelstandoff: 6 });
      if (panel) {
        Object.assign(axis, { title: { text: plain(unitLabel(panel.unit)) }, range: (!this.range && panel.range) || valueRange(panel.series, from, to), exponentformat: "e" });
        layout[`legend${suffix}`] = { x: isNarrow ? 0 : 1.005, xanchor: "left", y: top, yanchor: "top", bgcolor: "rgba(0,0,0,0)", title: { text: plain(panel.title ?? "") }, maxheight: height };
        traces.push(...panel.series.map((series, index) => (
          { name: plain(series.name), x: series.x.map((time) => time / seconds), y: series.y, yaxis: `y${suffix}`, legend: `legend${suffix}`, mode: "lines", line: lineStyle(index), showlegend: true, hoverlabel: { namelength: -1 }, text: (series.clock ??= series.x.map(clockText)), hovertemplate: "%{y:.5~g} at %{text}" })));

        // The curves share one axis, for the cursor. Each panel repeats its scale, which an empty trace makes plotly draw.
        layout[`xaxis${suffix}`] = { overlaying: "x", anchor: `y${suffix}`, range: layout.xaxis.range, fixedrange: true, showgrid: false, zeroline: false, tickfont: { size: 11 } };
        traces.push({ x: [null], y: [null], xaxis: `x${suffix}`, yaxis: `y${suffix}`, showlegend: false, hoverinfo: "skip" });
      } else {
        const longest = isNarrow ? 12 : 18;
        const labels = sources.map((source) => plain(source.length > longest ? `${source.slice(0, 5)}…${source.slice(6 - longest)}` : source));
        Object.assign(axis, { range: [sources.length - 0.4, -0.6], tickvals: sources.map((_, lane) => lane), ticktext: labels, tickfont: { size: 11 } });
      }
      top -= height / total;
    });

    this.seconds = seconds;
    this.plot.style.height = `${layout.height + 2}px`;
    Plotly.react(this.plot, traces, layout, PLOT_CONFIG);
    this.isListening ??= this.plot.on("plotly_relayout", (change) => {
      if ("xaxis.range[0]" in change) this.zoom([change["xaxis.range[0]"] * this.seconds, change["xaxis.range[1]"] * this.seconds]);
      else if (change["xaxis.autorange"]) this.zoom(null);
    });
  }
}

// Of what is in view. Values that are all but equal get a span of their own, so that rounding noise is not blown up.
function valueRange(allSeries, from, to) {
  let [low, high] = [Infinity, -Infinity];
  for (const { x, y } of allSeries) {
    y.forEach((value, index) => {
      if ((x[index + 1] ?? Infinity) >= from && (x[index - 1] ?? -Infinity) <= to) [low, high] = [Math.min(low, value), Math.max(high, value)];
    });
  }
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = Math.max(0.07 * (high - low), size > 1e-6 ? 1e-3 * size : 1);
  return low <= high ? [low - margin, high + margin] : [0, 1];
}

// A mark for each event, and a bar for as long as a procedure's step waits or ramps. A mark's width is in s.
function eventTraces(events, sources, seconds, end, markWidth) {
  const shown = events.filter((event) => sources.includes(event.source));
  const bars = { x: [], y: [], mode: "lines", line: { width: 7, color: "#b5b5b3" }, hoverinfo: "skip", showlegend: false };
  shown.forEach((event, index) => {
    if (event.event === "wait" || (event.event === "ramp" && !/^(timeline|rule )/.test(event.source))) {
      const next = shown.find((later, place) => place > index && later.source === event.source);
      bars.x.push(event.time / seconds, (next?.time ?? end) / seconds, null);
      bars.y.push(sources.indexOf(event.source), sources.indexOf(event.source), null);
    }
  });

  // A trace for each lane, because plotly shows one tooltip for each trace.
  const marks = sources.map((source, lane) => {
    const own = shown.filter((event) => event.source === source);
    return {
      x: own.map((event) => event.time / seconds),
      y: own.map(() => lane),
      text: own.map((event) => tooltip(event, own.filter((other) => other !== event && Math.abs(other.time - event.time) <= markWidth))),
      marker: { size: 9, symbol: own.map((event) => (isAbnormalEvent(event) ? "triangle-up" : "diamond-tall")), color: own.map((event) => (isAbnormalEvent(event) ? "#b3261e" : "#444")) },
      mode: "markers", hoverinfo: "text", showlegend: false, cliponaxis: false,
    };
  });
  return [bars, ...marks];
}

// A mark's own event, and then those whose marks it covers.
function tooltip(own, covered) {
  const line = (event) => plain(`${clockText(event.time)} ${event.source}: ${event.event} ${event.detail}`.slice(0, 140));
  return [own, ...covered.slice(0, 5)].map(line).join("<br>") + (covered.length > 5 ? "<br>and more: zoom in" : "");
}
