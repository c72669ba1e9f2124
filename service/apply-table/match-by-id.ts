import { group, least, sum } from 'd3-array';
import { exportedRows } from '../../db/history/exported-rows.ts';
import { laterIdsOf } from '../../db/history/replaced-ids.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { Cache, CROWD } from '../../railml/cache.ts';
import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { assetsWithId } from '../views/find.ts';
import { rowText, type Row } from './grid.ts';
import type { Match } from './match.ts';

/** `withId` finds the assets of any kind that have an id. */
function candidatesFor(model: SqlModel, kind: Kind, written: string, withId: (id: string) => Asset[]): Asset[] {
  if (written === '') return model.assetsWithoutId(kind);
  const exact = withId(written).filter((asset) => asset.kind === kind);
  const [, id, place] = exact.length > 0 ? [] : (/^(.+)#(\d+)$/.exec(written) ?? []);
  if (id !== undefined)
    return withId(id)
      .slice(Number(place) - 1, Number(place))
      .filter((asset) => asset.kind === kind);
  if (exact.length > 0 || !/^\d{1,15}$/.test(written)) return exact;
  // A spreadsheet drops the leading zeros of an id that is all digits.
  return Array.from({ length: 15 }, (_, zeros) => withId('0'.repeat(zeros + 1) + written))
    .flat()
    .filter((asset) => asset.kind === kind);
}

function unmatched(model: SqlModel, kind: Kind, id: string, row: Row): Match {
  if (id === '') return { row, unmatched: 'The row has no id.' };
  const [other] = assetsWithId(model, id);
  if (other) return { row, fault: `"${id}" is a ${DECLARED[other.kind].one}, not a ${DECLARED[kind].one}.` };
  if (exportedRows(model.db, kind, id).length > 0)
    return { row, remark: `"${id}" has been removed or given another id since the export, so its row is passed over.` };
  return { row, unmatched: `No ${DECLARED[kind].one} has the id "${id}".` };
}

interface Evidence {
  idOf(row: Row): string;
  /** How many of a row's cells say something that the asset has never had. */
  misfitOf(row: Row, asset: Asset): number;
  mayHaveFormerIds: boolean;
}

/** More cells than this that are new to an asset are no edits of it, where its id was once a removed asset's. */
const MOST_EDITS = 2;

/**
 * Sets aside the rows whose ids an update has since given to other assets, or replaced. Where a row fits the id's
 * earlier holder as well as its present one, the file's other rows tell how old it is, or else the exports do.
 */
export function byAgeOfIds(
  model: SqlModel,
  kind: Kind,
  rows: Row[],
  { idOf, misfitOf, mayHaveFormerIds }: Evidence,
): { current: Row[]; outdated: Match[] } {
  const holderOf = (id: string): Asset[] => assetsWithId(model, id).filter((asset) => asset.kind === kind);
  const doubtful = rows.flatMap((row) => {
    const laterIds = laterIdsOf(model.db, idOf(row)).filter((id) => id !== idOf(row));
    if (laterIds.length === 0) return [];
    const [earlier, [present]] = [
      least(laterIds.flatMap(holderOf), (asset) => misfitOf(row, asset)),
      holderOf(idOf(row)),
    ];
    if (!present) return { row, earlier, age: 1 };
    const misfit = misfitOf(row, present);
    return {
      row,
      earlier,
      age: Math.sign(misfit - (earlier ? misfitOf(row, earlier) : Math.min(misfit || 1, MOST_EDITS))),
    };
  });
  const ofFile = Math.sign(sum(doubtful, ({ age }) => age)) || (mayHaveFormerIds ? 1 : -1);
  const outdated = doubtful
    .filter(({ age }) => (age || ofFile) > 0)
    .map(({ row, earlier, age }) => {
      const fate = earlier ? `${labelOf(earlier)}, which is now "${earlier.id}"` : 'an asset that has been removed';
      const cause = `an update has changed the ids since this table was made, and "${idOf(row)}" was ${fate}`;
      const doubt = `before an update, "${idOf(row)}" was ${fate}, and the row does not show which is meant`;
      const why = age > 0 ? `${cause}. Export the table again` : `${doubt}. Keep its name and km in the table`;
      return { row, remark: `The row is passed over: ${why}.` };
    });
  const passedOver = new Set(outdated.map(({ row }) => row));
  return { current: rows.filter((row) => !passedOver.has(row)), outdated };
}

/** How a row is compared with an asset. Where the two have the same text, the row is unedited. */
export interface Likeness {
  isUnedited(row: Row, asset: Asset): boolean;
  textOfRow(row: Row): string;
  textOfAsset(asset: Asset): string;
}

/** Takes out of `left` an asset for each row that is unedited, and returns the other rows. */
function editedAmong(rows: Row[], left: Set<Asset>, likeness: Likeness): Row[] {
  const byText = group(left.size < CROWD ? [] : [...left].reverse(), (asset) => likeness.textOfAsset(asset));
  const others = rows.filter((row) => {
    const twin = byText.get(likeness.textOfRow(row))?.pop();
    return !twin || !left.delete(twin);
  });
  const edited: Row[] = [];
  const takeFor = (row: Row): boolean => {
    for (const asset of left) if (likeness.isUnedited(row, asset)) return left.delete(asset);
    return false;
  };
  // Two edited rows are a fault already, so after many it is not worth a search for each further one.
  for (const row of others) if (edited.length >= CROWD || !takeFor(row)) edited.push(row);
  return edited;
}

/** Real files repeat and omit ids. Such rows are told apart by being unedited, and else by being the only one left. */
export function matchRows(
  model: SqlModel,
  kind: Kind,
  rows: Row[],
  idOf: (row: Row) => string,
  likeness: Likeness,
): Match[] {
  const byId = new Map<string, Row[]>();
  for (const row of rows) {
    const same = byId.get(idOf(row)) ?? [];
    byId.set(idOf(row), same);
    same.push(row);
  }
  const holders = new Cache<string, Asset[]>();
  const withId = (id: string): Asset[] => holders.get(id, () => assetsWithId(model, id));
  return [...byId].flatMap(([id, same]): Match[] => {
    const assets = candidatesFor(model, kind, id, withId);
    const [[first, ...repeats], [only]] = [same, assets];
    if (!first || !only) return same.map((row) => unmatched(model, kind, id, row));
    if (assets.length === 1 && id !== '') {
      const differing = repeats.filter((row) => rowText(row) !== rowText(first));
      return [
        { row: first, asset: only },
        ...differing.map((row) => ({ row, fault: `Row ${first.number} has the id "${id}" too, with other values.` })),
      ];
    }
    const left = new Set(assets);
    const edited = editedAmong(same, left, likeness);
    const [last] = left;
    if (last && edited[0] && left.size === 1 && edited.length === 1) return [{ row: edited[0], asset: last }];
    if (!last && id === '') return edited.map((row) => unmatched(model, kind, id, row));
    const fault =
      id === ''
        ? 'The row has no id, so it cannot be told which asset it is.'
        : `${assets.length} assets have the id "${id}". Write ${id}#1 for the first in the file, ${id}#2 for the second.`;
    return edited.map((row) => ({ row, fault }));
  });
}
