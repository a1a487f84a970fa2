// Runs the view's own geometry on the cases of standard input, for test_parity.py.
import { readFileSync } from "node:fs";
import { decodePlacement, Graph } from "../../js/decode";
import { Curves } from "../../js/geometry/curves";
import { frameFor, slopeFor } from "../../js/geometry/frame";
import { nodeLinkPose, nodePoint, scalePose, shearAt, UNZOOMED } from "../../js/geometry/pose";
import { LIGHT } from "../../js/theme";

const cases = JSON.parse(readFileSync(0, "utf8"), (_, value) =>
  value?.bytes ? new DataView(Uint8Array.from(value.bytes).buffer) : value,
);

const pictures = cases.map((given) => {
  const graph = new Graph(given.topology);
  const placement = decodePlacement(graph, given._x, given._y, given._edge_class);
  const frame = frameFor(placement, given.width, given.height);
  const pose = given.pairs
    ? nodeLinkPose(new Float32Array(given.pairs.buffer), frame, UNZOOMED)
    : scalePose(placement, frame, UNZOOMED);
  const stage = { placement, frame, pose, slope: given.pairs ? 0 : slopeFor(given.tilt, frame) };
  const curves = new Curves(stage, given.bundling).joinAll();
  const edges = [...placement.kinds.keys()].map((edge) => {
    const rides = graph.sources[edge] < graph.onScale;
    return Array.from({ length: curves.trace(edge, given.segments) + 1 }, (_, i) => {
      const [x, y] = curves.points.subarray(2 * i);
      return [x, y + (rides ? shearAt(stage, x) : 0)];
    });
  });
  return {
    kinds: [...placement.kinds],
    radius: frame.radius,
    nodes: graph.names.map((_, node) => nodePoint(stage, node)),
    edges,
  };
});
console.log(JSON.stringify({ pictures, theme: LIGHT }));
