import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { KINDS } from '../../railml/catalogue/kinds/index.ts';
import { open, openCorpus } from '../support/desk.ts';
import { corpus, hasCorpus } from '../support/files.ts';

describe.skipIf(!hasCorpus)('the corpus (skipped where it is absent)', () => {
  test.each(corpus())('$name imports with its counts and exports byte for byte', async ({ path, counts }) => {
    const bytes = readFileSync(path);
    const desk = await open(bytes);
    expect(KINDS.slice(0, counts.length).map((kind) => desk.list(kind).length)).toEqual(counts);
    expect(desk.bytes().equals(bytes)).toBe(true);
  });

  test.each(corpus())('$name shows and takes a name on its assets, and gives it back', async ({ path }) => {
    const bytes = readFileSync(path);
    const desk = await open(bytes);
    for (const kind of KINDS.filter((each) => each !== 'aspects')) {
      const { rows } = desk.call('rows', {
        query: { kind, search: '', filters: [], sort: null },
        offset: 0,
        limit: 15,
      });
      for (const { key, values } of rows.filter((row) => desk.call('detail', { key: row.key }).tag !== 'signalIL')) {
        desk.call('set', { key, inputs: { name: 'Ø <€>' } });
        expect(desk.call('detail', { key }).label).toBe('Ø <€>');
        desk.call('set', { key, inputs: { name: values.name ?? '' } });
      }
    }
    expect(desk.bytes().equals(bytes)).toBe(true);
  });

  test('mileage in Km, on groups written as balises', async () => {
    expect((await openCorpus('railaid')).show('bal379')).toMatchObject({
      mileage: 425,
      track: 'trk1',
      isBaliseGroup: true,
    });
  });

  test('a signal is shown with its interlocking half and the aspects of its signal plan', async () => {
    const signal = (await openCorpus('railmlorg-simple-example-v11')).show('sig01');
    expect(signal).toMatchObject({
      'signalIL.releaseDelay': 5,
      'signalIL.isVirtual': true,
      mileage: 450,
      track: 'trc01',
    });
    expect(signal.aspects.length).toBeGreaterThan(0);
  });

  test('railML 2 speaks in railML 3 keys', async () => {
    const desk = await openCorpus('2.4/railoscope');
    expect(desk.show('id76-dummy')).toMatchObject({
      mileage: 3600,
      pos: 2600,
      applicationDirection: 'normal',
      belongsToBaliseGroup: 'id76',
    });
  });
});
