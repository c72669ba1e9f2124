import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Cache, CROWD, USUAL_ROOM } from '../../railml/cache.ts';
import { firstRangeAmong } from '../../railml/position/ranges.ts';
import { applyTable } from '../../service/apply-table/apply.ts';
import { readCsv } from '../../service/apply-table/read-csv.ts';
import { fileWith, SHAPES } from '../bench/odd-files.ts';
import { SEED } from '../support/arbitrary.ts';
import { open } from '../support/desk.ts';

const found = (desk, rule) => desk.problems().filter((problem) => problem.rule === rule);
const said = (desk) =>
  desk
    .problems()
    .filter(({ rule }) => !rule.startsWith('stale-'))
    .map(({ id, rule, message }) => `${id} ${rule} ${message}`)
    .sort();

function apply(desk, text) {
  const file = { name: 'sheet.csv', grids: [readCsv(Buffer.from(text))], unread: [] };
  return desk.workspace.act('Tester', (store) => applyTable(store, file, { kind: 'balises' }, []));
}

describe('inheritance', () => {
  test.each([
    ['chain', 'b11999', 'b0'],
    ['backwardChain', 'b0', 'b11999'],
    ['ring', 'b1', 'b0'],
  ])('reaches along a %s that is deeper than the stack', { timeout: 60_000 }, async (shape, heir, giver) => {
    const desk = await open(SHAPES[shape](12_000));
    const [key, origin] = [desk.key(heir), desk.key(giver)];
    expect(desk.read((model) => model.asset(key))).toMatchObject({
      values: { type: 'fixed' },
      origins: { type: origin },
    });
  });

  test('follows an edit in the middle of a chain, and its undo', async () => {
    const desk = await open(SHAPES.chain(6));
    const types = () =>
      desk
        .list('balises')
        .map(({ type }) => type[0])
        .join('');
    desk.set('b2', { type: 'controlled' });
    expect(types()).toBe('ffcccc');
    desk.set('b4', { basedOnTemplate: 'b1' });
    expect(types()).toBe('ffccff');
    desk.set('b0', { type: 'controlled' });
    expect(types()).toBe('cccccc');
    desk.undoAll();
    expect(types()).toBe('ffffff');
  });

  test('in a cycle is found on its members, and not on what only hangs from it', async () => {
    const desk = await open(SHAPES.ring(50));
    expect(found(desk, 'inheritance-cycle')).toHaveLength(50);
    expect(found(desk, 'inheritance-cycle')[0].message).toContain('by way of B1, B2, B3, B4.');
    desk.set('b2', { basedOnTemplate: 'b0' });
    expect(found(desk, 'inheritance-cycle').map(({ id }) => id)).toEqual(['b0', 'b1', 'b2']);
  });

  test('takes each value from the first ancestor that has it: parents before templates, depth first', () => {
    const link = fc.option(fc.nat(7), { nil: undefined, freq: 2 });
    const balises = fc.array(fc.record({ parent: link, template: link, hasType: fc.boolean() }), {
      minLength: 8,
      maxLength: 8,
    });
    return fc.assert(
      fc.asyncProperty(balises, async (all) => {
        const giverOf = (n, seen) =>
          all[n].hasType ? n : (visit(all[n].parent, seen) ?? visit(all[n].template, seen));
        const visit = (n, seen) => (n === undefined || seen.has(n) ? undefined : giverOf(n, seen.add(n)));
        const to = (name, n) => (n === undefined ? '' : ` ${name}="b${n}"`);
        const written = all.map(
          ({ parent, template, hasType }, n) =>
            `<balise id="b${n}"${to('belongsToParent', parent)}${to('basedOnTemplate', template)}${to('type', hasType ? n : undefined)}/>`,
        );
        const desk = await open(fileWith(written.join('')));
        const expected = all.map((_, n) => giverOf(n, new Set())).map((n) => (n === undefined ? null : `b${n}`));
        expect(desk.list('balises').map(({ type }) => type)).toEqual(expected);
      }),
      { seed: SEED, numRuns: 40 },
    );
  }, 60_000);
});

describe('a finding about a crowd counts all of it, and names few', () => {
  test('with one id', async () => {
    const desk = await open(SHAPES.oneId(300));
    const messages = found(desk, 'duplicate-id').map(({ message }) => message);
    expect(messages).toHaveLength(300);
    expect(messages.slice(0, 2)).toEqual(
      ['B1', 'B0'].map((name) => `300 elements have the id "b0", among them a balise (${name}).`),
    );
    expect(() => desk.key('b0')).toThrow(/b0#20 \(balise B19\), and so on up to b0#300\.$/);
  });

  test('with one identity', async () => {
    const desk = await open(SHAPES.oneIdentity(600));
    expect(found(desk, 'duplicate-identity')[1].message).toContain('identity of g0, g2, g3 and 296 more.');
    desk.set('g0', { 'isEurobaliseGroup.groupID': 8 });
    expect(found(desk, 'duplicate-identity')[0].message).toContain('identity of g2, g3, g4 and 295 more.');
  });

  test('in one group', async () => {
    const desk = await open(SHAPES.oneGroup(300));
    expect(found(desk, 'position-in-group')[3].message).toBe(
      'Position 1 in its group is also that of B1, B5, B7 and 146 more.',
    );
  });

  test('at one place', async () => {
    const gaps = found(await open(SHAPES.onePlace(400)), 'group-gap');
    expect([new Set(gaps.map(({ id }) => id)).size, gaps.length]).toEqual([200, 2000]);
  });
});

test('each of many tracks on one element has its own balises, and each speed section its own speed', async () => {
  const desk = await open(SHAPES.manyTracks(8));
  // A joint belongs to the first of its tracks.
  expect(desk.list('balises').map(({ track }) => track)).toEqual(['t0', 't0', 't0', 't1', 't1', 't2', 't2', 't3']);
  expect(found(desk, 'group-gap')[0].message).toContain('At 400 km/h');
});

test.each([
  'chain',
  'ring',
  'parents',
  'oneTrack',
  'oneGroup',
  'oneTapedGroup',
  'ownMileage',
  'manySpeeds2',
  'oneGroup2',
])(
  'a sheet that changes every row of %s leaves the tables and findings of a fresh import, and its undo the first ones',
  { timeout: 60_000 },
  async (shape) => {
    const desk = await open(SHAPES[shape](120));
    const before = [desk.tables(), said(desk)];
    const rows = Array.from({ length: 120 }, (_, n) => `b${n},N${n},${n * 10 + 1 + (n % 7)}`);
    expect(apply(desk, `id,name,pos\n${rows.join('\n')}`).changes).toHaveLength(240);
    const fresh = await open(desk.bytes());
    expect(desk.show('b5')).toMatchObject({ name: 'N5', pos: 56 });
    expect([desk.tables(), said(desk)]).toEqual([fresh.tables(), said(fresh)]);
    desk.call('undo');
    expect([desk.tables(), said(desk)]).toEqual(before);
  },
);

test.each(['oneId', 'ring', 'oneGroup', 'onePlace'])(
  'renaming few or many of %s rewords the findings that name them',
  async (shape) => {
    const desk = await open(SHAPES[shape](40));
    const id = (n) => (shape === 'oneId' ? `b0#${n + 1}` : `b${n}`);
    for (const count of [1, 30]) {
      desk.problems();
      apply(desk, `id,name\n${Array.from({ length: count }, (_, n) => `${id(n)},N${count}-${n}`).join('\n')}`);
      expect(said(desk)).toEqual(said(await open(desk.bytes())));
      expect(desk.problems({ origin: 'new' })).toEqual([]);
    }
  },
);

test('among many rows with one id, the one edited is found in any order, and many edited are refused', async () => {
  const desk = await open(SHAPES.oneId(300));
  const sheet = (nameOf) =>
    `id,name\n${Array.from({ length: 300 }, (_, n) => `b0,${nameOf((n * 7) % 300)}`).join('\n')}`;
  expect(() =>
    apply(
      desk,
      sheet((n) => `N${n}`),
    ),
  ).toThrow(/has 300 faults/);
  apply(
    desk,
    sheet((n) => (n === 21 ? 'Edited' : `B${n}`)),
  );
  expect(desk.changes()).toMatchObject([{ before: 'B21', after: 'Edited' }]);
});

test('a renamed track has its new name in the findings on it', async () => {
  const desk = await open(SHAPES.oneTrack2(2).replace('pos="10"', 'pos="9999"'));
  desk.problems();
  desk.set('t0', { name: 'Siding' });
  expect(found(desk, 'position-off-element')[0].message).toContain('track Siding');
});

test('the first range that holds a number is the one that a search of all finds', () => {
  const range = fc.tuple(fc.nat(20), fc.nat(6)).map(([from, length]) => ({ from, to: from + length }));
  fc.assert(
    fc.property(fc.array(range, { maxLength: 30 }), (ranges) => {
      const index = firstRangeAmong(ranges, 0);
      for (let at = -1; at < 28; at += 0.5)
        expect(index(at)).toBe(ranges.find(({ from, to }) => from <= at && at <= to));
    }),
    { seed: SEED },
  );
});

test('a full cache keeps what it knows of a crowd, until that is replaced', () => {
  const cache = new Cache();
  cache.set('few', [1]);
  cache.set('crowd', Array(CROWD));
  for (let key = 0; key < USUAL_ROOM; key++) cache.set(key, key);
  expect([cache.peek('few'), cache.peek('crowd')?.length]).toEqual([undefined, CROWD]);
  cache.set('crowd', []);
  cache.trim();
  expect(cache.peek('crowd')).toBeUndefined();
});
