import { html, say } from "../dom";
import type { Attention } from "../interact/attention";
import type { Zoom } from "../interact/zoom";

const MOST_SUGGESTIONS = 12;

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

const foldedNames = new WeakMap<string[], string[]>();

/** Matching nodes: the exact name, then those that start with the query, then the rest. */
function matches(names: string[], query: string): number[] {
  const plain = foldedNames.get(names) ?? names.map(folded);
  foldedNames.set(names, plain);
  const wanted = folded(query.trim());
  const ranks: number[][] = [[], [], [], []];
  plain.forEach((name, node) => {
    const at = wanted ? name.indexOf(wanted) : -1;
    if (at >= 0) ranks[names[node] === query ? 0 : name === wanted ? 1 : at ? 3 : 2].push(node);
  });
  return ranks.flat();
}

/** Typing points at the best match, and Enter selects it. */
export function searchBox(attention: Attention, zoom: Zoom, signal: AbortSignal): HTMLElement {
  const list = html("datalist", { id: `sbwidget-${Math.random().toString(36).slice(2)}` });
  const label = "Find a node";
  const input = html("input", {
    type: "search",
    list: list.id,
    placeholder: label,
    "aria-label": label,
  });
  const status = html("span", { class: "sb-muted", role: "status", hidden: true });

  const find = () => {
    const { names } = attention.graph;
    const found = matches(names, input.value);
    const options = found
      .slice(0, MOST_SUGGESTIONS)
      .map((n) => html("option", { value: names[n] }));
    list.replaceChildren(...options);
    say(status, input.value.trim() && !found.length ? "No match" : "");
    attention.point({ node: found[0] });
    if (found.length) zoom.reveal(found[0]);
    return found.at(0);
  };
  const onKey = (event: KeyboardEvent) => {
    event.stopPropagation();
    const node = event.key === "Enter" ? find() : undefined;
    if (node !== undefined) attention.select({ node }, event.shiftKey);
  };
  input.addEventListener("input", find, { signal });
  input.addEventListener("keydown", onKey, { signal });
  input.addEventListener("blur", () => attention.point({}), { signal });
  return html("span", { class: "sb-search" }, input, list, status);
}
