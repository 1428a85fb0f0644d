// Fills a flowsheet with readings, and formats values for every page.
"use strict";

const unitLabel = (unit) => (unit === "-" ? "" : unit.replace("degC", "°C").replace("m2", "m²").replace("m3", "m³").replace("uS", "µS"));

// What is left of a flow that has died away reads better as zero.
function numberText(value, digits = 4) {
  const size = Math.abs(value);
  return value === null ? "-" : size < 1e-7 ? "0" : size >= 1e7 ? value.toExponential(2) : String(Number(value.toPrecision(digits)));
}

function clockText(time) {
  const clock = new Date(Math.round(time * 1000)).toISOString().slice(11, Number.isInteger(time) ? 19 : 23);
  return time >= 86400 ? `${Math.floor(time / 86400)} d ${clock}` : clock;
}

function showReadings(sheet, readings) {
  for (const text of sheet.querySelectorAll("[data-tag]")) {
    const { tag, unit, word, choices } = text.dataset;
    const value = readings.values[tag];
    const shown = choices ? choices.split(" ")[value] : numberText(Math.round(value * 1000) / 1000, 3);
    fitText(text, `${shown} ${unitLabel(unit)} ${word}`.trim(), 105);
  }
  for (const level of sheet.querySelectorAll("[data-level]")) {
    const height = 0.3 * Math.min(Math.max(readings.values[level.dataset.level], 0), 100);
    level.setAttribute("y", 35 - height);
    level.setAttribute("height", height);
  }
  for (const unit of sheet.querySelectorAll(".unit")) {
    const [isRunning, isAbnormal] = [readings.running, readings.abnormal].map((names) => names.includes(unit.dataset.name));
    const [name, state] = [".name", ".state"].map((part) => unit.querySelector(part));
    unit.classList.toggle("running", isRunning);
    unit.classList.toggle("abnormal", isAbnormal);
    name.dataset.plain ??= name.textContent;
    fitText(name, (isAbnormal ? "▲ " : "") + name.dataset.plain, 146);
    const isTurning = ["actual_frequency", "flow"].some((quantity) => readings.values[`${unit.dataset.name}.${quantity}`] > 0.01);
    if (state) fitText(state, isRunning ? "running" : isTurning ? "stopping" : "stopped", 105);
  }
}

// Fonts differ between machines, so a text that would leave its box is narrowed.
function fitText(element, text, width) {
  if (element.dataset.fitted === text) return;
  element.textContent = element.dataset.fitted = text;
  element.removeAttribute("textLength");
  if (element.getComputedTextLength() > width) {
    element.setAttribute("textLength", width);
    element.setAttribute("lengthAdjust", "spacingAndGlyphs");
  }
}
