// A small line of λ_m along a series of networks. A click jumps to that step.
import { html, mount, onResize, svg } from "./dom";
import { clamp } from "./geometry/frame";
import { commit, type Host, watch } from "./model";
import { rounded } from "./paint/text";
import { followTheme } from "./theme";

interface Traits {
  _names: string[];
  _values: number[];
  _quantity: string;
  step: number;
}

const HEIGHT = 38;
const INSET = 6;

export function render({ model, el }: Host<Traits>): () => void {
  const { root, signal, unmount } = mount(el, "sbwidget-series");
  const lookAtTheme = followTheme(root, signal);
  const plot = svg("svg", { height: HEIGHT, role: "img" });
  const label = html("span", { class: "sb-muted" });
  root.append(plot, label);
  const gap = () => (plot.clientWidth - 2 * INSET) / Math.max(model.get("_values").length - 1, 1);

  const update = () => {
    lookAtTheme();
    const [names, values, step] = [model.get("_names"), model.get("_values"), model.get("step")];
    const top = Math.max(...values);
    // Before the plot is measured, for it takes the width that the label leaves.
    label.replaceChildren("λ", html("sub", {}, "m"), `, 0 to ${rounded(top)}`);
    label.title = model.get("_quantity");
    const spacing = Math.max(gap(), 0);
    const points = values.map((value, i) => ({
      cx: INSET + i * spacing,
      cy: HEIGHT - INSET - (HEIGHT - 2 * INSET) * (top ? value / top : 0),
    }));
    const dots = points.map((point, i) =>
      svg(
        "circle",
        { ...point, r: i === step ? 4.5 : 2, class: i === step ? "sb-now" : "" },
        svg("title", {}, `${names[i]}: ${rounded(values[i])}`),
      ),
    );
    plot.replaceChildren(
      svg("line", { x1: 0, x2: "100%", y1: HEIGHT - INSET, y2: HEIGHT - INSET }),
      svg("polyline", { points: points.map(({ cx, cy }) => `${cx},${cy}`).join(" ") }),
      ...dots,
    );
    plot.ariaLabel = `λ_m along the series; ${rounded(values[step])} at ${names[step]}`;
  };

  const onClick = (event: MouseEvent) => {
    const step = Math.round((event.clientX - plot.getBoundingClientRect().left - INSET) / gap());
    commit(model, "step", clamp(step, 0, model.get("_values").length - 1));
  };
  plot.addEventListener("click", onClick, { signal });
  watch(model, ["_values", "_quantity", "step"], signal, update);
  onResize(root, signal, update);
  return unmount;
}
