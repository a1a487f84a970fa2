import type { Picture } from "../picture";
import type { Attention, Target } from "./attention";
import type { Editor } from "./editor";

function pointOf({ canvas, stage }: Picture, event: MouseEvent | Touch): [number, number] {
  const box = canvas.getBoundingClientRect();
  const unit = (stage?.frame.width ?? box.width) / box.width;
  return [(event.clientX - box.left) * unit, (event.clientY - box.top) * unit];
}

export function targetOf(picture: Picture, event: MouseEvent | Touch): Target {
  const point = pointOf(picture, event);
  const node = picture.nodeAt(...point);
  return node === undefined ? { edge: picture.edgeAt(...point) } : { node };
}

export function listenToPointer(attention: Attention, editor: Editor, signal: AbortSignal): void {
  const { picture } = attention;
  const { canvas } = picture;
  const options = { signal };
  let from: number | undefined;
  let dragged = false;
  const negative = (event: MouseEvent) => editor.addsNegative !== event.shiftKey;
  const endDraft = () => {
    from = undefined;
    attention.draft(undefined);
  };

  const onDown = (event: PointerEvent) => {
    dragged = false;
    // Or Ctrl+Z would go to the cell's editor.
    canvas.focus({ preventScroll: true });
    from = editor.active && !event.button ? targetOf(picture, event).node : undefined;
    if (from !== undefined) canvas.setPointerCapture(event.pointerId);
  };

  const onMove = (event: PointerEvent) => {
    if (event.buttons && from === undefined) return attention.point({});
    const target = targetOf(picture, event);
    canvas.classList.toggle("sb-pointing", (target.node ?? target.edge) !== undefined);
    attention.point(from === undefined ? target : { node: target.node });
    if (from === undefined || (target.node === from && !dragged)) return;
    dragged = true;
    attention.draft({ from, to: pointOf(picture, event), negative: negative(event) });
  };

  const onUp = (event: PointerEvent) => {
    if (from === undefined) return;
    const to = targetOf(picture, event).node;
    if (to !== undefined && to !== from) editor.add(attention.graph, from, to, negative(event));
    endDraft();
  };

  const onClick = (event: MouseEvent) => {
    if (dragged) return;
    const target = targetOf(picture, event);
    attention.point(target);
    if (editor.active && target.edge !== undefined) {
      const removes = editor.clickDeletes || event.altKey;
      editor.change(removes ? "remove" : "flip", attention.graph, target.edge);
    } else {
      attention.select(target, event.shiftKey);
    }
  };

  canvas.addEventListener("pointerdown", onDown, options);
  canvas.addEventListener("pointermove", onMove, options);
  canvas.addEventListener("pointerup", onUp, options);
  canvas.addEventListener("pointercancel", endDraft, options);
  // A finger leaves as soon as it lifts, and its tooltip should stay.
  const onLeave = (event: PointerEvent) => event.pointerType === "touch" || attention.point({});
  canvas.addEventListener("pointerleave", onLeave, options);
  canvas.addEventListener("click", onClick, options);
  // JupyterLab takes a shift-click for a selection of cells.
  const keepShift = (event: MouseEvent) => {
    if (!event.shiftKey) return;
    event.stopPropagation();
    event.preventDefault();
  };
  canvas.addEventListener("mousedown", keepShift, options);
}
