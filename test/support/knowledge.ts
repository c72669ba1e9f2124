// The oracle of the simulation: who decided what, knowing what. It shares nothing with the product's histories,
// and unlike them it knows where each value in an office file really came from.

/** A signal's release speed, or null for "there is no such signal". */
export function decision(by, value, knew = []) {
  const all = new Set([...knew].flatMap((earlier) => [earlier, ...earlier.knew]));
  return { by, value, knew: all };
}

const values = (decisions) => [...decisions].map(({ value }) => value);

/** What one laptop holds and knows of one signal. */
export class Cell {
  /** The decision whose value it holds. */
  holds;
  /** The decisions of which it has a record: its own, those from merges, and those that office files held. */
  heard;
  /** Of those, the crews' that it knows as such, and the ones that it knows to have left their laptop. */
  recorded = new Set();
  sent = new Set();

  constructor(first) {
    this.holds = first;
    this.heard = new Set([first]);
  }

  copy() {
    const { heard, recorded, sent } = this;
    return Object.assign(new Cell(this.holds), {
      heard: new Set(heard),
      recorded: new Set(recorded),
      sent: new Set(sent),
    });
  }

  decide(by, value) {
    this.holds = decision(by, value, this.heard);
    this.heard.add(this.holds);
    this.recorded.add(this.holds);
  }

  /** Decisions that came to the same value leave together. */
  send() {
    if (this.recorded.has(this.holds)) this.sent.add(this.holds);
  }

  learn(other) {
    for (const set of ['heard', 'recorded', 'sent']) for (const each of other[set]) this[set].add(each);
  }

  /** All values that it has heard of, or that what it has heard of replaced. */
  get known() {
    return values([...this.heard].flatMap((each) => [each, ...each.knew]));
  }

  /** Whether it holds a crew's decision for a value that is none from before. */
  get hasFreshWork() {
    return this.recorded.has(this.holds) && !values(this.holds.knew).includes(this.holds.value);
  }
}

/** Whether the value was decided only once, so that nobody can mistake one decision for another. */
function isUnique({ value }, ...cells) {
  return new Set(cells.flatMap(({ heard }) => [...heard]).filter((each) => each.value === value)).size === 1;
}

/**
 * Which of "mine", "theirs" and "question" a merge may come to. `revisions` has, for each side, the office's decision
 * in each revision that it knows of, by number.
 */
export function mayMerge(mine, theirs, revisions) {
  const office = [...new Map([...revisions.mine, ...revisions.theirs])]
    .sort(([a], [b]) => a - b)
    .map(([, each]) => each);
  const hasFallenBack = office.some(
    (each, at) => at > 0 && each.value !== office[at - 1].value && isOld(each, office.slice(0, at)),
  );
  const latest = (side) => Math.max(...revisions[side].keys());

  const mayWin = (winner, loser, side, otherSide) => {
    const [w, l] = [winner.holds, loser.holds];
    // A value that a crew has knowingly replaced does not come back by itself.
    if (
      loser.hasFreshWork &&
      l.knew.has(w) &&
      ![w, ...winner.recorded].some(({ knew }) => knew.has(l)) &&
      isUnique(w, mine, theirs) &&
      !isOfficesChoice(w, l, office)
    )
      return false;
    const isOfficesOlderWord = !loser.recorded.has(l) && latest(side) >= latest(otherSide);
    return winner.known.includes(l.value) || values(office).includes(l.value) || isOfficesOlderWord;
  };
  const isProven = (winner, loser) =>
    [loser.holds, ...loser.recorded].every((each) => winner.recorded.has(each)) &&
    !loser.heard.has(winner.holds) &&
    winner.holds.knew.has(loser.holds) &&
    winner.recorded.has(winner.holds);
  const isUntouched = (cell) => cell.recorded.size === 0;
  const isCurrent = (side, otherSide) => latest(side) >= latest(otherSide) || new Set(values(office)).size === 1;
  const mustWin = (winner, loser) =>
    (isProven(winner, loser) && isUnique(loser.holds, mine, theirs)) || (isUntouched(loser) && winner.hasFreshWork);

  if (!hasFallenBack && isCurrent('mine', 'theirs') && mustWin(mine, theirs)) return ['mine'];
  if (!hasFallenBack && isCurrent('theirs', 'mine') && mustWin(theirs, mine)) return ['theirs'];
  if (isUntouched(mine) && isUntouched(theirs)) return [latest('mine') > latest('theirs') ? 'mine' : 'theirs'];
  return [
    'question',
    ...(mayWin(mine, theirs, 'mine', 'theirs') ? ['mine'] : []),
    ...(mayWin(theirs, mine, 'theirs', 'mine') ? ['theirs'] : []),
  ];
}

/** Whether the office's earlier revisions had this value already, or had something that replaced it. */
function isOld({ value }, earlier) {
  return values(earlier.flatMap((each) => [each, ...each.knew])).includes(value);
}

/** Whether the office had the loser's value, and went on to the winner's. */
function isOfficesChoice(winner, loser, office) {
  const at = values(office).indexOf(loser.value);
  return (
    at >= 0 && values(office.slice(at)).some((value) => value !== loser.value && !values(loser.knew).includes(value))
  );
}

/** The same for an update. `earlier` has the office's decisions in the revisions that the laptop knows of, oldest first. */
export function mayUpdate(mine, t, earlier) {
  const [m, previous] = [mine.holds, earlier.at(-1)];
  if (t.value === previous.value) return ['mine'];
  const isNews = !mine.known.includes(t.value);
  // To remove a signal is to reject also what others have done to it meanwhile.
  const hasNoChange = m.value === previous.value && m.value !== null;
  if (mine.recorded.size === 0) return ['theirs'];
  if (isNews && hasNoChange) return ['theirs'];
  if (isNews && mine.hasFreshWork && !values(earlier).includes(m.value)) return ['question'];

  const mayHaveShown = [
    ...earlier,
    ...[...mine.recorded].filter(({ value }) => values(earlier.slice(1)).includes(value)),
  ];
  const wasReplacedHere = mine.recorded.has(m) && m.knew.has(t);
  const isEcho = wasReplacedHere && mine.sent.has(t) && !isOld(t, mayHaveShown) && isUnique(t, mine);
  // A removed signal has no value that the office could have shown, so there only a first change is surely an echo.
  const isFirstChange = earlier.every(({ value }) => value === earlier[0].value && value !== null);
  if (isEcho && (m.value !== null || isFirstChange)) return ['mine'];
  const isFallBack = mine.hasFreshWork && m === previous && m.knew.has(t) && mine.heard.has(t);
  if (isFallBack && isUnique(t, mine) && isUnique(m, mine)) return ['question'];
  // What a crew corrected does not come back unasked, and what it has never heard of is not dropped unasked.
  const mayComeIn =
    !(mine.hasFreshWork && values(m.knew).includes(t.value) && mine.heard.has(t)) &&
    !(mine.hasFreshWork && !values(earlier).includes(m.value));
  return ['question', ...(isNews ? [] : ['mine']), ...(mayComeIn ? ['theirs'] : [])];
}
