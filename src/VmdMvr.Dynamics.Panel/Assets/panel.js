// The live page. It asks the server for the plant's state a few times a second.
"use strict";

const byId = (id) => document.getElementById(id);
const fetchJson = async (path, options) => (await fetch(path, options)).json();
const faceplate = new Faceplate(byId("faceplate"), (name, value) => command("set", name, value));
const trends = new Trends(byId("trends"), 105, () => refreshTrends());
let plant, tags, chosen, state, knownRefusals, isDragging, shownTrends, commands = Promise.resolve();

function say(text, isRefusal) {
  Object.assign(byId("message"), { textContent: isRefusal ? `▲ ${text}` : text, className: isRefusal ? "refused" : "" });
}

// One at a time, so that they arrive in the order in which they were given.
function command(action, name, value) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ action, name, value }) };
  commands = commands.then(async () => {
    const answer = await fetchJson("command.json", request);
    say(answer.isDone ? answer.message : `Refused: ${answer.message}`, !answer.isDone);
  }).catch(() => say("The command did not reach the simulator.", true));
}

// A list is rebuilt only when its keys change, so that a button in it keeps the focus.
function showList(list, items, keyOf, draw) {
  const key = JSON.stringify(items.map(keyOf));
  if (list.dataset.key === key) return;
  const hadFocus = list.contains(document.activeElement);
  list.dataset.key = key;
  list.replaceChildren(...items.map(draw));
  if (hadFocus) (list.querySelector("button") ?? byId("play")).focus();
}

function alarmItem({ name, state, cause, isNew }) {
  const item = element("li", { className: `${state === "cleared" ? "" : "abnormal"} ${isNew ? "new" : ""}` }, `▲ ${name}: ${state}${isNew ? ", unacknowledged" : ""}`, element("div", {}, cause));
  if (isNew) item.append(button("Acknowledge", () => command("set", `${name}.acknowledge`, "on")));
  if (state.startsWith("trip")) item.append(button("Reset", () => command("set", `${name}.reset`, "on")));
  return item;
}

function showLink(link) {
  byId("link").hidden = !link;
  if (!link) return;
  const clients = `${link.clients} ${link.clients === 1 ? "client" : "clients"} on ${link.address}${link.isLockstep ? ", in lockstep" : ""}.`;
  const news = link.isSilent ? "▲ The controller is silent, so the watchdog has acted." : link.driven.length ? "It drives:" : "Nothing has been written.";
  Object.assign(byId("link-state"), { textContent: `${clients} ${news}`, className: link.isSilent ? "abnormal" : "" });
  showList(byId("driven"), link.driven, String, (name) => element("li", {}, name));
}

function showState() {
  const waiting = state.waiting && !state.isRunning ? `; ${state.waiting} to carry out at the next tick` : "";
  byId("clock").textContent = clockText(state.time);
  byId("pace").textContent = state.ending !== null ? `ended: ${state.ending}` : state.isRunning ? "running" : `paused${state.isAtEnd ? " at the scenario's end" : ""}${waiting}`;
  byId("play").textContent = state.isRunning ? "Pause" : "Run";
  if (document.activeElement !== byId("speed")) byId("speed").value = state.speed;
  showReadings(byId("sheet"), state);
  faceplate.show(state.values, state.link?.driven);
  showLink(state.link);
  document.querySelectorAll(".unit").forEach((unit) => unit.classList.toggle("open", unit.dataset.name === faceplate.title));
  plant.units.filter((unit) => unit.measures).forEach(({ name, measures }, index) => {
    const shown = (tag) => (tags.has(tag) ? valueText(tags.get(tag), state.values[tag]) : "-");
    byId("loops").children[index].textContent = `${name}: ${shown(`${name}.mode`)}, PV ${shown(measures)}, SP ${shown(`${name}.setpoint`)}, OP ${shown(`${name}.output`)}`;
  });
  plant.units.filter((unit) => unit.reads).forEach(({ name, reads }, index) => {
    byId("sensors").children[index].textContent = `${name} on ${reads}: ${valueText(tags.get(`${name}.value`), state.values[`${name}.value`])}`;
  });

  // The list can be scrolled out of sight, and the header cannot.
  Object.assign(byId("banner"), { hidden: !state.alarms.length, textContent: bannerText(state.alarms) });
  showList(byId("snapshots"), state.snapshots.toReversed(), String, (time) => new Option(clockText(time), time));
  showList(byId("alarms"), state.alarms, (alarm) => alarm, alarmItem);
  showList(byId("steps"), state.procedures, ({ name }) => name, ({ name }) => element("li", {}, element("strong", {}, `${name}: `), element("span"), " ", button("Cancel", () => command("cancel", name))));
  byId("steps").querySelectorAll("span").forEach((step, index) => (step.textContent = state.procedures[index].text));
  showList(byId("events"), state.events.toReversed(), (event) => event, (event) =>
    element("li", { className: isAbnormalEvent(event) ? "abnormal" : "" }, `${clockText(event.time)} ${event.source}: ${event.event}${event.detail ? ` – ${event.detail}` : ""}`));
  showLateRefusals();
}

// Some commands are refused only when their tick comes.
function showLateRefusals() {
  const refusals = state.events.filter((event) => event.event === "refused");
  const fresh = refusals.filter((event) => knownRefusals && !knownRefusals.has(JSON.stringify(event)));
  if (fresh.length) say(fresh.map((event) => `Refused by ${event.source}: ${event.detail}`).join(". "), true);
  knownRefusals = new Set(refusals.map((event) => JSON.stringify(event)));
}

// The server sends the most urgent first.
function bannerText([first, ...others]) {
  if (!first) return "";
  const unacknowledged = [first, ...others].filter((alarm) => alarm.isNew).length;
  const kind = first.state[0].toUpperCase() + first.state.slice(1);
  return `▲ ${kind}: ${first.name}${others.length ? ` and ${others.length} more` : ""}${unacknowledged ? `, ${unacknowledged} unacknowledged` : ""}`;
}

async function rewind() {
  const time = Number(byId("snapshots").value);
  await commands;
  const { lastUnsaved } = await fetchJson("state.json");
  const question = `Commands given after ${clockText(time)} are in no saved scenario. Rewind, and lose them?`;
  if (!(lastUnsaved > time) || confirm(question)) command("rewind", null, String(time));
}

async function refreshTrends() {
  const query = new URLSearchParams({ tags: chosen, ...(trends.range && { from: trends.range[0], to: trends.range[1] }) });
  const key = `${query} ${state.time} ${state.events.length}`;
  if (key === shownTrends || isDragging) return;
  const data = await fetchJson(`trends.json?${query}`);
  if (isDragging) return;
  trends.show(data);
  shownTrends = key;
}

function choose(names) {
  chosen = [...new Set(names)].filter((name) => tags.has(name)).slice(-24);

  // The address keeps only the user's own choice, so that another scenario opens with its own trends.
  const isDefault = String(chosen) === String([...new Set(plant.trends)].slice(-24));
  history.replaceState(null, "", isDefault ? location.pathname : `#${chosen}`);
  showList(byId("chosen"), chosen, String, (name) => Object.assign(button(`${name} ×`, () => choose(chosen.filter((other) => other !== name))), { ariaLabel: `Remove the trend of ${name}` }));
}

function build() {
  const openUnit = (name) => {
    const unit = plant.units.find((each) => each.name === name);
    faceplate.open(name, [...new Set([tags.get(unit.measures ?? unit.reads), ...unit.tags])].filter(Boolean));
    faceplate.show(state.values);
  };
  document.title = byId("title").textContent = plant.title;
  byId("sheet").innerHTML = plant.flowsheet; // The server has encoded the text in it.
  for (const unit of document.querySelectorAll(".unit")) {
    Object.assign(unit, { tabIndex: 0, role: "button", onclick: () => openUnit(unit.dataset.name) });
    unit.onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      unit.onclick();
    };
  }
  byId("loops").append(...plant.units.filter((unit) => unit.measures).map(({ name }) => button(name, () => openUnit(name))));
  byId("sensors").append(...plant.units.filter((unit) => unit.reads).map(({ name }) => button(name, () => openUnit(name))));
  byId("stops").append(...plant.stops.map((name) => button(name.replaceAll("_", " ").toUpperCase(), () => command("set", `${name}.trip`, "on"))));
  byId("procedures").append(...plant.procedures.map((name) => button(name, () => command("run", name))));
  byId("others").append(...plant.units.filter((unit) => !unit.isDrawn).map(({ name }) => new Option(name)));
  byId("add-trend").append(...[...tags.keys()].sort().map((name) => new Option(name)));
  byId("open").onclick = () => openUnit(byId("others").value);
  byId("add").onclick = () => choose([...chosen, byId("add-trend").value]);
  byId("banner").onclick = () => byId("alarms").focus();
  byId("play").onclick = () => command(state.isRunning ? "pause" : "play");
  byId("speed").onchange = () => command("speed", null, byId("speed").value);
  byId("rewind").onclick = rewind;
  byId("faults").onclick = () => faceplate.open("Faults and fouling", plant.faults.map((name) => tags.get(name)));
  for (const action of ["step", "snapshot", "save"]) byId(action).onclick = () => command(action);
  trends.plot.addEventListener("pointerdown", () => (isDragging = true));
  document.addEventListener("pointerup", () => (isDragging = false));
  choose(location.hash ? location.hash.slice(1).split(",") : plant.trends);
}

async function repeat(work, pause) {
  for (;;) {
    const isAnswered = await work().then(() => true, (error) => (error instanceof TypeError && /fetch|load/i.test(error.message) ? false : reportError(error)));
    if (isAnswered === false) byId("pace").textContent = "▲ no connection: these values are old";
    await new Promise((wake) => setTimeout(wake, isAnswered ? pause : 2000));
  }
}

Promise.all([fetchJson("plant.json"), fetchJson("state.json")]).then((answers) => {
  [plant, state] = answers;
  tags = new Map(plant.units.flatMap((unit) => unit.tags).map((tag) => [tag.name, tag]));
  build();
  repeat(async () => {
    const before = state.time;
    const latest = await fetchJson("state.json");

    // A restarted server may have another plant.
    if (latest.instance !== state.instance) return location.reload();
    state = latest;
    if (state.time < before) [knownRefusals, trends.range] = [undefined, null];

    // A window that has the present in it follows the present.
    if (trends.range?.[1] >= before && state.time > trends.range[1]) trends.range = [state.time - (trends.range[1] - trends.range[0]), state.time];
    showState();
  }, 200);
  repeat(refreshTrends, 700);
});
