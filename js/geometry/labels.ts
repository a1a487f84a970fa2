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

type Spot = [left: number, middle: number, leader: boolean];

const LONGEST = 26;
const TIERS = 9;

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
  const few = visible.length <= most;
  return { named: few ? visible : wanted.filter(inView).slice(0, most), few };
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
  return [gauge, under(pose.axisX, 15 * unit, 26 * unit), ...pans];
}

/** Places to try for a name, best first. */
function spots(stage: Stage, node: number, stacked: boolean, size: Box, gap: number): Spot[] {
  const { width, height } = size;
  const { pose, frame, placement } = stage;
  const onRight = pose.xs[node] >= (pose.morph ? frame.width / 2 : pose.axisX);
  const beside = (distance: number, middle: number): Spot[] => {
    const leader = distance > gap + 2;
    const pair: Spot[] = [
      [distance, middle, leader],
      [-distance - width, middle, leader],
    ];
    return onRight ? pair : pair.reverse();
  };
  // On a tilted beam, a name's far end needs more clearance than its middle.
  const first = gap + height / 2 + Math.abs(stage.slope) * width * 0.5;
  const tiers: Spot[] = [];
  for (let tier = 0; tier < TIERS; tier++) {
    for (const up of node < placement.graph.onScale ? [-1, 1] : [1, -1]) {
      const middle = up * (first + tier * (height + 1));
      for (const left of [-width / 2, -3, 3 - width]) tiers.push([left, middle, tier > 0]);
    }
  }
  if (pose.morph) return [...beside(gap, 0), ...tiers];
  if (!stacked) return tiers;
  const middle = placement.row[node] ? 0 : -height / 2 - 2;
  const columns = [1, 2, 3, 4].flatMap((column) => beside(gap + column * (width + 8), middle));
  return [...beside(gap, middle), ...columns, ...tiers];
}

/** Name nodes so that no name covers another, a node or a part of the scale. */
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
  const isStacked = (node: number) => stacks.has(placement.x[node]);
  named.sort((a, b) => Number(isStacked(b)) - Number(isStacked(a)) || pose.xs[b] - pose.xs[a]);

  const labels: Label[] = [];
  const boxes: Box[] = [];
  const leaders: Box[] = [];
  for (const node of named) {
    const [x, y] = nodePoint(stage, node);
    const text = shortened(placement.graph.names[node]);
    const size = measure(text);
    const candidates = spots(stage, node, isStacked(node), size, radiusOf(node) + 3).map(
      ([left, middle, leader]) => ({
        box: { ...size, left: x + left, top: y + middle - size.height / 2 },
        line: { left: x - 1, top: y + Math.min(middle, 0), width: 2, height: Math.abs(middle) },
        leader,
      }),
    );
    const free = candidates.filter(
      ({ box }) =>
        box.left >= 1 &&
        box.top >= 1 &&
        box.left + box.width < frame.width &&
        box.top + box.height < frame.height &&
        !taken.some((other) => overlaps(box, other)) &&
        !boxes.some((other) => overlaps(box, other)),
    );
    const uncrossed = free.find(
      ({ box, line, leader }) =>
        !leaders.some((other) => overlaps(box, other)) &&
        !(leader && boxes.some((other) => overlaps(line, other))),
    );
    const chosen = uncrossed ?? free[0];
    if (!chosen) continue;
    const { box, line, leader } = chosen;
    boxes.push(box);
    if (leader) leaders.push(line);
    labels.push({ ...box, left: box.left - x, top: box.top - y, node, text, leader });
  }
  return labels;
}
