import { extent, pairs } from 'd3-array';
import type { SqlModel } from '../../../db/index/model.ts';
import { boxAround, type Box } from '../../../railml/plan/geometry.ts';
import { Lens } from '../../../railml/plan/picture/lens.ts';
import { pictureOf } from '../../../railml/plan/picture/picture.ts';
import type { Room } from '../../../railml/plan/picture/room.ts';
import { drawRulers, RULER_HEIGHT } from '../../../railml/plan/picture/rulers.ts';
import type { Scene } from '../../../railml/plan/scene.ts';
import type { Drawing } from '../drawing.ts';
import { sceneOf } from '../scene.ts';
import { escaped, markup, movedBy, tag, type Block } from './svg.ts';

/** A part of a sheet at its natural size. */
export interface Strip {
  scene: Scene;
  /** From its left edge, and in the sheet's own y. */
  room: Room;
  /** The y between which it has anything. */
  top: number;
  bottom: number;
  hasTracksBetween(top: number, bottom: number): boolean;
  /** What lies between two y, with the km below it. */
  cut(top: number, bottom: number): Block;
}

/** Pixels around the tracks, for their names. */
export const MARGIN = 64;

/** The straight parts of the tracks between two x. */
function partsBetween({ rails }: Scene, left: number, right: number): Box[] {
  const parts = rails.flatMap(({ points }) => pairs(points)).map(boxAround);
  return parts.filter((part) => part.right >= left && part.left <= right);
}

export function stripOf(model: SqlModel, drawing: Drawing, left: number, width: number): Strip {
  const onScreen = sceneOf(model, drawing, { left, right: left + width, scale: 1 });
  // Problems in the data are for the screen. On paper they would depend on how far the checks have come.
  const scene = { ...onScreen, marks: onScreen.marks.map((mark) => ({ ...mark, problem: null })) };
  const lens = new Lens(left, 1, 1, width + 10_000);
  const { ground, trackwork, symbols, labels, room } = pictureOf(scene, lens, [0, width]);
  const parts = partsBetween(scene, left, left + width);
  const [top = 0, bottom = 0] = extent(parts.flatMap((part) => [part.top, part.bottom]));
  const hasTracksBetween = (from: number, to: number): boolean =>
    parts.some((part) => part.bottom >= from && part.top <= to);
  const drawn = [
    ...[...ground, ...trackwork].map((shape) => markup(shape)),
    ...symbols.map(({ x, y, figures, mark }) =>
      movedBy(
        x,
        y,
        tag('title', {}, escaped(mark.label)),
        figures.map((each) => markup(each)),
      ),
    ),
    ...labels.map((label) => markup(label)),
  ];
  const cut = (from: number, to: number): Block => {
    const height = to - from;
    const { guides, texts, rows } = drawRulers(
      scene.rulers,
      lens,
      { left: 0, right: width, top: from, bottom: to },
      Infinity,
    );
    const content = [...guides.map((guide) => markup(guide)), ...drawn];
    const window = tag('svg', { width, height, viewBox: `0 ${from} ${width} ${height}` }, content);
    return {
      markup:
        window +
        movedBy(
          0,
          height,
          texts.map((text) => markup(text)),
        ),
      width,
      height: height + rows * RULER_HEIGHT,
    };
  };
  return { scene, room, top: top - MARGIN, bottom: bottom + MARGIN * 0.7, hasTracksBetween, cut };
}
