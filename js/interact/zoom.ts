import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { clamp } from "../geometry/frame";
import { fitted, nodePoint, UNZOOMED, type Viewport } from "../geometry/pose";
import type { Picture } from "../picture";

const DEEPEST = 1e6;

/** Ctrl+wheel or a pinch zooms and a drag pans; a plain wheel scrolls the page. */
export class Zoom {
  readonly #behavior = zoom<HTMLCanvasElement, unknown>().scaleExtent([1, DEEPEST]);
  readonly #selection;
  #viewport = UNZOOMED;
  #last = zoomIdentity;

  constructor(
    readonly picture: Picture,
    signal: AbortSignal,
    startsEdge: (event: MouseEvent | Touch) => boolean,
  ) {
    this.#selection = select(picture.canvas);
    this.#behavior
      .filter((event: MouseEvent | TouchEvent) => {
        if (event.type === "wheel") return event.ctrlKey || event.metaKey;
        const pans = (at: MouseEvent | Touch) => this.#last.k > 1 && !startsEdge(at);
        if ("touches" in event) return event.touches.length > 1 || pans(event.touches[0]);
        return !event.button && pans(event);
      })
      .wheelDelta(({ deltaY, deltaMode }: WheelEvent) =>
        clamp(-deltaY * (deltaMode ? 0.2 : 0.01), -0.6, 0.6),
      )
      .clickDistance(4)
      .on("zoom", (event) => this.#follow(event));
    this.#selection.call(this.#behavior).on("dblclick.zoom", null);
    // At its limits d3 lets the wheel through, and the browser would zoom the whole page.
    const keep = (event: WheelEvent) => (event.ctrlKey || event.metaKey) && event.preventDefault();
    picture.canvas.addEventListener("wheel", keep, { signal, passive: false });
    signal.addEventListener("abort", () => this.#selection.on(".zoom", null));
  }

  /** Keep the same stretch of the beam in view after a change of width. */
  fit(width: number, formerWidth: number): void {
    const far = Number.POSITIVE_INFINITY;
    this.#behavior.translateExtent([
      [0, -far],
      [width, far],
    ]);
    const { k, x, y } = this.#last;
    const moved = zoomIdentity.translate((x * width) / (formerWidth || 1), y).scale(k);
    if (k > 1) this.#behavior.transform(this.#selection, moved);
  }

  by(factor: number): void {
    this.#behavior.scaleBy(this.#selection, factor);
  }

  reset(): void {
    this.#behavior.transform(this.#selection, zoomIdentity);
  }

  /** Pan to a node if it is out of view. */
  reveal(node: number): void {
    const { stage, canvas } = this.picture;
    if (!stage || this.#last.k === 1) return;
    const { width, height } = stage.frame;
    const [x, y] = nodePoint(stage, node);
    const step = canvas.clientWidth / width / this.#last.k;
    const toward = (at: number, size: number) => (at < 20 || at > size - 20 ? size / 2 - at : 0);
    this.#behavior.translateBy(this.#selection, toward(x, width) * step, toward(y, height) * step);
  }

  // d3 scales both axes alike. Here x follows it, and heights stretch only as far as is useful.
  #follow({ transform }: D3ZoomEvent<HTMLCanvasElement, unknown>): void {
    const last = this.#last;
    this.#last = transform;
    const { stage, scene, canvas } = this.picture;
    if (!stage) return;
    const { frame, placement } = stage;
    const unit = frame.width / canvas.clientWidth;
    const fit = (viewport: Viewport) => fitted(viewport, placement, frame, Boolean(scene.nodeLink));
    const wanted = { k: transform.k, shift: transform.x * unit };
    const before = fit(this.#viewport);
    const { stretch } = fit({ ...before, ...wanted });
    let drop = before.drop * (stretch / before.stretch);
    if (scene.nodeLink) {
      const centreMoves = (1 - transform.k / last.k) * (frame.height / 2);
      drop += (transform.y - (last.y * transform.k) / last.k) * unit - centreMoves;
    } else if (transform.k === last.k) {
      drop += (transform.y - last.y) * unit;
    }
    this.#viewport = fit({ ...wanted, stretch, drop });
    canvas.classList.toggle("sb-zoomed", transform.k > 1);
    this.picture.zoom(this.#viewport);
  }
}
