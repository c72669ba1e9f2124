import { idOfNode } from '../../../db/changes.ts';
import type { SqlModel } from '../../../db/model.ts';
import { lastKnown, versionsByNode, type FieldVersion } from '../../../db/versions.ts';
import { sourceValues } from '../../../railml/assets/differences.ts';
import type { Values } from '../../../railml/catalogue/field.ts';
import { isAssetTag } from '../../../railml/document/outline.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import { EXISTS, HOST, sameMeaning, stateOf, threeWay, type Side, type Verdict } from '../../../railml/merge/state.ts';
import { ownValues } from '../../../railml/model.ts';

/** A pair with the versions that each workspace knows of its fields. */
export interface Shared extends Located {
  versions: Record<Side, FieldVersion[]>;
}

const SIDES = ['mine', 'theirs'] as const;

export function hasChangedTrack({ versions }: Pick<Shared, 'versions'>): boolean {
  return SIDES.some((side) => versions[side].some(({ field }) => field === HOST));
}

export function stateIn(model: SqlModel, key: number | undefined): Values {
  const node = key === undefined ? undefined : model.node(key);
  if (!node) return key === undefined ? {} : lastKnown(model, key);
  const host = idOfNode(model.db, node.host);
  return { ...stateOf(model, ownValues(node)), ...(host === null ? {} : { [HOST]: host }) };
}

/** The side whose value came after the other's has the say. Where neither has seen the other's, the values tell. */
function judge(pair: Omit<Shared, 'judge'>, imported: Values, key: string): Verdict {
  const [mine = [], theirs = []] = [pair.versions.mine, pair.versions.theirs].map((all) =>
    all.filter(({ field }) => field === key),
  );
  const knows = (rows: FieldVersion[], row: FieldVersion | undefined): boolean =>
    !row || rows.some(({ token }) => token === row.token);
  const common = theirs.findLast((row) => knows(mine, row));
  const verdict = threeWay(key, common ? common.value : imported[key], pair);
  const [sawTheirs, sawMine] = [knows(mine, theirs.at(-1)), knows(theirs, mine.at(-1))];
  if (sawTheirs !== sawMine) return { ...verdict, by: sawTheirs ? 'mine' : 'theirs' };
  // Each has seen the other's value and kept its own: in two merges that crossed, or in two updates.
  const isCrossed = sawTheirs || !sameMeaning(key, common?.value, mine.findLast((row) => knows(theirs, row))?.value);
  return common && isCrossed ? { ...verdict, by: 'both' } : verdict;
}

/** An added record is known by the token of its creation, or else as the same id or the same signal's half. */
function namesOf(model: SqlModel, key: number, versions: FieldVersion[]): string[] {
  const node = model.node(key);
  const half = ownValues(node)['signalIL.refersTo'];
  const tokens = versions.flatMap(({ field, token }) => (field === EXISTS ? token : []));
  return [...tokens, ...(node ? [`${node.tag} ${node.id}`] : []), ...(half ? [`half ${String(half)}`] : [])];
}

/** The assets that either of two workspaces with one source has ever edited. */
export function pairsOf(models: Record<Side, SqlModel>): Shared[] {
  const logs = { mine: versionsByNode(models.mine.db), theirs: versionsByNode(models.theirs.db) };
  const { version } = models.mine.dialect;
  const isImported = (key: number): boolean => models.mine.span(key) !== undefined;
  const assetKeys = (side: Side): number[] =>
    [...logs[side].keys()].filter((key) => isAssetTag(models[side].tagOf(key), version));
  const [mine, theirs] = [assetKeys('mine'), assetKeys('theirs')];
  const found: Partial<Record<Side, number>>[] = [...new Set([...mine, ...theirs].filter(isImported))].map((key) => ({
    mine: key,
    theirs: key,
  }));

  // A record that was removed and brought back may have two keys, of which the later is its own.
  const added = (side: Side, keys: number[]): [number, string[]][] => {
    const seen = new Set<string>();
    return keys
      .filter((key) => !isImported(key))
      .sort((a, b) => b - a)
      .flatMap((key): [number, string[]][] => {
        const names = namesOf(models[side], key, logs[side].get(key) ?? []);
        if (!models[side].node(key) && names.some((name) => seen.has(name))) return [];
        for (const name of names) seen.add(name);
        return [[key, names]];
      })
      .reverse();
  };
  const myAdded = added('mine', mine);
  const byName = new Map(myAdded.flatMap(([key, names]) => names.map((name) => [name, key] as const)));
  const unpaired = new Set(myAdded.map(([key]) => key));
  for (const [key, names] of added('theirs', theirs)) {
    const partner = names.map((name) => byName.get(name)).find((each) => each !== undefined && unpaired.delete(each));
    found.push({ mine: partner, theirs: key });
  }
  for (const key of unpaired) found.push({ mine: key });

  return found.map((keys): Shared => {
    const side = keys.mine === undefined ? 'theirs' : 'mine';
    const key = keys[side] ?? -1;
    const versions = { mine: logs.mine.get(keys.mine ?? -1) ?? [], theirs: logs.theirs.get(keys.theirs ?? -1) ?? [] };
    const states = SIDES.map((each) => stateIn(models[each], keys[each]));
    // Unless a railML 2 asset has changed its track, any side that has it tells which that is.
    const firstHost =
      SIDES.map((each) => idOfNode(models[each].db, models[each].firstHost(keys[each] ?? -1))).find(Boolean) ?? null;
    const host = hasChangedTrack({ versions }) ? undefined : states.map((state) => state[HOST]).find(Boolean);
    const [ours, others] = states.map((state) =>
      firstHost === null ? state : { ...state, [HOST]: host ?? state[HOST] ?? firstHost },
    );
    const imported = isImported(key)
      ? { ...stateOf(models.mine, sourceValues(models.mine, key)), [HOST]: firstHost }
      : {};
    const pair = {
      name: `${side} ${key}`,
      tag: models[side].tagOf(key),
      keys,
      mine: ours ?? {},
      theirs: others ?? {},
      versions,
    };
    return { ...pair, judge: (field) => judge(pair, imported, field) };
  });
}
