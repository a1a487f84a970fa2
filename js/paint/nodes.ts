import type { Scene } from "../decode";
import { clamp, type Frame } from "../geometry/frame";
import type { Box, Label } from "../geometry/labels";
import { nodePoint, type Pose, type Stage } from "../geometry/pose";
import type { Theme } from "../theme";
import { type Context, font } from "./text";

const MOST_DISCS = 600;

/** A size of 0 to 255 as a multiple of the plain radius; area grows in step with it. */
export function sizeFactor(size: number): number {
  return Math.sqrt(0.3 + (3.7 * size) / 255);
}

export function radiusOf(scene: Scene, frame: Frame, node: number): number {
  return scene.nodeSizes ? frame.radius * sizeFactor(scene.nodeSizes[node]) : frame.radius;
}

function colorOf(scene: Scene, theme: Theme, node: number): string {
  return scene.nodeColors ? scene.palette[scene.nodeColors[node]] : theme.ink;
}

function disc(context: Context, [x, y]: [number, number], radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

const distinct = new WeakMap<Pose, number[]>();

/** The nodes in view, but only one for each pixel. */
function distinctNodes({ frame, pose }: Stage): number[] {
  const known = distinct.get(pose);
  if (known) return known;
  const pad = 48;
  const [columns, rows] = [Math.ceil(frame.width) + 2 * pad, Math.ceil(frame.height) + 2 * pad];
  const taken = new Uint8Array(columns * rows);
  const nodes = [];
  for (let node = 0; node < pose.xs.length; node++) {
    const column = Math.round(pose.xs[node]) + pad;
    const row = Math.round(pose.ys[node]) + pad;
    if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
    if (!taken[row * columns + column]) nodes.push(node);
    taken[row * columns + column] = 1;
  }
  distinct.set(pose, nodes);
  return nodes;
}

export function paintNodes(context: Context, stage: Stage, scene: Scene, theme: Theme): void {
  const { frame, pose } = stage;
  const many = pose.xs.length > MOST_DISCS;
  const nodes = many ? distinctNodes(stage) : [...pose.xs.keys()];
  const { nodeSizes } = scene;
  if (nodeSizes) nodes.sort((a, b) => nodeSizes[b] - nodeSizes[a]);
  // Rims part neighbours, but would rub out a dense stack.
  const rimmed = !many && (frame.rowHeight > frame.radius || pose.morph === 1);
  context.strokeStyle = theme.background;
  context.lineWidth = 1.5;
  let color = "";
  for (const node of nodes) {
    if (color !== colorOf(scene, theme, node)) {
      color = colorOf(scene, theme, node);
      context.fillStyle = color;
    }
    const point = nodePoint(stage, node);
    const radius = radiusOf(scene, frame, node);
    if (nodes.length > MOST_DISCS) {
      const side = 1.7 * radius;
      context.fillRect(point[0] - side / 2, point[1] - side / 2, side, side);
      continue;
    }
    disc(context, point, radius);
    if (rimmed) context.stroke();
    context.fill();
  }
}

export function ringNodes(
  context: Context,
  stage: Stage,
  scene: Scene,
  nodes: Iterable<number>,
  color: string,
): void {
  context.strokeStyle = color;
  context.lineWidth = 2;
  for (const node of nodes) {
    disc(context, nodePoint(stage, node), radiusOf(scene, stage.frame, node) + 2.5);
    context.stroke();
  }
}

function labelSize({ frame, pose, placement }: Stage): number {
  const size = (pose.xs.length <= 12 ? 14 : 12) * frame.unit;
  const fitsStack = placement.topRow > 3 && !pose.morph ? frame.rowHeight - 0.01 : size;
  return Math.max(10, Math.min(size, fitsStack));
}

export function labelMeasurer(context: Context, stage: Stage): (text: string) => Box {
  const height = labelSize(stage);
  context.font = font(height);
  return (text) => ({ left: 0, top: 0, width: context.measureText(text).width + 4, height });
}

export function paintLabels(context: Context, stage: Stage, labels: Label[], theme: Theme): void {
  context.fillStyle = theme.background;
  context.globalAlpha = 0.85;
  context.beginPath();
  for (const { node, left, top, width, height } of labels) {
    const [x, y] = nodePoint(stage, node);
    context.roundRect(x + left, y + top - 1, width, height + 2, 3);
  }
  context.fill();
  context.globalAlpha = 1;
  context.font = font(labelSize(stage));
  context.textAlign = "left";
  context.fillStyle = theme.ink;
  for (const { node, left, top, height, text } of labels) {
    const [x, y] = nodePoint(stage, node);
    context.fillText(text, x + left + 2, y + top + height / 2 + 0.5);
  }
  context.strokeStyle = theme.ink;
  context.lineWidth = 0.8;
  context.beginPath();
  for (const { node, left, top, width, height, leader } of labels) {
    if (!leader) continue;
    const [x, y] = nodePoint(stage, node);
    context.moveTo(x, y);
    // A flag's pole runs along its side.
    const isFlag = left === 0 || Math.abs(left + width) < 1e-6;
    const tip = isFlag ? top + (top < 0 ? 0 : height) : clamp(0, top, top + height);
    context.lineTo(x + clamp(0, left, left + width), y + tip);
  }
  context.stroke();
}
