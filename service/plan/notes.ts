import type { SqlModel } from '../../db/index/model.ts';
import { assetsOnElements, countOnOtherElements, countUnplaced } from '../../db/queries/plan.ts';
import { counted } from '../../railml/catalogue/display.ts';
import type { Asset } from '../../railml/model.ts';
import { statedSide } from '../../railml/plan/drawing/stance.ts';
import type { Drawing } from './drawing.ts';
import type { Sheet } from './sheets.ts';

/** The assets that a schematic leaves out with their tracks. */
export function countOmitted(model: SqlModel, sheet: Sheet, { courses }: Drawing): number {
  return sheet.type === 'schematic' ? countOnOtherElements(model.db, [...courses.keys()]) : 0;
}

/** Some exporters give `lateralSide` along the element, so that signals which all stand on the right seem to differ. */
function seemsSeenAlongElements(signals: Asset[]): boolean {
  const sided = signals.filter(({ origins }) => origins['signalConstruction.positionAtTrack'] === 'derived');
  const isReverse = ({ values }: Asset): boolean => values['applicationDirection'] === 'reverse';
  const fits = (signal: Asset): boolean => statedSide(signal.values) === (isReverse(signal) ? 'left' : 'right');
  return sided.filter(isReverse).length > 1 && !sided.every(isReverse) && sided.every(fits);
}

/** All that a reader of a sheet must know of what the file does not determine. */
export function notesOf(model: SqlModel, sheet: Sheet, drawing: Drawing): string[] {
  const rows = assetsOnElements(model.db, [...drawing.courses.keys()]);
  const signals = model.assetsWithKeys(rows.flatMap(([key, kind]) => (kind === 'signals' ? key : [])));
  const sideless = signals.filter(({ values }) => !statedSide(values)).length;
  const vague = rows.filter(([, , , , share]) => share === null).length;
  const outside = rows.filter(([, , , , share]) => Math.abs((share ?? 0) - 0.5) > 0.501).length;
  const omitted = countOmitted(model, sheet, drawing);
  const notes = [
    omitted > 0 && `${counted(omitted, 'asset')} on tracks that this schematic lacks: not drawn.`,
    sideless > 0 &&
      `${counted(sideless, 'signal')} not stated to stand left or right: drawn on the right of the trains.`,
    seemsSeenAlongElements(signals) &&
      'The stated sides of signals are read as their trains see them. The file may mean them along the net elements, as all reverse ones say “left”.',
    outside > 0 && `${counted(outside, 'asset')} beyond an end of the track, by the file: drawn at that end.`,
    vague > 0 && `${counted(vague, 'asset')} with no known place along the track: drawn in its middle.`,
  ];
  return [...drawing.notes, ...notes.filter((note) => note !== false)];
}

/** Away from the screen, which has a button for them, the assets without a place are a note too. */
export function notesOnPaper(model: SqlModel, sheet: Sheet, drawing: Drawing): string[] {
  const unplaced = countUnplaced(model.db).reduce((sum, [, count]) => sum + count, 0);
  const note = `${counted(unplaced, 'asset')} of the file with no place on a track: not drawn.`;
  return [...notesOf(model, sheet, drawing), ...(unplaced > 0 ? [note] : [])];
}
