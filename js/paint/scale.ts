// The parts that make the picture a scale: axis, beam, fulcrum, pans and gauge.
import type { Scene } from "../decode";
import { clamp } from "../geometry/frame";
import { gaugeX, panX, type Stage, shearAt } from "../geometry/pose";
import type { Theme } from "../theme";
import { type Context, counted, font, haloText } from "./text";

function path(context: Context, ...points: [number, number][]): void {
  context.beginPath();
  for (const point of points) context.lineTo(...point);
}

function stroke(context: Context, color: string, width: number): void {
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
}

export function paintAxis(context: Context, { frame, pose }: Stage, theme: Theme): void {
  context.globalAlpha = 1 - pose.morph;
  path(context, [pose.axisX, frame.ceiling - 10 * frame.unit], [pose.axisX, frame.floor]);
  stroke(context, theme.faint, 1.25);
  context.globalAlpha = 1;
}

export function paintScale(context: Context, stage: Stage, scene: Scene, theme: Theme): void {
  const { frame, pose, placement } = stage;
  const { unit } = frame;
  const onBeam = (x: number): [number, number] => [x, pose.beamY + shearAt(stage, x)];
  const small = Math.max(10, 11.5 * unit);
  context.globalAlpha = 1 - pose.morph;
  context.lineCap = "round";

  const [pivotX, pivotY] = onBeam(pose.axisX);
  const [half, base] = [13 * unit, pivotY + 23 * unit];
  path(context, [pivotX, pivotY], [pivotX + half, base], [pivotX - half, base]);
  context.fillStyle = theme.muted;
  context.fill();
  path(context, onBeam(panX(frame, -1)), onBeam(panX(frame, 1)));
  stroke(context, theme.muted, 2.5 * unit);

  for (const side of [-1, 1] as const) {
    const [x, y] = onBeam(panX(frame, side));
    const [rim, rimY] = [21 * unit, y + 27 * unit];
    path(context, [x - rim, rimY], [x, y], [x + rim, rimY]);
    stroke(context, theme.muted, 1);
    context.beginPath();
    context.ellipse(x, rimY, rim + 2, 7 * unit, 0, 0, Math.PI);
    context.fillStyle = theme.muted;
    context.fill();

    const nodes = side < 0 ? placement.leftCount : placement.graph.onScale - placement.leftCount;
    const value = side < 0 ? scene.weighing.left : scene.weighing.right;
    const lines = [[counted(nodes, "node"), font(small), theme.muted]];
    if (scene.weighing.title === "size") lines[0][0] = nodes === 1 ? "node" : "nodes";
    if (scene.weighing.title) lines.unshift([value, font(Math.max(12, 15 * unit), 600), theme.ink]);
    context.textAlign = "center";
    lines.forEach(([text, face, color], line) => {
      context.font = face;
      const reach = context.measureText(text).width / 2 + 2;
      const baseline = rimY + 17 * unit + line * (small + 4);
      const centre = clamp(x, reach, frame.width - reach);
      haloText(context, text, [centre, baseline], color, theme.background);
    });
  }

  context.font = font(small);
  context.textAlign = "left";
  if (scene.weighing.title) {
    const caption = `μ: ${scene.weighing.title}`;
    haloText(context, caption, [2, frame.floor + 1], theme.muted, theme.background);
  }
  if (pose.xs.length > placement.graph.onScale) {
    path(context, [0, frame.floor + 9], [frame.width, frame.floor + 9]);
    stroke(context, theme.faint, 1);
    context.textAlign = "right";
    const caption = "below: not connected to the scale";
    haloText(context, caption, [frame.width - 2, frame.floor + 1], theme.muted, theme.background);
  }
  context.globalAlpha = 1;
}

export function paintGauge(context: Context, stage: Stage, scene: Scene, theme: Theme): void {
  const { unit } = stage.frame;
  const { max, chance, method } = scene.gauge;
  const x = gaugeX(stage);
  const [top, bottom, half] = [6, 56 * unit, 5 * unit];
  const level = (value: number) => bottom - (bottom - top) * (max ? Math.min(1, value / max) : 0);
  const write = (text: string, at: [number, number], color: string) => {
    haloText(context, text, at, color, theme.background);
    return at[0] - context.measureText(text).width;
  };

  context.fillStyle = theme.faint;
  context.fillRect(x - half, top, 2 * half, bottom - top);
  context.fillStyle = theme.ink;
  context.fillRect(x - half, level(scene.lambda), 2 * half, bottom - level(scene.lambda));
  context.fillRect(x - half - 2, level(scene.lambda) - 0.75, 2 * half + 4, 1.5);

  context.textAlign = "right";
  context.font = font(10);
  const clear = write(String(Number(max.toPrecision(3))), [x - half - 5, top + 2], theme.muted);
  write("0", [x - half - 5, bottom - 1], theme.muted);

  const size = Math.max(13, 16 * unit);
  const [right, middle] = [clear - 5, (top + bottom) / 2 - 5];
  context.font = font(size, 600);
  let left = write(` = ${scene.lambdaText}`, [right, middle], theme.ink);
  context.font = font(0.68 * size, 600);
  left = write("m", [left, middle + 0.3 * size], theme.ink);
  context.font = font(size, 600);
  write("λ", [left, middle], theme.ink);
  context.font = font(Math.max(10, 11 * unit));
  write(method, [right, middle + size + 1], theme.muted);

  if (chance) {
    const [high, low] = [level(chance[1]), level(chance[0])];
    context.fillStyle = theme.accent;
    context.fillRect(x + half + 3, high - 1, 4, low - high + 2);
    context.textAlign = "left";
    write("by chance", [x + half + 11, Math.max(top + 2, (high + low) / 2)], theme.accent);
  }
}
