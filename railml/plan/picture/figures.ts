import type { Xy } from '../geometry.ts';
import { TEXT_SIZE } from './text.ts';

// The screen and the exports draw the same figures. They differ only in where their colours come from.

export type Colour =
  | 'surface'
  | 'text'
  | 'muted'
  | 'line'
  | 'edge'
  | 'rail'
  | 'accent'
  | 'selected'
  | 'balise'
  | 'on-balise'
  | 'platform'
  | 'error'
  | 'warning'
  | 'edited'
  | 'good';

interface Style {
  fill?: Colour;
  stroke?: Colour;
  width?: number;
  dash?: string;
  /** Of text. */
  size?: number;
  weight?: number;
}

const INKS = {
  rail: { stroke: 'rail', width: 2.5 },
  guest: { stroke: 'edge', width: 2.5 },
  onward: { stroke: 'rail', width: 2.5, dash: '0.1 5' },
  thin: { stroke: 'rail', width: 1.3 },
  wedge: { fill: 'rail', stroke: 'rail', width: 1 },
  hollow: { fill: 'surface', stroke: 'rail', width: 1.3 },
  gap: { fill: 'surface' },
  platform: { fill: 'platform', stroke: 'edge', width: 0.8 },
  guide: { stroke: 'line', width: 1 },
  jump: { stroke: 'warning', width: 1.6 },
  chosen: { stroke: 'selected', width: 13 },
  here: { stroke: 'accent', width: 3 },
  ring: { stroke: 'accent', width: 2 },
  link: { stroke: 'accent', width: 1.5 },
  'link-label': { fill: 'surface', stroke: 'accent', width: 1 },
  'wrong-link': { stroke: 'warning', width: 2, dash: '6 4' },
  halo: { fill: 'selected', stroke: 'accent', width: 2 },

  balise: { fill: 'balise', stroke: 'on-balise', width: 1 },
  outline: { fill: 'surface', stroke: 'text', width: 1.5 },
  solid: { fill: 'text', stroke: 'text', width: 1.5 },
  faint: { fill: 'surface', stroke: 'muted', width: 1.2, dash: '1.5 2.5' },

  error: { fill: 'warning' },
  warning: { fill: 'surface', stroke: 'warning', width: 1 },
  edited: { fill: 'edited' },
  ok: { fill: 'good' },
  defect: { fill: 'error' },
  missing: { fill: 'surface', stroke: 'error', width: 1.5, dash: '2 3' },
  sign: { stroke: 'surface', width: 1.5 },
  'warning-sign': { stroke: 'warning', width: 1.5 },
  'defect-leader': { stroke: 'error', width: 1.6 },
  'deviation-leader': { stroke: 'warning', width: 1.6 },
  'change-leader': { stroke: 'edited', width: 1.6 },

  pin: { fill: 'surface', size: 12, weight: 700 },
  asset: { fill: 'text', size: TEXT_SIZE, weight: 600 },
  minor: { fill: 'muted', size: 10 },
  turnout: { fill: 'rail', size: 10, weight: 700 },
  track: { fill: 'accent', size: TEXT_SIZE, weight: 600 },
  station: { fill: 'text', size: 14, weight: 700 },
  caution: { fill: 'warning', size: 10, weight: 700 },
  'wrong-link-text': { fill: 'warning', size: TEXT_SIZE, weight: 700 },
  plain: { fill: 'text', size: TEXT_SIZE },
  count: { fill: 'text', size: 9, weight: 700 },
  'balise-count': { fill: 'on-balise', size: 9, weight: 700 },
} satisfies Record<string, Style>;

export type Ink = keyof typeof INKS;

export interface Shape {
  ink: Ink;
  d: string;
  transform?: string;
}

/** `x` is its middle, and `y` its baseline. */
export interface Text {
  ink: Ink;
  text: string;
  x: number;
  y: number;
}

export type Figure = Shape | Text;

export function sizeOf(ink: Ink): number {
  const { size = TEXT_SIZE }: Style = INKS[ink];
  return size;
}

/** Plain attributes rather than classes, so that any program shows an exported plan alike. */
export function attributesOf(
  ink: Ink,
  colourOf: (colour: Colour) => string,
): Record<string, string | number | undefined> {
  const { fill, stroke, width, dash, size, weight }: Style = INKS[ink];
  return {
    fill: fill ? colourOf(fill) : 'none',
    stroke: stroke && colourOf(stroke),
    'stroke-width': width,
    'stroke-dasharray': dash,
    'font-size': size,
    'font-weight': weight,
  };
}

export function figure(value: number): number {
  return Math.round(value * 100) / 100;
}

export function pathThrough(points: Xy[]): string {
  return `M${points.map(([x, y]) => `${figure(x)} ${figure(y)}`).join('L')}`;
}

export function roundedBox(x: number, y: number, width: number, height: number, radius: number): string {
  const [across, down, arc] = [width - 2 * radius, height - 2 * radius, `a${radius} ${radius} 0 0 1`];
  const corner = (dx: number, dy: number): string => `${arc} ${dx * radius} ${dy * radius}`;
  return `M${figure(x + radius)} ${figure(y)}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`;
}
