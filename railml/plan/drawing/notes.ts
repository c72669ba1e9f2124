import { counted } from '../../catalogue/display.ts';
import type { Ordered } from '../layout/order.ts';

/** What a computed plan shows that the file does not determine. */
export function notesOn({ network: { junctions }, viewpoint, isViewpointOpen }: Ordered): string[] {
  const count = (test: (junction: (typeof junctions)[number]) => boolean): number => junctions.filter(test).length;
  const [inferred, guessed] = [count(({ doubt }) => doubt === 'inferred'), count(({ doubt }) => doubt === 'guessed')];
  const bridges = count(({ role }) => role === 'bridge');
  const parts = new Set(junctions.map(({ part }) => part)).size;
  const notes = [
    guessed > 0 && `${counted(guessed, 'switch', 'switches')} marked “?”: nothing in the file tells the hand.`,
    inferred > 0 &&
      `${counted(inferred, 'switch', 'switches')} drawn hollow: the hand is not stated, and follows from coordinates or from other switches.`,
    bridges > 0 &&
      `${counted(bridges, 'bridge')}: lines must cross that do not meet. That is a flyover, or a wrong hand in the file.`,
    junctions.some(({ role }) => role === 'turn') &&
      'Where the line forms a loop or a triangle, a track is drawn turning back. Where it turns is not known.',
    parts > 1 && `The file does not join these ${counted(parts, 'part')}, so how they lie to each other is not known.`,
    isViewpointOpen &&
      `The hand of a trailing switch is read as seen ${viewpoint === 'tip' ? 'from its tip' : 'along its track'}. railML 2 files differ in that, and this one fits either way.`,
  ];
  return notes.filter((note) => note !== false);
}
