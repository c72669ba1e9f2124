import type { Values } from '../catalogue/field.ts';
import { otherSide, sameMeaning, type Side, type Verdict } from '../merge/state.ts';
import type { Lineage } from './lineage.ts';
import { authorOf } from './past.ts';
import { standingOf, type Contender } from './standing.ts';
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
  const { base, contenders, echoed, isReturn } = standingOf(key, field, lineage);
  const contenderOf = (side: Side): Contender | undefined =>
    contenders.find(({ value }) => sameMeaning(key, value, states[side][key]));
  const [holder = otherwise, rival] = (['mine', 'theirs'] as const).filter(contenderOf);
  const isDisputed = isReturn || (rival && !sameMeaning(key, states.mine[key], states.theirs[key]));
  const by = isDisputed ? 'both' : holder;

  const whoOf = (side: Side): string => {
    const contender = contenderOf(side);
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
