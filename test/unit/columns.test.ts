import { describe, expect, test } from 'vitest';
import { fit } from '../../renderer/table/fit.ts';
import { open, openCorpus, swap } from '../support/desk.ts';
import { hasCorpus } from '../support/files.ts';
import { line2, line3 } from '../support/lines.ts';

const offered = (desk, kind) => desk.call('tableProfile', { kind }).offered;
const rowsOf = (desk, kind, search = '') =>
  desk.call('rows', { query: { kind, search, filters: [], sort: null }, offset: 0, limit: 1000 }).rows;
const signals = (count, write) =>
  swap(
    line2(),
    /<signals>[^]*<\/signals>/,
    `<signals>${Array.from({ length: count }, (_, n) => write(n)).join('')}</signals>`,
  );

describe('the columns on offer', () => {
  test('are the preferred that vary, then others that vary, then the preferred that do not', async () => {
    const desk = await open(
      signals(
        3,
        (n) =>
          `<signal id="s${n}" name="S${n}" code="S${n}" pos="${n}" dir="up" sight="${n}00" function="${n ? 'exit' : 'home'}" virtual="false"/>`,
      ),
    );
    expect(offered(desk, 'signals')).toEqual([
      'name',
      'track',
      'mileage',
      'signalIL.function',
      'signalIL.sightDistance',
      'applicationDirection',
    ]);
  });

  test('take in a field once it is edited', async () => {
    const desk = await open(line3('3.2'));
    expect(desk.call('tableProfile', { kind: 'signals' }).used).not.toContain('name.description');
    desk.set('s2', { 'name.description': 'Behind the hedge' });
    expect(offered(desk, 'signals')).toContain('name.description');
  });

  test('of a large table come from rows of every pattern, and from those that were edited', async () => {
    const desk = await open(
      signals(2400, (n) => `<signal id="s${n}" pos="${n / 4}"${n % 4 === 3 ? ' sight="200"' : ''}/>`),
    );
    desk.set('s1202', { 'name.description': 'The only one' });
    expect(offered(desk, 'signals')).toEqual([
      'name',
      'track',
      'mileage',
      'name.description',
      'signalIL.sightDistance',
    ]);
  });
});

describe('rows with one name and km', () => {
  test('are told apart by code, then id, then number, and no longer once renamed', async () => {
    const written = ['id="a" code="K1"', 'id="b" code="K2"', 'id="c" code="K2"', '', 'id="far"'];
    const desk = await open(signals(5, (n) => `<signal ${written[n]} name="A" pos="${n === 4 ? 900 : 100}"/>`));
    const qualifiers = () => rowsOf(desk, 'signals').map(({ qualifier }) => qualifier);
    expect(qualifiers()).toEqual(['K1', 'b', 'c', '#4', null]);
    desk.set('b', { name: 'B' });
    expect(qualifiers()).toEqual(['K1', null, 'K2', '#3', null]);
  });
});

describe('fitting', () => {
  const needs = (widths) => Object.entries(widths).map(([key, width]) => ({ key, width }));
  const widths = (columns) => columns.map(({ key, width }) => `${key} ${width}`);
  const room = { narrow: 400, wide: 600 };

  test('ends a column where the details begin, and leaves out what has no room', () => {
    const columns = fit(needs({ name: 200, a: 120, b: 180, c: 50, d: 100 }), room, false);
    expect(widths(columns)).toEqual(['name 210', 'a 130', 'c 60', 'b 200']);
  });

  test('keeps all that the user chose, in order', () => {
    const columns = fit(needs({ name: 200, a: 120, b: 180, c: 50, d: 100 }), room, true);
    expect(widths(columns)).toEqual(['name 240', 'a 160', 'b 180', 'c 50', 'd 100']);
  });

  test('gives spare room to a long name before any other', () => {
    expect(widths(fit(needs({ name: 380, a: 60 }), room, false))).toEqual(['name 340', 'a 60']);
  });
});

describe.skipIf(!hasCorpus)('on the corpus (skipped where it is absent)', () => {
  test('balises without ETCS data have no columns for it', async () => {
    const desk = await openCorpus('opentrack-asker');
    expect(offered(desk, 'balises')).toEqual(['name', 'station', 'track', 'mileage', 'applicationDirection']);
    expect(offered(desk, 'signals')).not.toContain('ocpStationRef');
  });

  test('line and station lead where there are several, and the lines go by what differs in their names', async () => {
    const profile = (await openCorpus('railoscope-advanced')).call('tableProfile', { kind: 'signals' });
    expect(profile.offered.slice(0, 5)).toEqual(['name', 'line', 'station', 'track', 'mileage']);
    expect(profile.offered.filter((key) => /^(id|pos|netElementRef|name\.language)$/.test(key))).toEqual([]);
    expect(profile.linePrefix).toBe('Classic BaneData Mileage band ');
    expect(offered(await openCorpus('3.2/railoscope-simple'), 'signals')).not.toContain('line');
  });

  test('an aspect keeps the designator that it goes by, as its table has no names', async () => {
    expect(offered(await openCorpus('simple-example-v11'), 'aspects').slice(0, 2)).toEqual(['id', 'designator']);
  });

  test('without km, the position takes their place', async () => {
    const desk = await openCorpus('weert');
    expect(offered(desk, 'switches')).toContain('pos');
    expect(offered(desk, 'switches')).not.toContain('mileage');
    expect(rowsOf(desk, 'buffer-stops')[1]).toMatchObject({ label: 'unnamed buffer stop', qualifier: '#2' });
  });

  test('tracks that share their first designator go by the second, also where one is chosen', async () => {
    const desk = await openCorpus('ecm1-network');
    const rows = rowsOf(desk, 'tracks');
    expect(rows.map(({ qualifier }) => `track_${qualifier}`)).toEqual(rows.map(({ values }) => values.id));
    const found = desk.call('candidates', { tags: ['track'], search: '9001015716', near: null });
    expect(found.map(({ name }) => name)).toEqual(['ECM1 · 9001015716']);
  });

  test('a slip and its parts go by their ids', async () => {
    const rows = rowsOf(await openCorpus('railoscope-advanced'), 'switches', 'W06cd');
    expect(rows.map(({ qualifier }) => qualifier).sort()).toEqual(['cro341', 'cro341a', 'cro341b']);
  });
});
