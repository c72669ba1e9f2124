import { elementsOfKind, withoutHalf } from '../../../railml/catalogue/elements.ts';
import type { Kind } from '../../../railml/catalogue/kinds/index.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import type { Outcome } from '../../../railml/merge/reconcile.ts';
import { EXISTS } from '../../../railml/merge/state.ts';
import type { Arrival } from '../review.ts';
import type { Sides } from '../sides.ts';
import { rowsOf, subjectOf } from './subjects.ts';

function listed(
  sides: Sides,
  outcomes: Outcome<Located>[],
  isListed: (outcome: Outcome<Located>, key: string) => boolean,
): Arrival[] {
  const byAsset = new Map<string, Arrival>();
  const isShown = (key: string): boolean => sides.home === 'mine' || withoutHalf(key) !== 'id';
  const all = outcomes.flatMap((outcome): Arrival[] => {
    const { pair, from } = outcome;
    const keys = [...from.keys()].filter((key) => isListed(outcome, key));
    if (keys.includes(EXISTS))
      return [{ ...subjectOf(sides, pair), change: pair.theirs[EXISTS] ? 'added' : 'removed', rows: [] }];
    const rows = keys.length > 0 && pair.theirs[EXISTS] ? rowsOf(sides, pair, keys.filter(isShown)) : [];
    return rows.length > 0 ? [{ ...subjectOf(sides, pair), change: 'changed', rows }] : [];
  });
  // Two halves are one asset.
  const isHalved = (kind: Kind): boolean => elementsOfKind(sides.next.dialect.version, kind).some(({ half }) => half);
  for (const [index, arrival] of all.entries()) {
    const name = isHalved(arrival.kind) && arrival.id !== null ? `${arrival.id} ${arrival.change}` : String(index);
    const known = byAsset.get(name);
    byAsset.set(name, known ? { ...known, rows: [...known.rows, ...arrival.rows] } : arrival);
  }
  return [...byAsset.values()];
}

/** What the other side brings that nobody has to decide. */
export function arrivalsOf(sides: Sides, outcomes: Outcome<Located>[]): Arrival[] {
  return listed(sides, outcomes, ({ from, decided }, key) => from.get(key) === 'theirs' && !decided.has(key));
}

/** What the office's file would bring, were it not an echo. */
export function echoesOf(sides: Sides, outcomes: Outcome<Located>[]): Arrival[] {
  const isEcho = ({ pair, decided }: Outcome<Located>, key: string): boolean =>
    !decided.has(key) && pair.judge(key).office === 'echo';
  return sides.way === 'update' ? listed(sides, outcomes, isEcho) : [];
}
