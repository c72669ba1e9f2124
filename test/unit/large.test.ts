import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { deriveAsset } from '../../railml/assets/derive.ts';
import { KINDS } from '../../railml/catalogue/kinds/index.ts';
import { withNewIds, writeNetwork } from '../bench/network.ts';
import { open, swap } from '../support/desk.ts';
import { bringIn } from '../support/exchange.ts';
import { corpus, hasSchemas, SAMPLE, schemaErrors, scratchFile } from '../support/files.ts';

function network(assets) {
  const path = scratchFile('network.xml', '');
  writeNetwork(path, assets);
  return readFileSync(path, 'utf8');
}

test.skipIf(!hasSchemas)('the benchmark’s network is valid railML', () =>
  expect(schemaErrors('3.2', network(300))).toEqual([]),
);

test('a file that is stored by a second thread arrives whole, also when the strict reader takes over midway', async () => {
  const text = swap(network(6000), '<signalsIS>', '<?exporter note?>$&');
  const desk = await open(text);
  expect(desk.text() === text).toBe(true);
  expect(desk.call('status').counts).toEqual({
    balises: 3120,
    'balise-groups': 1440,
    signals: 1200,
    aspects: 0,
    tracks: 240,
    switches: 120,
    detectors: 600,
    'level-crossings': 0,
    'buffer-stops': 0,
    derailers: 0,
    leus: 0,
  });
  expect(desk.problems().map(({ id, rule }) => `${id} ${rule}`)).toEqual([
    'g499 declared-count',
    'g999 declared-count',
  ]);
  await expect(open(swap(text, '</tracks>', '</track>'))).rejects.toThrow(/not well-formed XML \(line \d{5}/);
});

test('work follows its assets through a large file with all ids new, and only real changes come in', async () => {
  const text = network(4000);
  const desk = await open(text);
  desk.set('b7_1', { name: 'Mine', belongsToBaliseGroup: 'g8' });
  desk.record('s12', { result: 'defect' });
  // One signal changes a value, and one is no twin, as it is on the parallel track.
  const newer = swap(text, /(id="il30" [^>]*)"20"/, '$1"25"', /(id="s43_l" netElementRef=)"ne2m"/, '$1"ne2l"');
  const { arrivals, questions } = await bringIn(desk, withNewIds(newer));
  expect([arrivals.map(({ label, change }) => `${label} ${change}`).sort(), questions]).toEqual([
    ['BRA 30 changed', 'COL 43 added', 'COL 43 removed'],
    [],
  ]);
  const edited = swap(newer, '"B7.1"', '"Mine"', /(id="b7_1" [^>]*Group=)"g7"/, '$1"g8"');
  const ids = new Map([...newer.matchAll(/ id="([^"]+)"/g)].map(([, id], at) => [id, at]));
  const renumbered = [...withNewIds(newer).matchAll(/ id="([^"]+)"/g)].map(([, id]) => id);
  const inNewIds = edited.replace(
    / (id|ref|\w+Ref|belongsToBaliseGroup)="([^"]+)"/g,
    (_, name, id) => ` ${name}="${renumbered[ids.get(id)]}"`,
  );
  expect(desk.text() === inNewIds).toBe(true);
  expect(desk.call('records', { limit: 9 })).toMatchObject([{ label: 'ALD 12', assetId: renumbered[ids.get('s12')] }]);
});

test('the top of a table is the start of the whole of it', async () => {
  const desk = await open(network(1000));
  const keys = (sort, limit) =>
    desk
      .call('rows', { query: { kind: 'balises', search: '', filters: [], sort }, offset: 20, limit })
      .rows.map(({ key }) => key);
  for (const key of ['mileage', 'type', 'name', 'id'])
    expect(keys({ key, descending: true }, 50)).toEqual(keys({ key, descending: true }, 500).slice(0, 50));
});

test.for([{ name: 'the sample', path: SAMPLE }, ...corpus()])(
  'the import derives from memory what an edit derives from the database: $name',
  async ({ path }) => {
    const desk = await open(readFileSync(path));
    const rounded = (asset) =>
      JSON.parse(
        JSON.stringify(asset, (_, value) => (typeof value === 'number' ? Number(value.toPrecision(13)) : value)),
      );
    const keys = KINDS.flatMap((kind) =>
      desk.call('keys', { query: { kind, search: '', filters: [], sort: null }, from: 0, to: 1e6 }),
    );
    desk.read((model) =>
      expect(keys.map((key) => rounded(model.asset(key)))).toEqual(
        keys.map((key) => rounded(deriveAsset(model, model.node(key)))),
      ),
    );
  },
);
