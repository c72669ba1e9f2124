import { group } from 'd3-array';
import type { CheckReader } from '../../db/index/check-reader.ts';
import { metres } from '../../railml/catalogue/display.ts';
import type { Asset } from '../../railml/model.ts';
import type { Xy } from '../../railml/plan/geometry.ts';
import type { PlanLink } from '../../railml/plan/scene.ts';
import { comparerOf } from '../telegrams/comparison.ts';
import type { Drawing } from './drawing.ts';
import { linesOfSpan } from './spans.ts';

/** With its way, as far as that is on the sheet. */
export interface DrawnLink extends PlanLink {
  path: Xy[][];
}

/** The links in the telegrams of a balise's group. Of several between two places one is drawn, a wrong one first. */
export function linksOf(model: CheckReader, drawing: Drawing, asset: Asset): DrawnLink[] {
  if (asset.kind !== 'balises' && asset.kind !== 'balise-groups') return [];
  const pointAt = (element: number, offset: number): Xy | undefined =>
    linesOfSpan(drawing, { element, from: offset, to: offset })[0]?.[0];
  const drawn = comparerOf(model)
    .ledgerOf(asset)
    .links.flatMap((link): DrawnLink[] => {
      const runs = link.path.filter(({ element }) => drawing.courses.has(element));
      const [first, last] = [runs[0], runs.at(-1)];
      const [from, to] = [first && pointAt(first.element, first.from), last && pointAt(last.element, last.to)];
      if (!from || !to) return [];
      const isWrong = link.severity === 'error' || link.severity === 'warning';
      const label = `${link.label}, ${metres(link.metres)}${isWrong ? ': differs' : ''}`;
      return [{ from, to, label, isWrong, path: runs.flatMap((run) => linesOfSpan(drawing, run)) }];
    });
  const alike = group(drawn, ({ from, to }) => [from, to].join());
  return [...alike.values()].flatMap((links) => links.find(({ isWrong }) => isWrong) ?? links.slice(0, 1));
}
