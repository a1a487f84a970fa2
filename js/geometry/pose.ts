import type { Placement } from "../decode";
import { clamp, type Frame } from "./frame";

/** Zoom: x is magnified by `k` and moved by `shift`, heights by `stretch` and `drop`. */
export interface Viewport {
  k: number;
  shift: number;
  stretch: number;
  drop: number;
}

export const UNZOOMED: Viewport = { k: 1, shift: 0, stretch: 1, drop: 0 };

/** Stacks stretch only until their rows are this far apart. */
const ROOMY_ROW = 16;

/** The viewport with the stretch that its zoom gives here, and a drop that keeps nodes in view. */
export function fitted(
  viewport: Viewport,
  placement: Placement,
  frame: Frame,
  isNodeLink: boolean,
): Viewport {
  const stretch = isNodeLink ? viewport.k : clamp(ROOMY_ROW / frame.rowHeight, 1, viewport.k);
  const tallest = isNodeLink ? frame.height / 2 : placement.topRow * frame.rowHeight;
  const reach = (stretch - 1) * tallest;
  return { ...viewport, stretch, drop: clamp(viewport.drop, isNodeLink ? -reach : 0, reach) };
}

/** Where the nodes are at one instant, before the shear. */
export interface Pose {
  xs: Float64Array;
  ys: Float64Array;
  axisX: number;
  beamY: number;
  /** 0 on the scale, 1 in the node-link drawing. */
  morph: number;
}

export function scalePose(placement: Placement, frame: Frame, viewport: Viewport): Pose {
  const { graph, x, row } = placement;
  const xs = new Float64Array(graph.names.length);
  const ys = new Float64Array(xs.length);
  const axisX = (frame.width / 2) * viewport.k + viewport.shift;
  const beamY = frame.beamY + viewport.drop;
  for (let node = 0; node < graph.onScale; node++) {
    xs[node] = axisX + x[node] * frame.half * viewport.k;
    ys[node] = beamY - row[node] * frame.rowHeight * viewport.stretch;
  }
  const shelved = xs.length - graph.onScale;
  const gap = Math.min(110, (2 * frame.half) / shelved);
  for (let i = 0; i < shelved; i++) {
    xs[graph.onScale + i] = frame.width / 2 + (i - (shelved - 1) / 2) * gap;
    ys[graph.onScale + i] = frame.height - 30 * frame.unit;
  }
  return { xs, ys, axisX, beamY, morph: 0 };
}

export function nodeLinkPose(pairs: Float32Array, frame: Frame, viewport: Viewport): Pose {
  const count = pairs.length / 2;
  const top = frame.ceiling / 2;
  const halfHeight = (frame.height - top - 30) / 2;
  const halfWidth = Math.min(frame.half, 1.7 * halfHeight);
  const middle = frame.height / 2;
  const xs = new Float64Array(count);
  const ys = new Float64Array(count);
  for (let node = 0; node < count; node++) {
    xs[node] = (frame.width / 2 + pairs[2 * node] * halfWidth) * viewport.k + viewport.shift;
    const y = top + (1 - pairs[2 * node + 1]) * halfHeight;
    ys[node] = middle + viewport.drop + (y - middle) * viewport.stretch;
  }
  return { xs, ys, axisX: frame.width / 2, beamY: frame.beamY, morph: 1 };
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

export function mixPoses(from: Pose, to: Pose, share: number): Pose {
  if (share >= 1) return to;
  return {
    xs: to.xs.map((x, node) => mix(from.xs[node], x, share)),
    ys: to.ys.map((y, node) => mix(from.ys[node], y, share)),
    axisX: mix(from.axisX, to.axisX, share),
    beamY: mix(from.beamY, to.beamY, share),
    morph: mix(from.morph, to.morph, share),
  };
}

/** Everything that fixes where a node or an edge is on the screen. */
export interface Stage {
  placement: Placement;
  frame: Frame;
  pose: Pose;
  slope: number;
}

/** The tilt is a shear about the picture's centre, so the beam stays in view at any zoom. */
export function shearAt(stage: Stage, x: number): number {
  return stage.slope * (x - stage.frame.width / 2);
}

export function nodePoint(stage: Stage, node: number): [number, number] {
  const x = stage.pose.xs[node];
  const rides = node < stage.placement.graph.onScale;
  return [x, stage.pose.ys[node] + (rides ? shearAt(stage, x) : 0)];
}

/** The gauge follows the axis but never leaves the picture; beside a node-link it steps aside. */
export function gaugeX({ frame, pose }: Stage): number {
  const least = Math.min(135 * frame.unit + 10, frame.width / 2);
  return mix(clamp(pose.axisX, least, frame.width - least), least, pose.morph);
}

export function panX(frame: Frame, side: -1 | 1): number {
  return frame.width / 2 + side * (frame.half + 0.42 * frame.margin);
}
