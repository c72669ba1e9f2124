import type { Values } from '../catalogue/field.ts';
import { NID_BG, NID_C } from '../catalogue/keys.ts';
import { fieldsUnder, LOCATION_IDS } from '../edits/entity.ts';
import { POSITION_KEYS } from '../edits/place.ts';
import { turned } from '../position/facing.ts';
import { isRailml2, type Version } from '../version.ts';
import { differingKeys, EXISTS, HOST, REST, stateFields, type Pair, type Side } from './state.ts';

const DIRECTION = 'applicationDirection';

const ALWAYS_TOGETHER = [
  [...POSITION_KEYS, HOST],
  [NID_C, NID_BG],
  ['countryID', 'groupID'],
  ['name', 'name.language'],
  ['trackBegin.pos', 'trackEnd.pos', 'trackBegin.absPos', 'trackEnd.absPos'],
];

/** The sets of fields that make sense only together. All that an element holds is one, if a side lacks that element. */
function unitsOf(version: Version, { tag, mine, theirs }: Pair): string[][] {
  const fields = stateFields(version, tag);
  const differs = (key: string): boolean => Boolean(mine[key]) !== Boolean(theirs[key]);
  const elements = fields
    .filter(({ key }) => differs(key))
    .map((anchor) => [anchor, ...fieldsUnder(fields, anchor)].map(({ key }) => key));
  // A direction is told along the net element, and the first name is one of a list.
  const turning = ['netElementRef', HOST].flatMap((key) => (mine[key] === theirs[key] ? [] : [[key, DIRECTION]]));
  const names = differs('name') && !isRailml2(version) ? [['name', 'otherNames']] : [];
  return [...ALWAYS_TOGETHER, ...elements, ...turning, ...names];
}

/** Both have changed the direction alike, but on different elements. One may have turned it, and the other only moved it. */
function hasTurnedAndMoved(pair: Pair): boolean {
  const { mine, theirs } = pair;
  const direction = mine[DIRECTION];
  const isApart = ['netElementRef', HOST].some((key) => mine[key] && theirs[key] && mine[key] !== theirs[key]);
  const isAlike = typeof direction === 'string' && direction === theirs[DIRECTION];
  return isApart && isAlike && turned(direction) !== direction && pair.judge(DIRECTION).base === turned(direction);
}

export interface FieldMerge {
  values: Values;
  /** The side that each differing value is taken from. */
  from: Map<string, Side>;
  disputes: string[][];
}

/** Merges an entity that both sides have. `decide` settles fields in dispute; `home` is the side that is written to. */
export function mergeFields(version: Version, pair: Pair, home: Side, decide: (keys: string[]) => Side): FieldMerge {
  const clashes = hasTurnedAndMoved(pair) ? [DIRECTION] : [];
  const differing = [...differingKeys(pair.mine, pair.theirs).filter((key) => key !== REST), ...clashes];
  let sets = differing.filter((key) => !pair.judge(key).isIncidental).map((key) => [key]);
  for (const unit of differing.length > 1 ? unitsOf(version, pair) : []) {
    const joined = sets.filter((set) => set.some((key) => unit.includes(key)));
    if (joined.length > 1) sets = [...sets.filter((set) => !joined.includes(set)), joined.flat()];
  }
  const changer = (set: string[]): Side | 'both' => {
    const [only = 'both', other] = new Set(set.map((key) => (clashes.includes(key) ? 'both' : pair.judge(key).by)));
    return other ? 'both' : only;
  };
  // Two assets that were added under one id are not mixed.
  if (!pair.judge(EXISTS).base && sets.some((set) => changer(set) === 'both')) sets = [sets.flat()];

  const merged: FieldMerge = { values: { ...pair[home] }, from: new Map(), disputes: [] };
  for (const set of [...sets, ...differing.filter((key) => pair.judge(key).isIncidental).map((key) => [key])]) {
    const by = changer(set);
    if (by === 'both') merged.disputes.push(set);
    const side = by === 'both' ? decide(set) : by;
    for (const key of set) {
      merged.values[key] = pair[side][key] ?? null;
      merged.from.set(key, side);
    }
  }
  for (const [key, [anchor = '']] of Object.entries(LOCATION_IDS)) {
    if (differing.includes(key))
      merged.values[key] = merged.values[anchor]
        ? (merged.values[key] ?? pair.mine[key] ?? pair.theirs[key] ?? null)
        : null;
  }
  return merged;
}
