import type { Placement } from "../decode";
import type { Attention } from "./attention";
import type { Editor } from "./editor";
import type { Zoom } from "./zoom";

export const KEY_HELP =
  "Left and right arrows move between nodes, up and down between a node's edges. " +
  "Enter selects, Escape clears. Plus, minus and 0 zoom.";

const orders = new WeakMap<Placement, number[]>();

/** Left to right, each stack from the bottom, then the nodes that are off the scale. */
function readingOrder(placement: Placement): number[] {
  const { graph, x } = placement;
  const order =
    orders.get(placement) ?? [...graph.names.keys()].sort((a, b) => (x[a] ?? 2) - (x[b] ?? 2));
  orders.set(placement, order);
  return order;
}

function stepped(items: number[], current: number | undefined, step: number): number | undefined {
  const at = current === undefined ? -1 : items.indexOf(current);
  return items.at(at < 0 ? Math.min(step, 0) : (at + step) % items.length);
}

export function listenToKeys(
  attention: Attention,
  editor: Editor,
  zoom: Zoom,
  signal: AbortSignal,
): void {
  const { picture } = attention;
  const moveNode = (from: number | undefined, step: number) => {
    const node = stepped(readingOrder(picture.scene.placement), from, step);
    attention.point({ node });
    if (node !== undefined) zoom.reveal(node);
  };

  const actionFor = (event: KeyboardEvent): (() => void) | undefined => {
    const { graph, target, selected } = attention;
    const { node, edge } = target;
    const moveEdge = (step: number) => {
      if (node === undefined) return moveNode(selected[0], 1);
      attention.point({ node, edge: stepped(graph.edgesAt([node]), edge, step) });
    };
    const choose = () =>
      editor.active && edge !== undefined
        ? editor.change("flip", graph, edge)
        : attention.select(target, event.shiftKey);
    const remove = () => edge !== undefined && editor.change("remove", graph, edge);
    const add = (negative: boolean) =>
      node !== undefined && selected.length && editor.add(graph, selected[0], node, negative);

    if (event.key === "Enter" && node === undefined && edge === undefined) return undefined;

    const history = {
      z: () => editor.travel(event.shiftKey ? "redo" : "undo"),
      y: () => editor.travel("redo"),
    };
    const edits = { delete: remove, backspace: remove, p: () => add(false), n: () => add(true) };
    const views = {
      arrowright: () => moveNode(node ?? selected[0], 1),
      arrowleft: () => moveNode(node ?? selected[0], -1),
      home: () => moveNode(undefined, 1),
      end: () => moveNode(undefined, -1),
      arrowdown: () => moveEdge(1),
      arrowup: () => moveEdge(-1),
      enter: choose,
      " ": choose,
      escape: () => {
        attention.point({});
        attention.select({}, false);
      },
      "+": () => zoom.by(2),
      "=": () => zoom.by(2),
      "-": () => zoom.by(0.5),
      "0": () => zoom.reset(),
    };
    const actions: Record<string, () => void> =
      event.ctrlKey || event.metaKey
        ? { ...(editor.active && history) }
        : { ...views, ...(editor.active && edits) };
    return actions[event.key.toLowerCase()];
  };

  const onKey = (event: KeyboardEvent) => {
    const action = event.altKey ? undefined : actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  picture.canvas.addEventListener("keydown", onKey, { signal });
  picture.canvas.addEventListener("blur", () => attention.point({}), { signal });
}
