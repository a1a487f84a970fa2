// The canvas: keeps the newest scene, moves toward it, and paints at most once a frame.
import type { Scene } from "./decode";
import { Curves } from "./geometry/curves";
import { clamp, frameFor, slopeFor } from "./geometry/frame";
import { edgeNear, nodeNear } from "./geometry/hit";
import { type Label, placeLabels } from "./geometry/labels";
import { thinOut } from "./geometry/merge";
import * as poses from "./geometry/pose";
import { glide, swing, Tween } from "./motion";
import { Density } from "./paint/density";
import { paintEdges, strokeEdges } from "./paint/edges";
import { Layer } from "./paint/layer";
import { labelMeasurer, paintLabels, paintNodes, radiusOf, ringNodes } from "./paint/nodes";
import { paintAxis, paintGauge, paintScale } from "./paint/scale";
import type { Context } from "./paint/text";
import type { Theme } from "./theme";

const MOST_STROKED = 1500;
const MOST_LIT = 400;
/** A zoom gesture stretches the old bitmap until it has rested this long. */
const REST_MS = 90;
/** Time for the density bitmap in a frame that also paints, and in one that doesn't. */
const SLICE_MS = { shared: 4, alone: 12 };

export interface Emphasis {
  /** Ringed and named. */
  selected: number[];
  hovered: number[];
  /** Drawn strong while the rest fade. */
  lit: number[];
  /** Drawn stronger still. */
  pointed: number[];
  /** An edge being dragged out of a node. */
  draft?: { from: number; to: [number, number]; negative: boolean };
}

export const NO_EMPHASIS: Emphasis = { selected: [], hovered: [], lit: [], pointed: [] };

export interface Size {
  width: number;
  height: number;
  /** Canvas pixels for each unit of width and height. */
  ratio: number;
}

export class Picture {
  readonly #context: Context;
  readonly #glide = new Tween();
  readonly #swing = new Tween();
  readonly #backdrop = new Layer();
  readonly #nodes = new Layer();
  #density?: Density;
  #size: Size = { width: 0, height: 0, ratio: 1 };
  #viewport = poses.UNZOOMED;
  #emphasis = NO_EMPHASIS;
  #from?: poses.Pose;
  #fromSlope = 0;
  #target?: poses.Stage;
  #stage?: poses.Stage;
  #curves?: Curves;
  #labels?: Label[];
  #lit?: number[];
  /** When to start the density bitmap afresh. */
  #densityDue = 0;
  #isStale = false;
  #request = 0;

  constructor(
    readonly canvas: HTMLCanvasElement,
    public scene: Scene,
    public theme: Theme,
    readonly onPainted: (settled: boolean) => void,
  ) {
    const context = canvas.getContext("2d", { alpha: false });
    if (!context) throw new Error("This browser has no 2D canvas.");
    this.#context = context;
  }

  /** As last painted. */
  get stage(): poses.Stage | undefined {
    return this.#stage;
  }

  get #dense(): boolean {
    return this.scene.placement.kinds.length > MOST_STROKED && !this.scene.nodeLink;
  }

  show(scene: Scene): void {
    const [old, stage] = [this.scene, this.#stage];
    this.scene = scene;
    const moved = scene.placement !== old.placement || scene.nodeLink !== old.nodeLink;
    if (moved || scene.bundling !== old.bundling) this.#densityDue = 0;
    if (scene.placement.graph !== old.placement.graph) this.#emphasis = NO_EMPHASIS;
    this.#retarget();
    if (stage && this.#target && moved) {
      this.#from = carriedOver(stage, this.#target);
      this.#glide.start(Boolean(scene.nodeLink) === Boolean(old.nodeLink) ? 280 : 700);
    }
    if (stage && (moved || scene.weighing.tilt !== old.weighing.tilt)) {
      this.#fromSlope = stage.slope;
      this.#swing.start(520);
    }
  }

  resize(size: Size): void {
    if (Object.entries(size).every(([key, value]) => this.#size[key as keyof Size] === value))
      return;
    this.#size = size;
    this.#densityDue = this.#stage ? performance.now() + REST_MS : 0;
    this.#retarget();
  }

  zoom(viewport: poses.Viewport): void {
    this.#viewport = viewport;
    this.#densityDue = performance.now() + REST_MS;
    this.#retarget();
  }

  emphasise(emphasis: Emphasis): void {
    if (emphasis.selected !== this.#emphasis.selected) this.#labels = undefined;
    if (emphasis.lit !== this.#emphasis.lit) this.#lit = undefined;
    this.#emphasis = emphasis;
    this.repaint();
  }

  repaint(): void {
    this.#isStale = true;
    this.#schedule();
  }

  #schedule(): void {
    this.#request ||= requestAnimationFrame(() => {
      this.#request = 0;
      if (this.#target) this.#frame(this.#target);
    });
  }

  nodeAt(x: number, y: number): number | undefined {
    return this.#isCurrent(this.#stage) ? nodeNear(this.#stage, x, y) : undefined;
  }

  /** In a dense picture only the lit edges can be told apart, so only they can be hit. */
  edgeAt(x: number, y: number): number | undefined {
    if (!this.#curves || !this.#isCurrent(this.#curves.stage)) return undefined;
    const edges = this.#dense ? (this.#lit ?? []) : this.scene.placement.kinds.keys();
    return edgeNear(this.#curves, edges, x, y);
  }

  dispose(): void {
    cancelAnimationFrame(this.#request);
    this.#target = this.#density = undefined;
    this.canvas.width = this.canvas.height = 0;
  }

  #isCurrent(stage?: poses.Stage): stage is poses.Stage {
    return stage?.placement.graph === this.scene.placement.graph;
  }

  #retarget(): void {
    const { placement, nodeLink, weighing } = this.scene;
    this.#labels = this.#lit = undefined;
    if (!this.#size.width) {
      this.#target = this.#stage = this.#from = undefined;
      return;
    }
    const frame = frameFor(placement, this.#size.width, this.#size.height);
    const viewport = poses.fitted(this.#viewport, placement, frame, Boolean(nodeLink));
    const pose = nodeLink
      ? poses.nodeLinkPose(nodeLink, frame, viewport)
      : poses.scalePose(placement, frame, viewport);
    this.#target = { placement, frame, pose, slope: nodeLink ? 0 : slopeFor(weighing.tilt, frame) };
    this.repaint();
  }

  #frame(target: poses.Stage): void {
    const now = performance.now();
    const [glided, swung] = [this.#glide.at(now), this.#swing.at(now)];
    const steepest = -slopeFor(1, target.frame);
    const slope = poses.mix(this.#fromSlope, target.slope, swing(swung));
    const stage = {
      ...target,
      pose: this.#from ? poses.mixPoses(this.#from, target.pose, glide(glided)) : target.pose,
      slope: clamp(slope, -steepest, steepest),
    };
    this.#stage = stage;

    const { bundling, highlightFrustrated } = this.scene;
    if (this.#dense) {
      this.#density ??= new Density();
      if (now >= this.#densityDue) {
        this.#densityDue = Number.POSITIVE_INFINITY;
        this.#curves = new Curves(target, bundling);
        this.#density.restart(this.#curves, this.#viewport.k, this.#size.ratio);
      }
      const resting = this.#densityDue === Number.POSITIVE_INFINITY;
      const slice = this.#isStale ? SLICE_MS.shared : SLICE_MS.alone;
      if (resting && this.#density.advance(slice, this.theme, highlightFrustrated)) {
        this.#isStale = true;
      }
      this.#curves = resting ? this.#curves?.on(stage) : new Curves(stage, 0);
    } else {
      this.#density = undefined;
      this.#densityDue = 0;
      this.#curves = new Curves(stage, bundling).joinAll();
    }
    const isMoving = glided < 1 || swung < 1;
    if (this.#curves && this.#isStale) this.#paint(this.#curves, target, isMoving);
    this.#isStale = isMoving;

    const refining = this.#density && (this.#density.busy || Number.isFinite(this.#densityDue));
    const settled = !this.#isStale && !refining;
    if (!settled) this.#schedule();
    this.onPainted(settled);
  }

  #paint(curves: Curves, target: poses.Stage, isMoving: boolean): void {
    const { canvas, scene, theme } = this;
    const { stage } = curves;
    const { selected, hovered, lit, pointed, draft } = this.#emphasis;
    const context = this.#context;
    const { width, height, ratio } = this.#size;
    if (canvas.width !== Math.round(width * ratio)) canvas.width = Math.round(width * ratio);
    if (canvas.height !== Math.round(height * ratio)) canvas.height = Math.round(height * ratio);
    context.reset();
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    // Smoothing the sheared bitmap is slow without a GPU, and is not missed in motion.
    context.imageSmoothingEnabled = !isMoving;
    context.textBaseline = "middle";

    const strength = lit.length ? 0.28 : 1;
    const density = this.#density;
    const still = [scene, theme, stage.pose, stage.slope, this.#size];
    const backdrop = (on: Context) => {
      on.fillStyle = theme.background;
      on.fillRect(0, 0, width + 1, height + 1);
      paintAxis(on, stage, theme);
      if (density) density.paint(on, stage, this.#viewport.k, strength);
      else paintEdges(on, curves, scene.highlightFrustrated, theme, strength);
    };
    const nodes = (on: Context) => paintNodes(on, stage, scene, theme);
    if (density) this.#backdrop.paint(context, [...still, strength, density.version], backdrop);
    else backdrop(context);
    this.#lit ??= thinOut(target, lit, MOST_LIT);
    const few = this.#lit.length <= 60;
    strokeEdges(context, curves, this.#lit, theme, few ? 0.95 : 0.6, few ? 2 : 1);
    strokeEdges(context, curves, pointed, theme, 1, 4);
    if (draft) {
      context.beginPath();
      context.moveTo(...poses.nodePoint(stage, draft.from));
      context.lineTo(...draft.to);
      context.strokeStyle = draft.negative ? theme.negative : theme.positive;
      context.lineWidth = 2.5;
      context.stroke();
    }
    paintScale(context, stage, scene, theme);
    if (density) this.#nodes.paint(context, still, nodes);
    else nodes(context);
    ringNodes(context, stage, scene, selected.slice(0, 2000), theme.accent);
    ringNodes(context, stage, scene, hovered, theme.ink);
    const radius = (node: number) => radiusOf(scene, stage.frame, node);
    this.#labels ??= placeLabels(target, selected, labelMeasurer(context, target), radius);
    paintLabels(context, stage, this.#labels, theme);
    paintGauge(context, stage, scene, theme);
  }
}

/** The pose to glide from: nodes keep their identity by name, and new ones appear in place. */
function carriedOver(old: poses.Stage, target: poses.Stage): poses.Pose {
  const [before, after] = [old.placement.graph, target.placement.graph];
  if (before === after) return old.pose;
  const [xs, ys] = [target.pose.xs.slice(), target.pose.ys.slice()];
  after.names.forEach((name, node) => {
    const was = before.indexOf(name);
    if (was !== undefined) [xs[node], ys[node]] = [old.pose.xs[was], old.pose.ys[was]];
  });
  return { ...old.pose, xs, ys };
}
