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
  rulers.forEach(({ name, posts }, row) => {
    const y = (row + 1) * RULER_HEIGHT - 5;
    const heading = shortened(name, 22);
    const start = first + (name ? widthOfText(heading) + 12 : 0);
    if (name) texts.push({ ink: 'asset', text: heading, x: (first + start) / 2, y });
    for (const post of posts) {
      const [[x, top], half] = [lens.point([post.x, post.y]), widthOfText(post.label) / 2];
      if (x - half < start || x + half > last) continue;
      if (top < bottom) guides.push(`M${figure(x)} ${figure(top)}V${figure(bottom)}`);
      texts.push({ ink: 'plain', text: post.label, x, y });
    }
  });
  return { guides: guides.length > 0 ? [{ ink: 'guide', d: guides.join('') }] : [], texts };
}
