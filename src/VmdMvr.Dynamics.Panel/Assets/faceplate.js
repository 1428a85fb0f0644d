// The faceplate of one unit: its inputs with their controls, then its signals.
"use strict";

// Children are appended as nodes or as text, never as markup.
function element(name, properties = {}, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

const button = (label, onclick) => element("button", { type: "button", onclick }, label);
const valueText = (tag, value) => tag.choices[value] ?? `${numberText(value)} ${unitLabel(tag.unit)}`.trim();

class Faceplate {
  tags = [];

  constructor(holder, set) {
    Object.assign(this, { holder, set });
    holder.addEventListener("keydown", (event) => event.key === "Escape" && this.close());
  }

  open(title, tags) {
    [this.title, this.tags, this.opener] = [title, tags, this.holder.contains(document.activeElement) ? this.opener : document.activeElement];
    const rows = tags.toSorted((one, other) => other.isInput - one.isInput).map((tag) => this.row(tag));
    this.holder.replaceChildren(element("h2", {}, title, button("Close", () => this.close())), element("ul", {}, ...rows));
    this.holder.hidden = false;
    this.holder.focus();
  }

  close() {
    [this.title, this.tags, this.holder.hidden] = [null, [], true];
    this.opener?.focus();
  }

  row(tag) {
    const label = tag.name.startsWith(`${this.title}.`) ? tag.name.slice(this.title.length + 1) : tag.name;
    const row = element("li", { title: tag.meaning }, element("div", { className: "reading" }, label, element("output", { ariaLive: "off" })));
    row.dataset.row = tag.name;
    if (tag.isInput) row.append(this.controls(tag), element("small", {}, tag.meaning + (tag.loop ? `. Setting it puts ${tag.loop} in manual.` : "")));
    return row;
  }

  controls(tag) {
    const form = element("form", { ariaLabel: tag.name }, ...tag.choices.map((choice) => button(choice, () => this.set(tag.name, choice))));
    if (tag.choices.length) return form;
    const field = element("input", { ariaLabel: `New value of ${tag.name}`, placeholder: unitLabel(tag.unit), maxLength: 80, required: true });
    form.append(field, " ", element("button", {}, "Set"));
    if (tag.normal !== null) form.append(button("Start", () => this.set(tag.name, String(tag.normal))), button("Stop", () => this.set(tag.name, "0")));
    form.onsubmit = (event) => {
      event.preventDefault();
      this.set(tag.name, field.value);
      field.select();
    };
    return form;
  }

  show(values, driven = []) {
    for (const tag of this.tags) {
      const row = this.holder.querySelector(`[data-row="${tag.name}"]`);
      row.querySelector("output").textContent = valueText(tag, values[tag.name]) + (driven.includes(tag.name) ? ", from Modbus" : "");
      if (tag.choices.length) row.querySelectorAll("button").forEach((choice, index) => (choice.ariaPressed = index === values[tag.name]));
    }
  }
}
