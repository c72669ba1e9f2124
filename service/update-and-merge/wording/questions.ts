import { HALF_TAGS, idKeyOf } from '../../../railml/catalogue/elements.ts';
import { NID_BG, NID_C } from '../../../railml/catalogue/keys.ts';
import { OFFICE } from '../../../railml/history/verdict.ts';
import { versionsIn } from '../../../railml/history/versions.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import type { Entry } from '../../../railml/merge/entry.ts';
import type { Match } from '../../../railml/merge/match.ts';
import { keysChangedBy, type Conflict, type Outcome, type Reconciled } from '../../../railml/merge/reconcile.ts';
import { differingKeys, EXISTS, otherSide, type Side } from '../../../railml/merge/state.ts';
import { kmText } from '../../../railml/position/names.ts';
import { sideChosen, type Choice, type Decisions, type Question, type Subject } from '../review.ts';
import type { Sides } from '../sides.ts';
import { rowsOf, subjectOf, trackOf } from './subjects.ts';

const TRAITS = [
  'id',
  ...HALF_TAGS.map(idKeyOf),
  'name',
  'measure',
  'pos',
  'applicationDirection',
  'designator',
  NID_C,
  NID_BG,
];
const PARTIES = { mine: 'You', theirs: 'Your colleague' };

function partyOf(side: Side): string {
  return PARTIES[side].toLowerCase();
}

/** The words for where the office goes back to what a crew corrected. */
function returnOf(pair: Located, keys: string[]): string | undefined {
  if (!keys.some((key) => pair.judge(key).office === 'return')) return undefined;
  const what = !keys.includes(EXISTS)
    ? 'goes back to a value that was corrected on site'
    : pair.judge(EXISTS).base
      ? 'no longer has this asset, which was added or kept on site'
      : 'has this asset again, which was removed on site';
  return `The office’s file ${what}. It may have been made from an older master.`;
}

function doubleOf({ double }: Located, label: string): string | undefined {
  return double && `${label} and ${double} are one asset in one workspace, and two in the other.`;
}

/** For showing the values that a removed entity last had. */
function asPresent(pair: Located): Located {
  return { ...pair, mine: { ...pair.mine, [EXISTS]: true }, theirs: { ...pair.theirs, [EXISTS]: true } };
}

/** Who made one side's values of these fields. */
function authorsOf(sides: Sides, pairs: Located[], keysOf: (pair: Located) => string[]): Record<Side, string> {
  const of = (side: Side): string => {
    if (side === 'theirs' && sides.way === 'update') return OFFICE;
    if (sides.way === 'merge' && pairs.every((pair) => pair.double && !pair[side][EXISTS])) return partyOf(side);
    const verdicts = pairs.flatMap((pair) => keysOf(pair).map((key) => pair.judge(key)));
    const own = verdicts.filter(({ by }) => by !== otherSide(side));
    return [...new Set((own.length > 0 ? own : verdicts).flatMap(({ who }) => who?.[side] ?? []))].join(', ');
  };
  return { mine: of('mine'), theirs: of('theirs') };
}

/** A side, to start a sentence with. */
function actor(side: Side, who: Record<Side, string>): string {
  return who[side] === OFFICE ? 'The office' : PARTIES[side];
}

/** Finding a track's name takes too long for the thousands of assets that may come in. */
function whereaboutsOf(sides: Sides, pair: Located): Subject & Pick<Question, 'track'> {
  const track = trackOf(sides, 'mine', pair.keys.mine) ?? trackOf(sides, 'theirs', pair.keys.theirs);
  return { ...subjectOf(sides, pair), track };
}

function named(sides: Sides, pairs: Located[]): string {
  const labels = [...new Set(pairs.map((pair) => subjectOf(sides, pair).label))];
  return labels.slice(0, 4).join(', ') + (labels.length > 4 ? ` and ${labels.length - 4} more` : '');
}

function removalWords(sides: Sides, { pair, removal }: Conflict<Located>): Pick<Question, 'message' | 'rows' | 'who'> {
  const { by = 'mine', family = [], changed = [], referrers = [] } = removal ?? {};
  const who = authorsOf(sides, [...family, ...referrers], (each) => differingKeys(each.mine, each.theirs));
  const [remover, keeper] = [actor(by, who), actor(otherSide(by), who).toLowerCase()];
  const { label } = subjectOf(sides, pair);
  const others = family.filter((member) => subjectOf(sides, member).label !== label);
  const isEdited = (member: Located): boolean => keysChangedBy(otherSide(by), member).some((key) => key !== EXISTS);
  const edited = changed.filter((member) => !member.objections?.[EXISTS] && isEdited(member));
  const reasons = [
    edited.length > 0 &&
      `${keeper} changed ${edited.some((member) => others.includes(member)) ? named(sides, edited) : 'it'}`,
    referrers.length > 0 && `${keeper} made ${named(sides, referrers)} refer to it`,
    ...changed.map((member) => member.objections?.[EXISTS]),
  ].filter(Boolean);
  if (reasons.length === 0) reasons.push(`${keeper} kept it`);
  const isAddition = !pair.judge(EXISTS).base && pair.objections?.[EXISTS];
  const start = isAddition
    ? `${PARTIES[otherSide(by)]} added it`
    : `${remover} removed it${others.length > 0 ? ` with ${named(sides, others)}` : ''}`;
  const consequence =
    referrers.length > 0 ? ' If it goes, so does that reference, and any new asset that cannot be without it.' : '';
  const state = (side: Side): string => (pair[side][EXISTS] ? 'kept' : isAddition ? 'left out' : 'removed');
  const asDouble = (side: Side): string | undefined => pair.double && (pair[side][EXISTS] ? 'two assets' : 'one asset');
  const details = edited.flatMap((member) =>
    rowsOf(sides, member, keysChangedBy(otherSide(by), member)).map((row) =>
      member === pair ? row : { ...row, what: `${subjectOf(sides, member).label}: ${row.what}` },
    ),
  );
  return {
    who,
    message:
      doubleOf(pair, label) ?? returnOf(pair, [EXISTS]) ?? `${start}, but ${reasons.join(', and ')}.${consequence}`,
    rows: [
      {
        field: null,
        what: 'The asset',
        base: isAddition ? 'absent' : 'present',
        mine: asDouble('mine') ?? state('mine'),
        theirs: asDouble('theirs') ?? state('theirs'),
      },
      ...(pair.double ? [] : details),
    ],
  };
}

export function conflictQuestions(sides: Sides, { conflicts }: Reconciled<Located>, decisions: Decisions): Question[] {
  return conflicts.map((conflict) => {
    const { id: key, pair, keys, removal } = conflict;
    const objection = keys.map((each) => pair.objections?.[each]).find(Boolean);
    const both = pair.judge(EXISTS).base ? 'Both sides changed this.' : 'Both sides added it, with different values.';
    const words = removal
      ? removalWords(sides, conflict)
      : {
          message: objection
            ? `${PARTIES[otherSide(sides.home)]} changed this, but ${objection}.`
            : (returnOf(pair, keys) ?? both),
          rows: rowsOf(sides, asPresent(pair), keys),
          who: authorsOf(sides, [pair], () => keys),
        };
    return {
      ...whereaboutsOf(sides, pair),
      ...words,
      key,
      type: removal ? 'removed' : 'changed',
      choice: sideChosen(decisions, key) ?? null,
    };
  });
}

export function unfitQuestion(
  sides: Sides,
  { pair, values }: Outcome<Located>,
  reason: string,
  decisions: Decisions,
): Question {
  const key = `${pair.name} unfit`;
  const isHere = pair[sides.home][EXISTS];
  const fate = !isHere ? 'It has to be left out' : values ? 'It has to stay as it is' : 'It has to stay';
  const keys = differingKeys(pair.mine, pair.theirs);
  return {
    ...whereaboutsOf(sides, pair),
    key,
    type: 'unfit',
    // The advice after the cause is for someone who edits.
    message: `${fate}. ${reason.replace(/\. [A-Z].*/, '.')}`,
    who: authorsOf(sides, [pair], () => keys),
    rows: rowsOf(sides, pair, keys),
    choice: sideChosen(decisions, key) ?? null,
  };
}

export function matchQuestion(sides: Sides, { old, next }: Match<Entry>, key: string, choice: Choice | null): Question {
  const [mine, theirs] = sides.home === 'mine' ? [next, old] : [old, next];
  const pair = asPresent({
    name: key,
    tag: old.tag,
    mine: mine.now,
    theirs: theirs.now,
    keys: { mine: mine.key, theirs: theirs.key },
    judge: (field) => ({ by: 'both', base: old.base[field] ?? null }),
  });
  const whoOf = ({ history }: Entry, side: Side): string => {
    const authors = versionsIn(history).flatMap(({ who, cause }) => (cause ? [] : who));
    return [...new Set(authors)].join(', ') || (side === 'theirs' && sides.home === 'theirs' ? OFFICE : partyOf(side));
  };
  const who = { mine: whoOf(mine, 'mine'), theirs: whoOf(theirs, 'theirs') };
  const stated = TRAITS.filter((each) => pair.mine[each] ?? pair.theirs[each]);
  const rows = rowsOf(sides, pair, stated);
  const [myTrack, theirTrack] = [trackOf(sides, 'mine', mine.key) ?? '', trackOf(sides, 'theirs', theirs.key) ?? ''];
  if (myTrack || theirTrack) rows.push({ field: 'track', what: 'Track', base: '', mine: myTrack, theirs: theirTrack });
  const { label, mileage, line } = subjectOf(sides, { ...pair, mine: {}, keys: { theirs: theirs.key } });
  const place = mileage === null ? '' : ` at ${kmText(sides.models.theirs, { system: line ?? '', metres: mileage })}`;
  const whose = who.theirs === OFFICE ? 'the office’s' : 'your colleague’s';
  return {
    ...whereaboutsOf(sides, pair),
    key,
    type: 'match',
    message: `Is this the same asset as ${whose} ${label}${place}? If it is, the work on both goes to one asset.`,
    who,
    rows,
    choice,
  };
}
