import { FRUSTRATED, NEGATIVE } from "../decode";
import type { Curves } from "../geometry/curves";
import { clamp } from "../geometry/frame";
import { shearAt } from "../geometry/pose";
import type { Theme } from "../theme";
import type { Context } from "./text";

export function strokeEdges(
  context: Context,
  curves: Curves,
  edges: Iterable<number>,
  theme: Theme,
  alpha: number,
  width: number,
): void {
  const { stage, points } = curves;
  const { graph, kinds } = stage.placement;
  context.globalAlpha = alpha;
  context.lineJoin = "bevel";
  context.lineCap = "butt";
  // One stroke each, so that overlapping edges darken and a bundle shows its weight.
  for (const edge of edges) {
    const segments = curves.trace(edge);
    if (!segments) continue;
    const rides = graph.sources[edge] < graph.onScale;
    context.beginPath();
    for (let i = 0; i <= 2 * segments; i += 2) {
      context.lineTo(points[i], points[i + 1] + (rides ? shearAt(stage, points[i]) : 0));
    }
    context.strokeStyle = kinds[edge] & NEGATIVE ? theme.negative : theme.positive;
    context.lineWidth = graph.weights ? width * (0.35 + 2.4 * graph.weights[edge]) : width;
    context.stroke();
  }
  context.globalAlpha = 1;
}

/** Every edge of a network small enough to stroke in each frame. */
export function paintEdges(
  context: Context,
  curves: Curves,
  highlightFrustrated: boolean,
  theme: Theme,
  strength: number,
): void {
  const { kinds } = curves.stage.placement;
  const calm: number[] = [];
  const loud: number[] = [];
  kinds.forEach((kind, edge) => {
    (highlightFrustrated && kind & FRUSTRATED ? loud : calm).push(edge);
  });
  const alpha = clamp(3.1 / kinds.length ** 0.3, 0.2, 0.9);
  const width = clamp(4 / kinds.length ** 0.28, 1, 2);
  strokeEdges(context, curves, calm, theme, strength * alpha * (loud.length ? 0.8 : 1), width);
  const loudAlpha = clamp(2.6 / loud.length ** 0.3, 0.4, 1);
  const loudWidth = loud.length > 60 ? width : 1.8 * width;
  strokeEdges(context, curves, loud, theme, strength * loudAlpha, loudWidth);
}
