import { clamp } from "./frame";
import { gaugeX, nodePoint, panX, type Stage, shearAt } from "./pose";

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A name's box, relative to its node, and whether a line must join the two. */
export interface Label extends Box {
  node: number;
  text: string;
  leader: boolean;
}

/** A place for a name, relative to its node. Costs are in pixels of leader line. */
type Spot = [left: number, middle: number, leader: boolean, cost: number];

const LONGEST = 26;
const TIERS = 11;
const COST = { offCentre: 3, inward: 2, column: 90, blocking: 30, crossing: 200 };

function overlaps(a: Box, b: Box): boolean {
  return (
    a.left < b.left + b.width &&
    b.left < a.left + a.width &&
    a.top < b.top + b.height &&
    b.top < a.top + a.height
  );
}

function shortened(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST ? `${letters.slice(0, LONGEST - 1).join("")}…` : name;
}

/** The nodes to name: all that are in view when they are few, and else the wanted ones. */
function nodesToName(stage: Stage, wanted: number[]): { named: number[]; few: boolean } {
  const { width, height } = stage.frame;
  const most = Math.min(40, width / 17);
  const inView = (node: number) => {
    const [x, y] = nodePoint(stage, node);
    return x >= 0 && x <= width && y >= 0 && y <= height;
  };
  const visible = [];
  for (let node = 0; node < stage.pose.xs.length && visible.length <= most; node++) {
    if (inView(node)) visible.push(node);
  }
  // The shelf is named only if there is room for it too.
  const onScale = visible.filter((node) => node < stage.placement.graph.onScale);
  const fitting = visible.length <= most ? visible : onScale;
  const few = fitting.length <= most;
  return { named: few ? fitting : wanted.filter(inView).slice(0, most), few };
}

function furniture(stage: Stage): Box[] {
  const { frame, pose } = stage;
  const { unit } = frame;
  const gauge = { left: gaugeX(stage) - 140 * unit, top: 0, width: 220 * unit, height: 60 * unit };
  if (pose.morph) return [gauge];
  const under = (x: number, half: number, height: number) => {
    return { left: x - half, top: pose.beamY + shearAt(stage, x) + 2, width: 2 * half, height };
  };
  const pans = ([-1, 1] as const).map((side) => under(panX(frame, side), 30 * unit, 72 * unit));
  const caption = { left: 0, top: frame.floor - 6, width: 150, height: 14 };
  return [gauge, caption, under(pose.axisX, 15 * unit, 26 * unit), ...pans];
}

function spots(stage: Stage, node: number, stacked: boolean, size: Box, gap: number): Spot[] {
  const { width, height } = size;
  const { pose, frame, placement } = stage;
  const onRight = pose.xs[node] >= (pose.morph ? frame.width / 2 : pose.axisX);
  const found: Spot[] = [];
  const addBeside = (distance: number, middle: number, cost: number) => {
    const leader = distance > gap;
    found.push([distance, middle, leader, cost + (onRight ? 0 : COST.inward)]);
    found.push([-distance - width, middle, leader, cost + (onRight ? COST.inward : 0)]);
  };
  const columns = pose.morph ? 1 : stacked && placement.row[node] ? 5 : 0;
  for (let column = 0; column < columns; column++) {
    addBeside(gap + column * (width + 8), 0, column * COST.column);
  }
  if (stacked && !columns) {
    // A stack's foot is named in line with the rest, but clear of the beam.
    const clear = height / 2 + 1.5 + Math.abs(stage.slope) * (gap + width);
    addBeside(gap, -clear, 0);
    addBeside(gap, clear, 2 * COST.inward);
  }
  // On a tilted beam, a name's far end needs more clearance than its middle.
  const first = gap + height / 2 + Math.abs(stage.slope) * width * 0.5;
  const downFirst = node >= placement.graph.onScale || (stacked && !placement.row[node]);
  for (let tier = 0; tier < TIERS; tier++) {
    const reach = first + tier * (height + 2);
    for (const down of [downFirst, !downFirst]) {
      const [middle, cost] = [down ? reach : -reach, reach + (down === downFirst ? 0 : 4)];
      found.push([-width / 2, middle, tier > 0, cost]);
      for (const left of [0, -width]) found.push([left, middle, true, cost + COST.offCentre]);
    }
  }
  return found;
}

/** The line from a node to its name: a pole to the name's foot, or a level one to its side. */
function leaderBox(x: number, y: number, box: Box): Box {
  const toX = clamp(x, box.left, box.left + box.width);
  const toY = clamp(y, box.top, box.top + box.height);
  const [left, top] = [Math.min(x, toX), Math.min(y, toY)];
  // With a margin, for a name that touches another's pole would seem to fly from it.
  return { left: left - 3, top, width: Math.abs(toX - x) + 6, height: Math.abs(toY - y) };
}

function liesOnBeam(stage: Stage, { left, top, width, height }: Box): boolean {
  const ends = [left, left + width].map((x) => stage.pose.beamY + shearAt(stage, x));
  return !stage.pose.morph && Math.min(...ends) < top + height + 1 && Math.max(...ends) > top - 1;
}

/**
 * Name nodes so that no name covers another, a node or a part of the scale. Names are placed from
 * the axis outward and keep clear of the nodes still to come, so a crowd gets a staircase of flags.
 */
export function placeLabels(
  stage: Stage,
  wanted: number[],
  measure: (text: string) => Box,
  radiusOf: (node: number) => number,
): Label[] {
  const { frame, pose, placement } = stage;
  const { named, few } = nodesToName(stage, wanted);
  const taken = furniture(stage);
  for (const node of few ? named : []) {
    const [x, y] = nodePoint(stage, node);
    const r = radiusOf(node);
    taken.push({ left: x - r, top: y - r, width: 2 * r, height: 2 * r });
  }
  const stacks = new Set(named.filter((n) => placement.row[n] > 0).map((n) => placement.x[n]));
  const offAxis = (node: number) => Math.abs(pose.xs[node] - pose.axisX);
  named.sort((a, b) => offAxis(a) - offAxis(b) || pose.ys[a] - pose.ys[b]);

  const labels: Label[] = [];
  const boxes: Box[] = [];
  const leaders: Box[] = [];
  const isFree = (box: Box) =>
    box.left >= 1 &&
    box.top >= 1 &&
    box.left + box.width < frame.width &&
    box.top + box.height < frame.height &&
    !liesOnBeam(stage, box) &&
    !taken.some((other) => overlaps(box, other)) &&
    !boxes.some((other) => overlaps(box, other));

  named.forEach((node, turn) => {
    const [x, y] = nodePoint(stage, node);
    const text = shortened(placement.graph.names[node]);
    const size = measure(text);
    const waiting = pose.morph ? [] : named.slice(turn + 1).map((other) => pose.xs[other]);
    const stacked = stacks.has(placement.x[node]);
    let best: { box: Box; leader: boolean; cost: number } | undefined;
    for (const [left, middle, leader, base] of spots(
      stage,
      node,
      stacked,
      size,
      radiusOf(node) + 3,
    )) {
      const box = { ...size, left: x + left, top: y + middle - size.height / 2 };
      if ((best && base >= best.cost) || !isFree(box)) continue;
      const line = leaderBox(x, y, box);
      const crossings =
        leaders.filter((other) => overlaps(box, other)).length +
        boxes.filter((other) => overlaps(line, other)).length;
      const blocked = waiting.filter(
        (at) => at !== x && at > box.left && at < box.left + box.width,
      );
      const cost = base + COST.crossing * crossings + COST.blocking * blocked.length;
      if (!best || cost < best.cost) best = { box, leader, cost };
    }
    if (!best) return;
    const { box, leader } = best;
    boxes.push(box);
    leaders.push(leaderBox(x, y, box));
    labels.push({ ...box, left: box.left - x, top: box.top - y, node, text, leader });
  });
  return labels;
}
