import type { Box } from '../geometry.ts';
import type { Post, Ruler } from '../scene.ts';
import { figure, type Shape, type Text } from './figures.ts';
import type { Lens } from './lens.ts';
import { shortened, widthOfText } from './text.ts';

export const RULER_HEIGHT = 17;
/** Pixels above and below the view within which a track still has its km shown, as its neighbours are in view. */
const NEARLY_IN_VIEW = 90;

export interface DrawnRulers {
  /** The lines that lead from the view's bottom up to the tracks that the figures are true of. */
  guides: Shape[];
  /** In rows from y = 0 down. */
  texts: (Text & { post?: Post })[];
  rows: number;
}

/** The lines whose tracks are in view. Those that lie one after the other share a row, and one that finds none is left out. */
function inRows(rulers: Ruler[], lens: Lens, view: Box, mostRows: number): Ruler[][] {
  const isInView = ({ x, y }: Post): boolean => {
    const [across, down] = lens.point([x, y]);
    const isNear = down > view.top - NEARLY_IN_VIEW && down < view.bottom + NEARLY_IN_VIEW;
    return across >= view.left && across <= view.right && (isNear || rulers.length === 1);
  };
  const visible = rulers
    .map(({ name, posts }) => ({ name, posts: posts.filter(isInView) }))
    .filter(({ posts }) => posts.length > 0);
  const overlap = (a: Ruler, b: Ruler): boolean =>
    (a.posts[0]?.x ?? 0) < (b.posts.at(-1)?.x ?? 0) && (b.posts[0]?.x ?? 0) < (a.posts.at(-1)?.x ?? 0);
  const rows: Ruler[][] = [];
  for (const ruler of visible.sort((a, b) => b.posts.length - a.posts.length)) {
    const row = rows.find((others) => !others.some((other) => overlap(ruler, other)));
    if (row) row.push(ruler);
    else if (rows.length < mostRows) rows.push([ruler]);
  }
  return rows.map((row) => row.sort((a, b) => (a.posts[0]?.x ?? 0) - (b.posts[0]?.x ?? 0)));
}

/** `view` is in the picture's pixels. A line's name stands before the first of its figures. */
export function drawRulers(rulers: Ruler[], lens: Lens, view: Box, mostRows: number): DrawnRulers {
  const drawn: DrawnRulers = { guides: [], texts: [], rows: 0 };
  for (const row of inRows(rulers, lens, view, mostRows)) {
    const y = ++drawn.rows * RULER_HEIGHT - 5;
    let free = view.left;
    for (const { name, posts } of row) {
      let heading = shortened(name, 24);
      for (const post of posts) {
        const [[x, top], half] = [lens.point([post.x, post.y]), widthOfText(post.label) / 2];
        const width = heading ? widthOfText(heading) + 8 : 0;
        if (x - half - width < free || x + half > view.right) continue;
        const bottom = Math.min(view.bottom, (post.floor ?? Infinity) * lens.scaleY);
        if (top < bottom) drawn.guides.push({ ink: 'guide', d: `M${figure(x)} ${figure(top)}V${figure(bottom)}` });
        if (heading) drawn.texts.push({ ink: 'asset', text: heading, x: x - half - width / 2, y });
        drawn.texts.push({ ink: 'plain', text: post.label, x, y, post });
        [heading, free] = ['', x + half + 8];
      }
    }
  }
  return drawn;
}
