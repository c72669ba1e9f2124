import { group } from 'd3-array';
import type { CheckReader } from '../../db/index/check-reader.ts';
import { metres } from '../../railml/catalogue/display.ts';
import { isBaliseOrGroup } from '../../railml/catalogue/kinds/index.ts';
import type { Asset } from '../../railml/model.ts';
import type { Xy } from '../../railml/plan/geometry.ts';
import type { PlanLink } from '../../railml/plan/scene.ts';
import type { Link } from '../../railml/telegram/compare/ledger.ts';
import { comparerOf } from '../telegrams/comparison.ts';
import type { Drawing } from './drawing.ts';
import { itemsOn } from './items.ts';
import { linesOfSpan } from './spans.ts';

/** With its way, as far as that is on the sheet. */
export interface DrawnLink extends PlanLink {
  path: Xy[][];
}

function symbolOf(model: CheckReader, drawing: Drawing, key: number | null): Xy | undefined {
  const element = model.asset(key ?? -1)?.element ?? -1;
  const item = itemsOn(model, drawing, [element]).find((each) => each.key === key);
  return item && [item.x, item.y];
}

function drawn(model: CheckReader, drawing: Drawing, link: Link): DrawnLink[] {
  const pointAt = (element: number, offset: number): Xy | undefined =>
    linesOfSpan(drawing, { element, from: offset, to: offset })[0]?.[0];
  const runs = link.path.filter(({ element }) => drawing.courses.has(element));
  const [first, last] = [runs[0], runs.at(-1)];
  const [from, to] = [first && pointAt(first.element, first.from), last && pointAt(last.element, last.to)];
  if (!from || !to) return [];
  return [
    {
      atBalises: [from, to],
      atGroups: [symbolOf(model, drawing, link.origin) ?? from, symbolOf(model, drawing, link.target) ?? to],
      label: `${link.label}, ${metres(link.metres)}${link.isWrong ? ': differs' : ''}`,
      isWrong: link.isWrong,
      path: runs.flatMap((run) => linesOfSpan(drawing, run)),
    },
  ];
}

/** The links in the telegrams of a balise's group. Of several between two places one is drawn, a wrong one first. */
export function linksOf(model: CheckReader, drawing: Drawing, asset: Asset): DrawnLink[] {
  if (!isBaliseOrGroup(asset)) return [];
  const { links } = comparerOf(model).ledgerOf(asset);
  const alike = group(
    links.flatMap((link) => drawn(model, drawing, link)),
    ({ atBalises }) => atBalises.join(),
  );
  return [...alike.values()].flatMap((each) => each.find(({ isWrong }) => isWrong) ?? each.slice(0, 1));
}
