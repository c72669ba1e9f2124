import { min, sort } from 'd3-array';
import { liveNotes, type Note } from '../../db/site/notes.ts';
import { allUnfinished } from '../../db/site/unfinished.ts';
import { versionsIn } from '../../railml/history/versions.ts';
import { tryOutcomes, Unfit, type Located } from '../../railml/merge/apply.ts';
import type { Entry } from '../../railml/merge/entry.ts';
import type { Match } from '../../railml/merge/match.ts';
import { reconcile, wholly, type Outcome } from '../../railml/merge/reconcile.ts';
import { differingKeys, newTargets, referencesIn } from '../../railml/merge/state.ts';
import type { Comparison, Pairing } from './comparison.ts';
import { pairFor, type Joined } from './pairs.ts';
import { matchChosen, sideChosen, type Decisions, type Question, type Review } from './review.ts';
import type { Sides } from './sides.ts';
import { arrivalsOf, echoesOf } from './wording/arrivals.ts';
import { conflictQuestions, matchQuestion, unfitQuestion } from './wording/questions.ts';
import { remarksOn } from './wording/remarks.ts';

/** What an update or a merge would do with the decisions so far. */
export interface Plan extends Pairing {
  outcomes: Outcome<Joined>[];
  /** The older side's notes that the newer lacks. */
  notes: Note[];
  review: Review;
}

function keyOf(match: Match<Entry>): string {
  return `match ${match.old.key}`;
}

/** Nobody need be asked about an asset that no work hangs on. A half's work counts for its signal. */
function worthAsking({ old: model }: Sides, comparison: Comparison, notes: Note[]): Match<Entry>[] {
  const { unsure } = comparison;
  if (unsure.length === 0) return [];
  const noted = new Set([...notes, ...allUnfinished(model.db)].map(({ node }) => node));
  const targets = new Set(
    comparison.entries.flatMap(({ tag, base, now }) =>
      referencesIn(model.dialect.version, tag).flatMap((field) => newTargets(field, base, now)),
    ),
  );
  const hasWork = ({ old, next }: Match<Entry>): boolean => {
    if (!old.exists && !next.exists) return false;
    const isEdited = differingKeys(old.base, old.now).length > 0 || versionsIn(old.history).some(({ left }) => left);
    return isEdited || noted.has(old.key) || old.ids.some((id) => targets.has(id));
  };
  return [...new Set(unsure.filter(hasWork).map((match) => match.leader ?? match))];
}

/** Tries the outcomes, and holds back each that the file has no room for, with the reason. */
function obstaclesTo({ next, old, home }: Sides, outcomes: Outcome<Joined>[]): Map<Located, string> {
  const obstacles = new Map<Located, string>();
  for (;;) {
    try {
      const fitting = outcomes.filter(({ pair }) => !obstacles.has(pair));
      next.tentatively(() => tryOutcomes(next, old, fitting, home));
      return obstacles;
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      obstacles.set(error.pair, error.message);
    }
  }
}

export function planFor(sides: Sides, comparison: Comparison, decisions: Decisions): Plan {
  const oldNotes = liveNotes(sides.old.db);
  const asked = worthAsking(sides, comparison, oldNotes);
  const answerTo = (match: Match<Entry>): Question['choice'] => matchChosen(decisions, keyOf(match));
  const isAsked = new Set(asked);
  const pairing = comparison.pairing((match) => isAsked.has(match) && answerTo(match) === 'same');

  // Until it is known whether two entities are one, nothing else can be said of them.
  const waiting = new Set(
    comparison.unsure
      .filter((match) => isAsked.has(match.leader ?? match) && answerTo(match.leader ?? match) === null)
      .flatMap(({ old, next }) => [old, next]),
  );
  let pairs = pairing.partners
    .filter((partners) => !partners.some((entry) => entry && waiting.has(entry)))
    .map((partners) => pairFor(sides, partners, pairing));
  // A colleague's work is listed in the order in which it was done.
  const begunAt = ({ history }: Joined): string => min(versionsIn(history), ({ at }) => at) ?? '';
  if (sides.isOneSource) pairs = sort(pairs, begunAt);
  const reconciled = reconcile(sides.old.dialect.version, pairs, sides.home, (key) => sideChosen(decisions, key));
  const questions = [
    ...asked.map((match) => matchQuestion(sides, match, keyOf(match), answerTo(match))),
    ...conflictQuestions(sides, reconciled, decisions),
  ];

  const isDecided = questions.every(({ choice }) => choice !== null);
  const obstacles = isDecided ? obstaclesTo(sides, reconciled.outcomes) : new Map<Located, string>();
  const outcomes = reconciled.outcomes.map((outcome) => {
    const reason = obstacles.get(outcome.pair);
    if (reason !== undefined) questions.push(unfitQuestion(sides, outcome, reason, decisions));
    return reason === undefined ? outcome : wholly(outcome.pair, sides.home, true);
  });

  const known = new Set(liveNotes(sides.next.db).map(({ id }) => id));
  const review: Review = {
    type: sides.way,
    name: sides.name,
    arrivals: arrivalsOf(sides, outcomes),
    echoes: echoesOf(sides, outcomes),
    remarks: remarksOn(sides, outcomes, pairing),
    guessedNewer: sides.joined.isByDate ? sides.home : null,
    questions,
  };
  return { ...pairing, outcomes, notes: oldNotes.filter(({ id }) => !known.has(id)), review };
}
