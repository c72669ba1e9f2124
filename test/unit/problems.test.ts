// The checks on whole files, and what becomes of a finding afterwards.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open, swap } from '../support/desk.ts';
import { corpus, hasCorpus, SAMPLE } from '../support/files.ts';
import { line, line3 } from '../support/lines.ts';

const xml = line3('3.2');

test.each(['2.4', '2.5', '3.1', '3.2', '3.3'])('a correct railML %s file has no findings', async (version) => {
  expect((await open(line(version))).problems()).toEqual([]);
});

test('distances follow the track where the mileage jumps', async () => {
  const desk = await open(
    swap(
      xml,
      'measure="2000"/></intrinsicCoordinate>\n            <intrinsicCoordinate id="ne2_1"',
      'measure="2500"/></intrinsicCoordinate><intrinsicCoordinate id="ne2_1"',
    ),
  );
  desk.call('move', { key: desk.key('g2'), place: { track: 't1', mileage: 1998 } });
  expect(desk.show('b10').mileage).toBeGreaterThan(2500);
  expect(desk.problems().filter(({ kind }) => kind.startsWith('balise'))).toEqual([]);
});

test('the sample has its deliberate mistakes, and no others', async () => {
  const problems = (await open(readFileSync(SAMPLE))).problems({ severities: ['error', 'warning'] });
  expect(problems.map(({ rule }) => rule).sort()).toEqual([
    'dangling-reference',
    'declared-count',
    'duplicate-identity',
    'duplicate-identity',
    'greatest-spacing',
    'predecessor-distance',
    'track-length',
  ]);
});

const MISPLACED = {
  // On their track, absPos is otherwise pos + 700 (sig11, tde04) and pos + 4350 (tr04tcb01).
  'v13-nest': ['sig11', 'tde04', 'tr04tcb01'],
  // They state their mileage in km, where the line is in metres.
  v11: ['swi02', 'swi03'],
};

test.skipIf(!hasCorpus).each(corpus().filter(({ name }) => /railoscope|railmlorg/.test(name)))(
  '$name raises no false alarm',
  async ({ name, path }) => {
    const problems = (await open(readFileSync(path))).problems({ severities: ['error', 'warning'] });
    const genuine = Object.entries(MISPLACED).find(([file]) => name.includes(file))?.[1] ?? [];
    expect(problems.map(({ id, rule }) => `${id} ${rule}`).sort()).toEqual(
      genuine.map((id) => `${id} contradictory-position`),
    );
  },
);

test.each([true, false])(
  'problems that came with the file are told from new ones (checked before the edit: %s)',
  async (checkedFirst) => {
    const desk = await open(swap(xml, '<length value="1000"', '<length value="900"'));
    if (checkedFirst) desk.problems();
    desk.set('t1', { name: 'Renamed' });
    desk.set('t2', { length: 5 });
    expect(desk.problems().map(({ id, isNew }) => [id, isNew])).toEqual([
      ['t2', true],
      ['t1', false],
    ]);
  },
);

test('an accepted warning stays accepted until its numbers change, and accepting can be undone', async () => {
  const desk = await open(xml);
  desk.set('t1', { length: 900 });
  expect(() => desk.call('accept', { ...desk.problems()[0], reason: ' ' })).toThrow(/reason/);
  desk.call('accept', { ...desk.problems()[0], reason: 'Shortened in May' });
  desk.set('t1', { name: 'Renamed' });
  expect([desk.reopen().problems(), desk.problems({ accepted: true })]).toMatchObject([
    [],
    [{ accepted: { reason: 'Shortened in May' } }],
  ]);
  desk.set('t1', { length: 800 });
  expect(desk.problems()).toHaveLength(1);
  for (let steps = 0; steps < 3; steps++) desk.call('undo');
  expect(desk.problems()).toHaveLength(1);
});
