import type { Ink } from '../../../railml/plan/picture/figures.ts';
import { LEGEND_BOX, legendEntries, type LegendEntry } from '../../../railml/plan/picture/legend.ts';
import { shortened, widthOfText } from '../../../railml/plan/picture/text.ts';
import type { Scene } from '../../../railml/plan/scene.ts';
import { markup, movedBy, type Block } from './svg.ts';

// What stands around the plan on paper.

/** A title block's fields, each with its heading and its share of the width. */
export type TitleField = [heading: string, text: string, share: number];

const LEGEND_COLUMN = 290;
const LINE = 16;
const TITLE_HEIGHT = 46;

function line(ink: Ink, text: string, x: number, y: number): string {
  return markup({ ink, text, x, y }, 'start');
}

function fitted(text: string, width: number): string {
  let length = text.length;
  while (length > 1 && widthOfText(shortened(text, length)) > width) length = Math.floor(length * 0.95);
  return shortened(text, length);
}

export function titleBlock(fields: TitleField[], width: number): Block {
  const whole = fields.reduce((sum, [, , share]) => sum + share, 0);
  let x = 0;
  const cells = fields.map(([heading, text, share]) => {
    const [left, own] = [x, (width * share) / whole];
    x += own;
    const frame = markup({ ink: 'thin', d: `M${left} 0h${own}v${TITLE_HEIGHT}h${-own}z` });
    return frame + line('minor', heading, left + 8, 16) + line('asset', fitted(text, own - 14), left + 8, 35);
  });
  return { markup: cells.join(''), width, height: TITLE_HEIGHT };
}

function legendBlock(entries: LegendEntry[], width: number): Block {
  const rows = Math.ceil(entries.length / Math.max(1, Math.floor(width / LEGEND_COLUMN)));
  const drawn = entries.map(({ figures, meaning }, index) =>
    movedBy(
      Math.floor(index / rows) * LEGEND_COLUMN + LEGEND_BOX.width / 2,
      LINE + 4 + ((index % rows) + 0.5) * LEGEND_BOX.height,
      figures.map((each) => markup(each)),
      line('plain', meaning, LEGEND_BOX.width / 2 + 8, 4),
    ),
  );
  return {
    markup: line('asset', 'Legend', 0, 12) + drawn.join(''),
    width,
    height: LINE + 4 + rows * LEGEND_BOX.height,
  };
}

/** A legend of only what the plan has. */
export class Legend {
  readonly #entries = legendEntries();
  readonly #seen = new Set<LegendEntry>();

  note(scene: Scene): void {
    for (const entry of this.#entries) if (entry.isIn(scene)) this.#seen.add(entry);
  }

  block(width: number): Block {
    return legendBlock(
      this.#entries.filter((entry) => this.#seen.has(entry)),
      width,
    );
  }
}

export function notesBlock(heading: string, notes: string[], width: number): Block {
  const lines = [
    line('asset', fitted(heading, width), 0, 12),
    ...notes.map((note, index) => line('plain', note, 0, 12 + (index + 1) * LINE)),
  ];
  return { markup: lines.join(''), width, height: lines.length * LINE };
}
