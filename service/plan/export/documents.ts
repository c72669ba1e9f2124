import { range } from 'd3-array';
import { requireMeta } from '../../../db/file/meta.ts';
import { countChanges } from '../../../db/index/changes.ts';
import { counted } from '../../../railml/catalogue/display.ts';
import type { Atlas } from '../atlas.ts';
import { notesOnPaper } from '../notes.ts';
import type { Sheet } from '../sheets.ts';
import { Legend, notesBlock, titleBlock, type TitleField } from './furniture.ts';
import { MARGIN, stripOf } from './strip.ts';
import { escaped, movedBy, stacked, svgOf, type Block } from './svg.ts';

/** In pixels of the plan. On A3 its names are then 7.5 points high, and on A4 still legible. */
const PAGE = { width: 1680, height: 1130 };
/** What one strip repeats of the one before, so that no symbol is only ever seen cut in two. */
const OVERLAP = 100;
const GAP = 20;
const NARROWEST = 1180;

function titleFields({ model: { db, dialect } }: Atlas, subject: string, who: string): TitleField[] {
  const changes = countChanges(db);
  const now = new Date();
  const today = [now.getFullYear(), now.getMonth() + 1, now.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
  return [
    ['Track plan of', subject, 5],
    [`From railML ${dialect.version}`, requireMeta(db, 'source').name, 5],
    ['State', changes > 0 ? `With ${counted(changes, 'change')}` : 'As imported', 2.4],
    ['Scale', 'Not to scale', 1.8],
    ['Exported by', who, 2.6],
    ['Date', today, 1.7],
  ];
}

function notesFor(atlas: Atlas, sheet: Sheet, width: number): Block[] {
  const notes = notesOnPaper(atlas.model, sheet, atlas.drawingOf(sheet));
  return notes.length > 0 ? [notesBlock('Notes', notes, width)] : [];
}

function subjectOf(sheets: Sheet[]): string {
  return sheets.length === 1 ? (sheets[0]?.label ?? '') : counted(sheets.length, 'sheet');
}

/** Each sheet in one piece, one below the other. */
export function planSvg(atlas: Atlas, sheets: Sheet[], who: string): string[] {
  const legend = new Legend();
  const blocks = sheets.flatMap((sheet) => {
    const drawing = atlas.drawingOf(sheet);
    const { left, right } = drawing.box;
    const strip = stripOf(atlas.model, drawing, left - MARGIN, right - left + 2 * MARGIN);
    legend.note(strip.scene);
    const heading = sheets.length > 1 ? [notesBlock(sheet.label, [], NARROWEST)] : [];
    return [...heading, strip.cut(strip.top, strip.bottom), ...notesFor(atlas, sheet, NARROWEST)];
  });
  const subject = subjectOf(sheets);
  const all = stacked(
    [...blocks, legend.block(NARROWEST), titleBlock(titleFields(atlas, subject, who), NARROWEST)],
    GAP,
  );
  const framed = { markup: movedBy(GAP, GAP, all.markup), width: all.width + 2 * GAP, height: all.height + 2 * GAP };
  return ['<?xml version="1.0" encoding="UTF-8"?>\n', svgOf(framed, `Track plan: ${subject}`), '\n'];
}

/** Where to cut a length into parts that overlap. */
function startsOf(length: number, size: number): number[] {
  return range(Math.max(1, Math.ceil((length - OVERLAP) / (size - OVERLAP)))).map((index) => index * (size - OVERLAP));
}

/** A sheet as strips that fit a page, from left to right and, where it is too high, from the top down. */
function blocksOf(atlas: Atlas, sheet: Sheet, room: number): Block[] {
  const drawing = atlas.drawingOf(sheet);
  const { left, right } = drawing.box;
  const starts = startsOf(right - left + 2 * MARGIN, PAGE.width);
  const legend = new Legend();
  const strips = starts.flatMap((start, index) => {
    const { scene, top, bottom, hasTracksBetween, cut } = stripOf(
      atlas.model,
      drawing,
      left - MARGIN + start,
      PAGE.width,
    );
    legend.note(scene);
    const tallest = room - 100;
    const rows = startsOf(bottom - top, tallest).filter((down) => hasTracksBetween(top + down, top + down + tallest));
    return rows.map((down, row) => {
      const part = `Strip ${index + 1} of ${starts.length}${rows.length > 1 ? `, row ${row + 1} of ${rows.length}` : ''}`;
      const heading = starts.length * rows.length > 1 ? [notesBlock(part, [], PAGE.width)] : [];
      return stacked([...heading, cut(top + down, Math.min(bottom, top + down + tallest))], 0);
    });
  });
  return [...strips, ...notesFor(atlas, sheet, PAGE.width), legend.block(PAGE.width)];
}

function paginated(blocks: Block[], room: number): Block[] {
  const pages: Block[][] = [];
  for (const block of blocks) {
    const page = pages.at(-1);
    if (page && page.reduce((sum, { height }) => sum + height + GAP, block.height) <= room) page.push(block);
    else pages.push([block]);
  }
  return pages.map((page) => stacked(page, GAP));
}

/** Pages to print. Each sheet starts a new one, and each has the title block. */
export function* planPages(atlas: Atlas, sheets: Sheet[], who: string): Generator<string> {
  const style =
    '@page { size: A3 landscape; margin: 10mm 10mm 12mm } body { margin: 0 } body > svg { display: block; width: 100%; height: auto; break-inside: avoid }';
  yield `<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>Track plan: ${escaped(subjectOf(sheets))}</title><style>${style}</style><body>\n`;
  for (const sheet of sheets) {
    const fields = titleFields(atlas, sheet.label, who);
    const { height } = titleBlock(fields, PAGE.width);
    const room = PAGE.height - height - GAP;
    const pages = paginated(blocksOf(atlas, sheet, room), room);
    for (const [index, page] of pages.entries()) {
      const title = titleBlock([...fields, ['Page', `${index + 1} of ${pages.length}`, 1.3]], PAGE.width - 2);
      yield svgOf({ ...PAGE, markup: page.markup + movedBy(1, PAGE.height - height - 1, title.markup) }, sheet.label);
    }
  }
  yield '</body></html>\n';
}
