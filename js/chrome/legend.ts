import { FRUSTRATED } from "../decode";
import type { Model, Traits } from "../model";
import { sizeFactor } from "../paint/nodes";
import type { Picture } from "../picture";

/** A swatch and its label. A heading has no swatch. */
export interface Key {
  label: string;
  swatch?: { colors: string[]; width: number; height: number };
}

export function legendKeys(model: Model<Traits>, { theme, scene }: Picture): Key[] {
  const line = (label: string, height: number, ...colors: string[]) => {
    return { label, swatch: { colors, width: 18, height } };
  };
  const keys: Key[] = [
    line("positive", 1.5, theme.positive),
    line("negative", 1.5, theme.negative),
  ];
  if (scene.highlightFrustrated && scene.placement.kindCounts.subarray(FRUSTRATED).some(Boolean)) {
    keys.push(line("bold: frustrated", 4, theme.positive, theme.negative));
  }
  for (const { title, entries } of model.get("_node_style").legend) {
    keys.push({ label: `${title}:` });
    for (const { label, color, size } of entries) {
      const width = color ? 9 : 7 * sizeFactor(size);
      keys.push({ label, swatch: { colors: [color ?? theme.ink], width, height: width } });
    }
  }
  return keys;
}
