import type { Values } from '../catalogue/field.ts';
import { otherSide, sameMeaning, type Side, type Verdict } from '../merge/state.ts';
import type { Lineage } from './lineage.ts';
import { authorOf } from './past.ts';
import { standingOf } from './standing.ts';
import type { History } from './types.ts';

export const OFFICE = 'the office';

/** Which side holds the value that stands. `otherwise` is for where neither does. */
export function verdictOn(
  key: string,
  history: History,
  lineage: Lineage,
  states: Record<Side, Values>,
  otherwise: Verdict['by'],
): Verdict {
  const field = history.fields[key];
  if (!field) return { by: 'mine', base: states.mine[key] ?? null };
  const { value, base, contenders, echoed, isReturn } = standingOf(key, field, lineage);
  const holder = (['mine', 'theirs'] as const).find((side) => sameMeaning(key, value, states[side][key]));
  const by = value === undefined ? 'both' : (holder ?? otherwise);

  const whoOf = (side: Side): string => {
    const contender = contenders.find((each) => sameMeaning(key, each.value, states[side][key]));
    return contender && !contender.version ? OFFICE : authorOf(history, key, states[side][key] ?? null)?.who || OFFICE;
  };
  const isEcho = by === 'mine' && echoed.some((each) => sameMeaning(key, each.value, states.theirs[key]));
  return {
    by,
    base: base === undefined ? (states[by === 'both' ? 'mine' : otherSide(by)][key] ?? null) : base,
    who: { mine: whoOf('mine'), theirs: whoOf('theirs') },
    ...((isEcho || isReturn) && { office: isReturn ? 'return' : 'echo' }),
  };
}
