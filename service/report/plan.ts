import { extent, group, range } from 'd3-array';
import { html } from 'hono/html';
import { counted } from '../../railml/catalogue/display.ts';
import { clamp, type Xy } from '../../railml/plan/geometry.ts';
import type { Atlas } from '../plan/atlas.ts';
import type { Drawing } from '../plan/drawing.ts';
import { Legend } from '../plan/export/furniture.ts';
import { MARGIN, stripOf } from '../plan/export/strip.ts';
import { movedBy, svgOf, type Block } from '../plan/export/svg.ts';
import { itemsOn, type Item } from '../plan/items.ts';
import type { Scope } from './job.ts';
import { heading, paragraph } from './markup.ts';
import { pinsMarkup, type Pin, type PlacedPin } from './pins.ts';

/** In pixels of the plan. Across an A4 page its names are then 6 points high. */
const WIDTH = 960;
const OVERLAP = 60;
const TALLEST = 520;
/** A longer stretch is drawn only where something was found. */
const MOST_STRIPS = { whole: 8, all: 16 };
const MOST_SHEETS = 4;

/** The left edges of the strips that cover some items. */
function stripsOver({ box }: Drawing, items: { x: number }[]): number[] {
  const [left = 0, right = 0] = extent(items, ({ x }) => x);
  const count = Math.max(1, Math.ceil((right - left + 2 * MARGIN - OVERLAP) / (WIDTH - OVERLAP)));
  const whole = count * (WIDTH - OVERLAP) + OVERLAP;
  const start = clamp(
    (left + right - whole) / 2,
    box.left - MARGIN,
    Math.max(box.left - MARGIN, box.right + MARGIN - whole),
  );
  return range(count).map((index) => start + index * (WIDTH - OVERLAP));
}

function stripWithPins(atlas: Atlas, drawing: Drawing, left: number, pins: PlacedPin[], legend: Legend): Block {
  const { scene, top, bottom, cut, room } = stripOf(atlas.model, drawing, left, WIDTH);
  legend.note(scene);
  // Of a tall station, the tracks around the pins are enough.
  const [high = top, low = bottom] = extent(pins, ({ y }) => y);
  const height = Math.min(bottom - top, Math.max(TALLEST, low - high + 2 * MARGIN));
  const from = clamp((high + low - height) / 2, top, bottom - height);
  const strip = cut(from, from + height);
  const inStrip = pins.map((pin) => ({ ...pin, x: pin.x - left }));
  const frame = { left: 0, right: WIDTH, top: from, bottom: from + height };
  return { ...strip, markup: strip.markup + movedBy(0, -from, pinsMarkup(inStrip, room, frame)) };
}

function placedOn(drawing: Drawing, items: Item[], pins: Pin[]): PlacedPin[] {
  const own = new Map(items.map(({ key, x, y }): [number, Xy] => [key, [x, y]]));
  // On paper a group's symbol stands for its balises.
  const symbols = new Map(items.map(({ key, group: parent }) => [key, own.get(parent ?? -1) ?? own.get(key)]));
  return pins.flatMap((pin) => {
    const { place, key } = pin;
    const point = place ? drawing.courses.get(place.element)?.pointAt(place.share) : symbols.get(key);
    return point ? { ...pin, x: point[0], y: point[1] } : [];
  });
}

/** The plan of the job's stretch, with the findings marked. */
export function* planSection(atlas: Atlas, { worked, within }: Scope, pins: Pin[]): Generator<string> {
  const assets = [...worked, ...(within ?? [])];
  const keys = new Set(assets.map(({ key }) => key));
  const wanted = new Set([...assets, ...pins.map(({ place }) => place)].flatMap((each) => each?.element ?? []));
  const sheets = [...group(wanted, (element) => atlas.sheetOf(element))];
  const legend = new Legend();
  const drawn = new Set<Pin['text']>();
  let [spare, isShortened] = [MOST_STRIPS.all, sheets.length > MOST_SHEETS];

  for (const [sheet, elements] of sheets.slice(0, MOST_SHEETS)) {
    if (!sheet) continue;
    const drawing = atlas.drawingOf(sheet);
    const all = itemsOn(atlas.model, drawing, elements);
    const [items, placed] = [all.filter(({ key }) => keys.has(key)), placedOn(drawing, all, pins)];
    if (items.length + placed.length === 0) continue;
    const lefts = stripsOver(drawing, [...items, ...placed]);
    const pinsOn = group(placed, ({ x }) => lefts.findLast((left) => x >= left + OVERLAP / 2) ?? lefts[0]);
    const shown = (lefts.length > MOST_STRIPS.whole ? lefts.filter((left) => pinsOn.has(left)) : lefts).slice(0, spare);
    isShortened ||= shown.length < lefts.length;
    for (const left of shown) {
      if (spare-- === MOST_STRIPS.all) yield heading('Plan of the stretch');
      const own = pinsOn.get(left) ?? [];
      const caption = sheet.label + (lefts.length > 1 ? `, part ${lefts.indexOf(left) + 1} of ${lefts.length}` : '');
      const picture = svgOf(stripWithPins(atlas, drawing, left, own, legend), caption);
      yield `<figure>${String(html`<figcaption>${caption}. Not to scale.</figcaption>`)}${picture}</figure>`;
      for (const { text } of own) drawn.add(text);
    }
  }

  if (spare === MOST_STRIPS.all) return;
  yield `<figure class="legend">${svgOf(legend.block(WIDTH), 'Legend')}</figure>`;
  const lacking = pins.filter(({ text }) => !drawn.has(text)).map(({ text }) => text);
  const remarks = [
    pins.length > 0 && 'D is an open defect, M a measured deviation, and C a change.',
    isShortened && 'The stretch is too long to be drawn whole, so these are only parts that have findings.',
    lacking.length > 0 &&
      `Not on this plan: ${lacking.length > 20 ? counted(lacking.length, 'finding') : lacking.join(', ')}.`,
  ];
  yield paragraph(remarks.filter(Boolean).join(' '), 'muted');
}
