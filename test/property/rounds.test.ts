import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RUNS, SEED } from '../support/arbitrary.ts';
import { Crew, NAMES, Office } from '../support/world.ts';

const STEPS = 200;

function dice(seed) {
  const rolls = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed, numRuns: 40 * STEPS });
  const among = (items) => items[rolls.pop() % items.length];
  return { among, chance: (times) => rolls.pop() % times === 0 };
}

async function play(seed, tally, log) {
  const { among, chance } = dice(seed);
  const office = new Office();
  office.publish();
  const crews = [];
  for (const name of ['A', 'B', 'C']) crews.push(await Crew.start(name, office));
  const [sticks, tables] = [[], []];
  let lastValue = 40;
  // Most values are new, so that the oracle can tell whose they are. Some are typed again.
  const value = () => (chance(8) ? among([30, 40]) : ++lastValue);
  const signal = () => among([...NAMES, ...NAMES.slice(0, 2), ...NAMES.slice(0, 2)]);
  const how = () => ({ pick: pickOnce(), takesItBack: chance(10), tally });
  const pickOnce = () => {
    const sides = new Map(NAMES.map((name) => [name, among(['mine', 'theirs'])]));
    return (name) => sides.get(name);
  };
  const publish = (change) => () => {
    change();
    office.publish();
    return [...office.decisions.values()].map(({ value }) => value);
  };

  const DEEDS = {
    edit: [6, (crew) => crew.set(signal(), value())],
    remove: [1, (crew) => crew.set(signal(), null)],
    revert: [2, (crew) => crew.revert(signal())],
    undo: [2, (crew) => crew.undo()],
    export: [5, (crew) => crew.export()],
    copy: [1, async (crew) => void sticks.push(await crew.copy())],
    'export a table': [1, async (crew) => void tables.push(await crew.exportTable())],
    'apply a table': [
      1,
      (crew) => tables.length > 0 && crew.applyTable(among(tables.slice(-3)), signal(), ++lastValue),
    ],
    merge: [4, async (crew) => crew.merge(await among(crews.filter((other) => other !== crew)).copy(), how())],
    'merge an old stick': [1, (crew) => sticks.length > 0 && crew.merge(among(sticks), how())],
    update: [
      7,
      (crew) => {
        const newer = office.revisions.slice(crew.revision.number + 1);
        return newer.length > 0 && crew.update(among(newer), how());
      },
    ],
    'the office edits': [1, publish(() => office.set(signal(), chance(5) ? null : value()))],
    'the office takes an export': [
      4,
      publish(() => office.inbox.length > 0 && office.take(among(office.inbox.slice(-3)))),
    ],
    'the office falls back': [2, publish(() => office.fallBackTo(among(office.revisions.slice(-8))))],
    'the office renumbers': [1, publish(() => office.numbering++)],
  };
  const deck = Object.entries(DEEDS).flatMap(([name, [weight]]) => Array(weight).fill(name));
  for (let step = 0; step < STEPS; step++) {
    const [name, crew] = [among(deck), among(crews)];
    log.push(`${step} ${name.startsWith('the office') ? `(${office.revisions.length})` : crew.name} ${name}`);
    const told = await DEEDS[name][1](crew);
    const held = NAMES.map((each) => crew.valueOf(each));
    log.push(`${log.pop()}: ${JSON.stringify(Array.isArray(told) ? told : held)} on ${crew.revision.number}`);
    expect([...crew.values.values()]).toEqual(held);
  }

  // Everything goes to the first crew, and from there to the others. On the way back nothing is asked.
  const [first, ...others] = crews;
  const last = office.revisions.at(-1);
  log.push('in the end');
  if (first.revision !== last) await first.update(last, { pick: pickOnce(), tally });
  for (const other of others) await first.merge(await other.copy(), { pick: pickOnce(), tally });
  const unasked = { pick: (name) => expect.unreachable(`${name} is asked about again`), tally };
  for (const other of others) await other.merge(await first.copy(), unasked);
  for (const other of others) await first.merge(await other.copy(), unasked);
  for (const other of others) expect(other.desk.tables()).toEqual(first.desk.tables());
}

test.for(Array.from({ length: 8 * RUNS }, (_, index) => SEED + index))(
  'an office and three crews lose nothing, revive nothing and come to agree, with the seed %i',
  async (seed) => {
    const [seen, log] = [new Set(), []];
    await play(seed, (outcome) => seen.add(outcome), log).catch((error) => {
      error.message += `\n${log.join('\n')}`;
      throw error;
    });
    expect(seen.size).toBeGreaterThanOrEqual(4);
  },
);
