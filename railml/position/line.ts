import type { Notation } from '../catalogue/mileage.ts';
import { isValidToday } from '../document/validity.ts';
import type { Node, Nodes } from '../nodes.ts';
import type { Jump } from './types.ts';
import { unitNamed } from './units.ts';

/** A linear positioning system. All figures here are in metres. */
export interface Line {
  /** The metres in one of its units. An unknown unit is read as metres, and the checks say so. */
  scale: number;
  notation: Notation;
  isValid: boolean;
  isRelative: boolean;
  span: number | null;
  jumps: Jump[];
}

/** All that is needed to measure one element. */
export interface NodesWithLines extends Nodes {
  readonly topology: { line(system: string | null | undefined): Line };
}

/** Without a node, it is railML 2's one unnamed system, or one that the file lacks. */
export function lineOf(node: Node | undefined): Line {
  const { unit = '', span, isRelative = false, validity, jumps = [] } = node?.details.line ?? {};
  const { metres: scale = 1, notation = 'km' } = unitNamed(unit) ?? {};
  return {
    scale,
    notation,
    isValid: isValidToday(validity),
    isRelative,
    span: span === undefined ? null : span * scale,
    jumps: jumps.map(([before, after]) => [before * scale, after * scale]),
  };
}

/** Between two jumps, the mileage is the unbroken distance along the line plus `shift`. */
export interface Section {
  from: number;
  to: number;
  shift: number;
}

export function sectionsBetween(jumps: Jump[]): Section[] {
  const sections: Section[] = [];
  let [from, shift] = [-Infinity, 0];
  for (const [before, after] of jumps) {
    const to = before - shift;
    if (to < from) continue;
    sections.push({ from, to, shift });
    [from, shift] = [to, shift + after - before];
  }
  return [...sections, { from, to: Infinity, shift }];
}

/** The unbroken distances that a mileage can stand for: two in an overlap, and in a gap that of the nearest section. */
export function distancesOf(sections: Section[], km: number): number[] {
  if (sections.length === 1) return [km];
  const outside = ({ from, to, shift }: Section): number => Math.max(0, from + shift - km, km - to - shift);
  const least = Math.min(...sections.map(outside));
  return sections.filter((section) => outside(section) <= least + 1e-6).map(({ shift }) => km - shift);
}

/** The first of those, where one must do. */
export function distanceOf(sections: Section[], km: number): number {
  return distancesOf(sections, km)[0] ?? km;
}
