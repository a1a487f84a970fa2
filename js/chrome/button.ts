import { html, svg } from "../dom";

const ICONS = {
  frustrated: "M9 1.5 3.5 9H8l-1 5.5L12.5 7H8z",
  nodeLink:
    "M7 5 4 10.5M9 5l3 5.5M5 12.5h6M6 3.5a2 2 0 1 0 0-.1M1 12.5a2 2 0 1 0 0-.1M11 12.5a2 2 0 1 0 0-.1",
  edit: "m2.5 13.5.7-3.200 8-8 2.5 2.5-8 8z",
  zoomIn: "M3 8h10M8 3v10",
  zoomOut: "M3 8h10",
  fit: "M1.5 3v10M14.5 3v10M4 8h8M6 6 4 8l2 2M10 6l2 2-2 2",
  download: "M8 2v8M5 7l3 3 3-3M2.5 13.5h11",
  fullScreen: "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
};

interface Face {
  icon?: keyof typeof ICONS;
  /** Beside an icon, the text is dropped when the toolbar is narrow. */
  text?: string;
  hint?: string;
}

export function button(face: Face, signal: AbortSignal, onClick: () => void): HTMLButtonElement {
  const { icon, text, hint } = face;
  const element = html("button", { type: "button", "aria-label": text ?? hint ?? "" });
  if (hint) element.title = hint;
  if (icon) {
    element.append(
      svg("svg", { viewBox: "0 0 16 16", "aria-hidden": true }, svg("path", { d: ICONS[icon] })),
    );
  }
  if (text) element.append(html("span", {}, text));
  element.addEventListener("click", onClick, { signal });
  return element;
}

export function press(element: HTMLButtonElement, pressed: boolean): void {
  element.setAttribute("aria-pressed", String(pressed));
}
