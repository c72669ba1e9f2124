import { attributesOf, figure, type Colour, type Figure } from '../../../railml/plan/picture/figures.ts';

/** For paper: the light theme's. */
const COLOURS: Record<Colour, string> = {
  surface: '#ffffff',
  text: '#131c2b',
  muted: '#4f5c70',
  line: '#dde3eb',
  edge: '#8996a8',
  rail: '#3d4a5e',
  accent: '#1456c0',
  selected: '#dce9fd',
  balise: '#ffc72c',
  'on-balise': '#16263f',
  platform: '#e3e9f1',
  error: '#b3201a',
  warning: '#855000',
  edited: '#6b2fb3',
  good: '#146c3a',
};

type Attributes = Record<string, string | number | undefined>;

/** Users' text stays text. What XML cannot hold at all becomes a question mark. */
export function escaped(text: string): string {
  return text
    .replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`)
    .replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '?');
}

/** `content` is markup. */
export function tag(name: string, attributes: Attributes, ...content: (string | string[])[]): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? figure(value) : escaped(value)}"`,
  );
  const inner = content.flat().join('');
  return `<${name}${written.join('')}${inner ? `>${inner}</${name}>` : '/>'}${name === 'g' ? '\n' : ''}`;
}

export function markup(drawn: Figure, anchor?: 'start' | 'end'): string {
  const ink = attributesOf(drawn.ink, (colour) => COLOURS[colour]);
  if ('d' in drawn) return tag('path', { d: drawn.d, transform: drawn.transform, ...ink });
  return tag('text', { x: drawn.x, y: drawn.y, 'text-anchor': anchor, ...ink }, escaped(drawn.text));
}

export function movedBy(x: number, y: number, ...content: (string | string[])[]): string {
  return tag('g', { transform: `translate(${figure(x)} ${figure(y)})` }, ...content);
}

/** Markup whose top left corner is at 0, 0. */
export interface Block {
  markup: string;
  width: number;
  height: number;
}

export function svgOf({ markup: content, width, height }: Block, title: string): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${figure(width)} ${figure(height)}`,
    'font-family': 'Inter, Arial, Helvetica, sans-serif',
    'text-anchor': 'middle',
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  };
  return tag(
    'svg',
    attributes,
    tag('title', {}, escaped(title)),
    tag('rect', { width, height, fill: COLOURS.surface }),
    content,
  );
}

/** Blocks one below the other. */
export function stacked(blocks: Block[], gap: number): Block {
  let [width, height] = [0, -gap];
  const placed = blocks.map((block) => {
    const top = height + gap;
    [width, height] = [Math.max(width, block.width), top + block.height];
    return movedBy(0, top, block.markup);
  });
  return { markup: placed.join(''), width, height: Math.max(0, height) };
}
