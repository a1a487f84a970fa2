// The histogram of a test against chance. It asks the kernel for one short chunk at a time.
import { html, mount, say } from "./dom";
import { type Host, watch } from "./model";
import { rounded } from "./paint/text";
import { followTheme } from "./theme";

interface Run {
  id: number;
  running: boolean;
  done: number;
  edges: number[];
  counts: number[];
  observed: number;
  figures: string;
  verdict: string;
  notes: string;
}

interface Traits {
  _run: Run | null;
  /** λ_m on the scale, while that shows a reshuffle. */
  _current: number | null;
}

export function render({ model, el }: Host<Traits>): () => void {
  const { root, signal, unmount } = mount(el, "sbwidget-chance");
  const lookAtTheme = followTheme(root, signal);
  const bars = html("div", { role: "group", "aria-label": "λ_m by chance; a bar shows a sample" });
  const observed = html("div", { class: "sb-mark sb-observed" }, html("span"));
  const current = html("div", { class: "sb-mark sb-current" }, html("span"));
  const ends = [html("span"), html("span")];
  const plot = html("div", { class: "sb-histogram" }, bars, observed, current);
  const axis = html("div", { class: "sb-axis sb-muted" }, ends[0], "← more balanced", ends[1]);
  const verdict = html("p", { class: "sb-sentence", role: "status" });
  const figures = html("p", { class: "sb-figures" });
  const notes = html("p", { class: "sb-muted" });
  root.append(html("div", {}, plot, axis), html("div", {}, verdict, figures, notes));

  const onClick = (event: MouseEvent) => {
    const bin = [...bars.children].indexOf(event.target as Element);
    if (bin >= 0) model.send({ action: "show", id: model.get("_run")?.id, bin });
  };
  bars.addEventListener("click", onClick, { signal });

  const drawPlot = (run: Run, now: number | null) => {
    const reach = [...run.edges, run.observed, now ?? run.observed];
    const pad = 0.04 * (Math.max(...reach) - Math.min(...reach)) || 0.01;
    const [low, high] = [Math.max(0, Math.min(...reach) - pad), Math.max(...reach) + pad];
    const percent = (length: number) => (100 * length) / (high - low);
    say(ends[0], rounded(low));
    say(ends[1], rounded(high));

    // Bars are reused, or one could vanish between the press and the release of a click.
    while (bars.children.length > run.counts.length) bars.lastChild?.remove();
    const tallest = Math.max(...run.counts);
    run.counts.forEach((count, bin) => {
      const bar = (bars.children[bin] ?? bars.appendChild(html("button"))) as HTMLButtonElement;
      const [from, to] = [run.edges[bin], run.edges[bin + 1]];
      bar.hidden = !count;
      bar.title = `${count} from ${rounded(from)} to ${rounded(to)}: click to show one`;
      bar.style.left = `${percent(from - low)}%`;
      bar.style.width = `${percent(to - from)}%`;
      bar.style.setProperty("--sb-share", `${Math.max(3, (100 * count) / tallest)}%`);
    });

    const mark = (element: HTMLElement, name: string, value: number) => {
      element.style.left = `${percent(value - low)}%`;
      element.classList.toggle("sb-flipped", percent(value - low) > 60);
      say(element.children[0] as HTMLElement, `${name} ${rounded(value)}`);
    };
    mark(observed, "observed", run.observed);
    current.hidden = now === null;
    if (now !== null) mark(current, "on the scale", now);
  };

  let asked = "";
  const update = () => {
    const run = model.get("_run");
    root.hidden = !run;
    if (!run) return;
    lookAtTheme();
    drawPlot(run, model.get("_current"));
    say(verdict, run.verdict);
    say(figures, run.figures);
    say(notes, run.notes);
    root.ariaBusy = String(run.running);
    const request = { action: "more", id: run.id, done: run.done };
    if (run.running && asked !== JSON.stringify(request)) model.send(request);
    asked = JSON.stringify(request);
  };
  watch(model, ["_run", "_current"], signal, update);
  update();
  return unmount;
}
