import type { Ruler } from '../scene.ts';
import { figure, type Shape, type Text } from './figures.ts';
import type { Lens } from './lens.ts';
import { shortened, widthOfText } from './text.ts';

export const RULER_HEIGHT = 17;

/**
 * Each km's figure, in rows from y = 0 down, and the line that leads up from `bottom` to the track that it is true of.
 * A line's name stands before the first of its figures between `bounds`.
 */
export function rulerFigures(
  rulers: Ruler[],
  lens: Lens,
  [first, last]: [number, number],
  bottom: number,
): { guides: Shape[]; texts: Text[] } {
  const [guides, texts]: [string[], Text[]] = [[], []];
  const ends: number[] = [];
  for (const { name, row, posts } of rulers) {
    const y = (row + 1) * RULER_HEIGHT - 5;
    let heading = shortened(name, 24);
    for (const post of posts) {
      const [[x, top], half] = [lens.point([post.x, post.y]), widthOfText(post.label) / 2];
      const width = heading ? widthOfText(heading) + 8 : 0;
      if (x - half - width < (ends[row] ?? first) || x + half > last) continue;
      if (heading) texts.push({ ink: 'asset', text: heading, x: x - half - width / 2, y });
      if (top < bottom) guides.push(`M${figure(x)} ${figure(top)}V${figure(bottom)}`);
      texts.push({ ink: 'plain', text: post.label, x, y });
      [heading, ends[row]] = ['', x + half + 8];
    }
  }
  return { guides: guides.length > 0 ? [{ ink: 'guide', d: guides.join('') }] : [], texts };
}
