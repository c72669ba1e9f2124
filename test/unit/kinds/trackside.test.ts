// What the kinds beyond balises and signals can and cannot do.
import { describe, expect, test } from 'vitest';
import { open, swap } from '../../support/desk.ts';
import { bringIn, crews } from '../../support/exchange.ts';
import { hasSchemas, schemaErrors } from '../../support/files.ts';
import { line } from '../../support/lines.ts';
import { apply, exportSheet, preview } from '../../support/sheets.ts';
import { station } from '../../support/station.ts';

const OFFICE = /only the office can move, add or remove it/;

describe.each(['2.4', '2.5', '3.1', '3.3'])('railML %s', (version) => {
  const original = station(version);
  const fixed = { switches: 'w1', ...(version < '3' && { 'buffer-stops': 'bs1' }) };

  test.each(Object.entries(fixed))('%s are not moved, added or removed in any way, and say why', async (kind, id) => {
    const desk = await open(original);
    expect(() => desk.move(id, { by: -1 })).toThrow(OFFICE);
    expect(() => desk.set(id, { mileage: 1500 })).toThrow(OFFICE);
    expect(() => desk.remove(id)).toThrow(OFFICE);
    expect(() => desk.add(kind, { track: 't1', mileage: 1500 })).toThrow(OFFICE);
    const record = desk.record(id, { result: 'ok', mileage: 1599 });
    expect(record.isFixed).toBe(true);
    expect(() => desk.call('adopt', { id: record.id, measure: 'mileage' })).toThrow(OFFICE);
    await apply(desk, `id,mileage\n${id},1500\n`).catch(() => undefined);
    expect(desk.text()).toBe(original);
  });

  test('a switch whose km and place disagree has the finding, and no fix', async () => {
    const desk = await open(
      original.replace(version < '3' ? 'absPos="1600"' : 'measure="2000"/>\n          </spot', (text) =>
        text.replace(/\d+/, '1234'),
      ),
    );
    const found = desk.problems({ severities: ['warning'] });
    expect(found).toMatchObject([{ id: 'w1', rule: 'contradictory-position', fix: null, otherFix: null }]);
  });

  test('the others are added where the file has none yet, moved to another track and removed', async () => {
    const bare = line(version).replace(/<(bufferStops|levelCrossingsIS|trainDetectionElements)>.*/g, '');
    const desk = await open(bare);
    const kinds = [
      'derailers',
      'detectors',
      'level-crossings',
      ...(version > '3' ? ['buffer-stops'] : []),
      ...(version === '3.3' ? ['leus'] : []),
    ];
    const texts = [];
    for (const kind of kinds) {
      const type = kind === 'detectors' && version > '3' ? { type: 'axleCounter' } : {};
      desk.add(kind, { id: kind, track: 't1', mileage: 1990, ...type });
      texts.push(desk.text());
      desk.move(kind, { by: 20 });
      expect((await open(desk.text())).show(kind)).toMatchObject({ track: 't2', mileage: 2010 });
      texts.push(desk.text());
    }
    for (const kind of kinds) desk.remove(kind);
    expect(desk.text()).toBe(bare);
    if (hasSchemas) expect(schemaErrors(version, ...texts)).toEqual([]);
  });

  test('removing all of a kind leaves a valid file', async () => {
    const desk = await open(original);
    for (const kind of ['derailers', 'detectors', 'level-crossings', 'leus'])
      for (const id of desk.ids(kind)) desk.remove(id);
    expect(desk.text()).not.toMatch(/<(derailer|trainDetector|trainDetectionElement|levelCrossing)(I[SL])? /);
    if (hasSchemas) expect(schemaErrors(version, desk.text())).toEqual([]);
  });

  test('a walk meets them in their order', async () => {
    const stops = (await open(original)).call('walk', { track: 't1', direction: 'rising' });
    const labels = stops.map(({ label }) => label).filter((label) => /^(TD|LC|D|W)\d/.test(label));
    const rest = version < '3' ? ['W1', 'D1', 'D2'] : ['D1', 'D2', 'W1', 'W2'];
    expect(labels).toEqual(['TD1', 'TD2', 'TD3', 'LC1', 'LC2', ...rest]);
  });

  test('their tables go out and come back as CSV', async () => {
    const desk = await open(original);
    for (const [kind, id] of Object.entries({
      switches: 'x2',
      detectors: 'td3',
      'level-crossings': 'lc1',
      'buffer-stops': 'bs1',
      derailers: 'd1',
    })) {
      const sheet = await exportSheet(desk, kind);
      expect(await preview(desk, sheet.text())).toMatchObject({ changes: [], errors: [] });
      await apply(desk, sheet.set(id, 'name', 'From the office').text());
      expect(desk.changes()).toMatchObject([{ id, kind, field: 'name', after: 'From the office' }]);
      desk.call('undo');
    }
  });
});

test('in railML 2, a new detector is the element that is named, or that has the values', async () => {
  const desk = await open(station('2.4'));
  const place = { track: 't2', pos: 5 };
  desk.add('detectors', { ...place, id: 'a' });
  desk.add('detectors', { ...place, id: 'b', device: 'trackCircuitBorder' });
  desk.add('detectors', { ...place, id: 'c', insulatedRail: 'left' });
  expect(desk.text().match(/<\w+(?= id="[abc]")/g)).toEqual([
    '<trainDetector',
    '<trackCircuitBorder',
    '<trackCircuitBorder',
  ]);
  expect(() => desk.add('detectors', { ...place, device: 'loop' })).toThrow(/trainDetector or trackCircuitBorder/);
});

describe('interlocking halves', () => {
  const STATION = station('3.3');
  /** w1 has two halves, as a double slip does. */
  const SLIP = swap(STATION, '<refersTo ref="w2"/>', '<refersTo ref="w1"/>');

  test('are joined to their asset, made when a value needs one, and removed with it', async () => {
    const desk = await open(STATION);
    expect(desk.show('il_d1')).toMatchObject({ id: 'd1', 'derailerIL.maxThrowTime': 10 });
    expect(() => desk.set('lc1', { 'levelCrossingIL.minimumOpenTime': 5 })).toThrow(
      /Time to close.* and Crossing type/,
    );
    desk.set('x1', { 'switchIL.maxThrowTime': 7 });
    desk.remove('d1');
    expect(desk.text()).toMatch(/<movableCrossing id="il_[^"]+" maxThrowTime="PT7S">\s*<refersTo ref="x1"\/>/);
    expect(desk.text()).not.toContain('il_d1');
    if (hasSchemas) expect(schemaErrors('3.3', desk.text())).toEqual([]);
  });

  test('a second one is no row, but is linked, edited and merged on its own', async () => {
    const [desk, other] = await crews(SLIP);
    expect(desk.ids('switches')).toEqual(['x1', 'x2', 'w1', 'w2']);
    expect(desk.detail('w1').related).toMatchObject([
      { title: 'Further interlocking halves', assets: [{ label: 'W1 · il_w2' }] },
    ]);
    other.set('il_w2', { 'switchIL.maxThrowTime': 4 });
    await bringIn(desk, other);
    const edited = swap(SLIP, '"il_w2" maxThrowTime="PT10S"', '"il_w2" maxThrowTime="PT4S"');
    expect(desk.text()).toBe(edited);
    await bringIn(desk, swap(SLIP, '"S1"', '"Office"'));
    expect(desk.text()).toBe(swap(edited, '"S1"', '"Office"'));
    desk.remove('w1', { half: 'interlocking' });
    expect(desk.show('w1')).toMatchObject({ 'switchIL.id': 'il_w2', 'switchIL.maxThrowTime': 4 });
  });

  test('one without its asset is a row', async () => {
    const desk = await open(swap(STATION, '<refersTo ref="d2"/>', '<refersTo ref="gone"/>'));
    expect(desk.ids('derailers')).toEqual(['d1', 'd2', 'il_d2']);
    expect(desk.found()).toContain('il_d2 dangling-reference');
  });
});

test('an LEU and the balises that it feeds name each other, and a removed balise is let go', async () => {
  const desk = await open(station('3.3'));
  expect(desk.show('leu1').connectedToBalise).toEqual(['b1@1']);
  expect(desk.detail('b1').related).toMatchObject([{ title: 'Fed by', assets: [{ label: 'LEU1' }] }]);
  expect(desk.detail('s1').related).toMatchObject([{ title: 'Read by', assets: [{ label: 'LEU2' }] }]);
  desk.remove('b1');
  expect(desk.show('leu1').connectedToBalise).toBeNull();
});

test.each([
  ['3.3', 's1', 'evaluatesSignalLamp', false],
  ['3.3', 't2', '<branchLeft', false],
  ['3.1', 't2', '<branchLeft ref="t2"', true],
])('in railML %s, %s can be removed although the interlocking needs it', async (version, id, reference, isLeft) => {
  const desk = await open(station(version));
  expect(desk.remove(id).notices.join().includes('dangling reference')).toBe(isLeft);
  expect(desk.text().includes(reference)).toBe(isLeft);
  if (hasSchemas) expect(schemaErrors(version, desk.text())).toEqual([]);
});

test.each(['t2', 'b2'])('reverting the removal of %s gives the switches and LEUs their references back', async (id) => {
  const desk = await open(station('3.3'));
  const [key, before] = [desk.key(id), [desk.list('switches'), desk.list('leus')]];
  desk.remove(id);
  expect([desk.list('switches'), desk.list('leus')]).not.toEqual(before);
  desk.call('restore', { key });
  expect([desk.list('switches'), desk.list('leus')]).toEqual(before);
});

test.each([
  ['2.4', 't4', ['X2 crossing 50', 'W2 switch 150', 'bs3 buffer stop null']],
  ['3.3', 't2', ['W1 switch 0', 'W2 switch 500', 'S2 signal 300', 'S3 signal null']],
])(
  'in railML %s, a walk of %s starts at the switch that stands on the track before',
  async (version, track, expected) => {
    const stops = (await open(station(version))).call('walk', { track, direction: 'rising' });
    expect(stops.map(({ label, facts, toNext }) => `${label} ${facts.split(' · ')[0]} ${toNext}`)).toEqual(expected);
  },
);

test('a slip’s parts are told apart wherever they are named, and its branches by their tracks', async () => {
  const desk = await open(swap(station('3.3'), '"W2"', '"W1"', 'id="w2"', '$& belongsToParent="w1"'));
  expect(desk.record('w2', { result: 'defect' }).label).toBe('W1 · w2');
  expect(desk.detail('w1')).toMatchObject({
    fullLabel: 'W1 · w1',
    related: [{ title: 'Parts', assets: [{ label: 'W1 · w2' }] }],
    targets: { nr13: { label: 'Track 1 – Track 3' } },
  });
});

test('a GML point is shown by its figures', async () => {
  const point =
    '<gmlLocation><point><pos xmlns="https://www.railml.org/schemas/3.3/gml">52.58 -0.25</pos></point></gmlLocation>';
  const desk = await open(swap(line('3.3'), 'id="bs1">', `$&${point}`));
  expect(desk.detail('bs1').values.coordinates).toBe('52.58, -0.25');
});
