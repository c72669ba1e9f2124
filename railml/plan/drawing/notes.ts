import { counted } from '../../catalogue/display.ts';
import type { Ordered } from '../layout/order.ts';
import { shortened } from '../picture/text.ts';

/** What a computed plan shows that the file does not determine. */
export function notesOn(
  { network: { junctions }, viewpoint, viewpointDoubt }: Ordered,
  nameOf: (key: number) => string,
): string[] {
  const count = (test: (junction: (typeof junctions)[number]) => boolean): number => junctions.filter(test).length;
  const [inferred, guessed] = [count(({ doubt }) => doubt === 'inferred'), count(({ doubt }) => doubt === 'guessed')];
  const bridges = count(({ role }) => role === 'bridge');
  const unsided = count(({ doubt }) => doubt === 'unsided-slip');
  const suspects = junctions
    .filter(({ doubt }) => doubt === 'contradicted')
    .flatMap(({ assets }) => assets.map(nameOf));
  const parts = new Set(junctions.map(({ part }) => part)).size;
  const notes = [
    guessed > 0 && `${counted(guessed, 'switch', 'switches')} marked “?”: nothing in the file tells the hand.`,
    inferred > 0 &&
      `${counted(inferred, 'switch', 'switches')} drawn hollow: the hand is not stated, and follows from coordinates or from other switches.`,
    bridges > 0 &&
      `${counted(bridges, 'bridge')}: lines must cross that do not meet. That is a flyover, or a wrong hand in the file.`,
    suspects.length > 0 &&
      `The stated hand does not fit the switches around it at: ${shortened(suspects.join('; '), 110)}.`,
    unsided > 0 &&
      `${counted(unsided, 'single slip')} marked “?”: the file does not say on which side trains turn off.`,
    junctions.some(({ role }) => role === 'turn') &&
      'Where the line forms a loop or a triangle, a track is drawn turning back. Where it turns is not known.',
    parts > 1 && `The file does not join these ${counted(parts, 'part')}, so how they lie to each other is not known.`,
    viewpointDoubt !== undefined &&
      `The hand of a trailing switch is read as seen ${viewpoint === 'tip' ? 'from its tip' : 'along its track'}. railML 2 files differ in that, and this one fits ${viewpointDoubt === 'either' ? 'either way' : 'better so'}.`,
  ];
  return notes.filter((note) => note !== false);
}
