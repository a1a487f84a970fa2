// The standalone page: the view on a model that lives in the page, with no kernel behind it.
import { html } from "./dom";
import type { Model, Traits, Weighing } from "./model";
import { render } from "./view";

interface Saved {
  traits: Traits;
  weighings: Weighing[];
}

function revive(_: string, value: { $base64?: string } | null): unknown {
  if (value?.$base64 === undefined) return value;
  return new DataView(Uint8Array.from(atob(value.$base64), (byte) => byte.charCodeAt(0)).buffer);
}

function localModel(traits: Traits): Model<Traits> {
  const events = new EventTarget();
  return {
    get: (name) => traits[name],
    set(name, value) {
      traits[name] = value;
      events.dispatchEvent(new Event(`change:${name}`));
    },
    save_changes() {},
    send() {},
    on: (event, listener) => events.addEventListener(event, listener),
    off: (event, listener) => events.removeEventListener(event, listener),
  };
}

const saved: Saved = JSON.parse(document.querySelector("#state")?.textContent ?? "", revive);
const model = localModel(saved.traits);
// Cycles come from the kernel, so a saved one goes when another edge is selected.
model.on("change:_selected_edge", () => model.set("_cycle", { nodes: [], text: "" }));

const titles = saved.weighings.map(({ title }) => title);
const measure = html("select", {}, ...titles.map((title) => html("option", {}, title || "none")));
measure.selectedIndex = titles.indexOf(model.get("_weighing").title);
measure.onchange = () => model.set("_weighing", saved.weighings[measure.selectedIndex]);

const bundling = html("input", { type: "range", min: 0, max: 1, step: 0.05 });
bundling.valueAsNumber = model.get("bundling");
bundling.oninput = () => model.set("bundling", bundling.valueAsNumber);

const controls = html(
  "div",
  { class: "sb-page-controls" },
  html("label", {}, "Measure μ", measure),
  html("label", {}, "Bundling", bundling),
);
const main = html("main", {}, html("h1", {}, document.title), controls);
document.body.append(main);
render({ model, el: main });
