import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { DEEDS, LINE, nameOf } from '../../support/deeds.ts';
import { open, swap } from '../../support/desk.ts';
import { bringIn, crews, review } from '../../support/exchange.ts';
import { corpus, hasCorpus, PHOTO, SAMPLE, scratchFile } from '../../support/files.ts';
import { line2, line3 } from '../../support/lines.ts';
import { apply, exportSheet } from '../../support/sheets.ts';

describe('update', () => {
  const renumbered = (text) => {
    const ids = [...text.matchAll(/ id="([^"]+)"/g)].map(([, id]) => id);
    return text.replace(/ (id|ref|\w+Ref|refersTo\w+|belongsTo\w+|basedOnTemplate)="([^"]+)"/g, (all, name, id) =>
      ids.includes(id) ? ` ${name}="${ids[(ids.indexOf(id) + 7) % ids.length]}"` : all,
    );
  };

  test.each([
    ['indentation and line ends', (text) => text.replace(/\n +/g, '\r\n\t')],
    [
      'number spelling',
      (text) =>
        text
          .replaceAll('.0"', '"')
          .replaceAll('PT1M', 'PT60S')
          .replaceAll('"true"', '"1"')
          .replaceAll('keepsOrientation="1"', 'keepsOrientation="true"'),
    ],
    ['a prefix', (text) => text.replace(/<(\/?)(?=\w)/g, '<$1r:').replace('xmlns=', 'xmlns:r=')],
    ['UTF-16', (text) => iconv.encode(text.replace('UTF-8', 'UTF-16'), 'utf-16le', { addBOM: true })],
    ['order', (text) => text.replace(/(<balise id="b1".*?<\/balise>)(\s*)(<balise id="b2".*?<\/balise>)/s, '$3$2$1')],
    ['mileage in km', () => line3('3.2', { unit: 'km' })],
  ])('a file that differs only in %s brings nothing, and takes the edits', async (_, resave) => {
    const desk = await open(LINE);
    desk.set('b2', { mileage: 1104, name: 'Süd' });
    desk.remove('s2');
    DEEDS.added(desk, 'New');
    const [tables, changes] = [desk.tables(), desk.changes()];
    expect(await bringIn(desk, resave(LINE))).toMatchObject({ arrivals: [], questions: [] });
    expect(desk.changes()).toEqual(changes);
    expect((await open(desk.bytes())).tables()).toEqual(tables);
  });

  test('the export is the office’s file plus the changes that remain, under their authors’ names', async () => {
    const [desk] = await crews(LINE);
    desk.set('b1', { name: 'Taken over', type: 'controlled' });
    desk.call('changeSettings', { userName: 'crew 3' });
    const newer = swap(LINE, '"B1"', "'Taken over'", '<balises>', '<balises><!-- revision 2 -->');
    await bringIn(desk, newer);
    expect(desk.text()).toBe(swap(newer, 'id="b1" type="fixed"', 'id="b1" type="controlled"'));
    expect(desk.call('changes', { limit: 9 })).toMatchObject([{ field: 'type', who: 'crew 1' }]);
  });

  test('edits, records, photos and accepted warnings follow their assets through renumbered ids', async () => {
    const text = readFileSync(SAMPLE, 'utf8');
    const desk = await open(text);
    const photo = readFileSync(PHOTO).toString('base64');
    desk.set('bal_1201_1', { name: 'Mine', distanceToPredecessorBaliseWithinGroup: 3.05 });
    desk.set('sig_ald_a', { 'signalIL.releaseSpeed': 15, protectedByBaliseGroup: 'bg_1202' });
    desk.call('newGroup', {
      place: { track: 'trk_west', mileage: 10_000 },
      name: 'New',
      countryID: 999,
      groupID: 77,
      count: 1,
      orientation: 'nominal',
      spacing: 3,
    });
    desk.record('bal_1201_0', { result: 'defect', photos: [desk.call('addPhoto', { photo, thumbnail: photo })] });
    for (const warning of desk.problems({ severities: ['warning'] }))
      desk.call('accept', { ...warning, reason: 'Known' });
    const shown = () => [
      desk
        .call('changes', { limit: 99 })
        .map(({ label, what, afterText }) => [label, what, afterText.replace(/Net element: \w+/, '')]),
      desk.problems().map(({ label, rule }) => label + rule),
      desk.list('balise-groups').map(({ mileage }) => mileage),
    ];
    const before = shown();

    expect(await bringIn(desk, renumbered(text))).toMatchObject({ questions: [], arrivals: [] });
    expect(shown()).toEqual(before);
    const [{ label, photos, assetId }] = desk.call('records', { limit: 9 });
    expect([label, assetId === 'bal_1201_0', desk.call('photo', { id: photos[0], size: 'full' })]).toEqual([
      'B1',
      false,
      `data:image/jpeg;base64,${photo}`,
    ]);
  });

  test('an edit never goes to another asset that reuses the id', async () => {
    const desk = await open(LINE);
    desk.set('b10', { type: 'controlled' });
    const newer = swap(
      LINE,
      '"B10"',
      '"Other"',
      '"A-b10"',
      '"A-77"',
      'pos="903.0"',
      'pos="300"',
      '"1903"',
      '"1300"',
      /(A-77.*?positionInGroup=)"1"/s,
      '$1"5"',
    );
    expect((await bringIn(desk, newer, 'mine')).questions).toMatchObject([{ type: 'removed' }]);
    expect(desk.list('balises').slice(3)).toMatchObject([
      { id: 'b10', name: 'Other', type: 'fixed' },
      { name: 'B10', type: 'controlled' },
    ]);
  });

  test('assets on parallel tracks are not mixed up when their ids, or those of their net elements, are exchanged', async () => {
    const text = readFileSync(SAMPLE, 'utf8').replace(/<(name name="B[57]"|designator [^>]*"BAL-)[^>]*>/g, '');
    const exchanged = (a, b) => text.replace(new RegExp(`"(${a}|${b})"`, 'g'), (_, id) => `"${id === a ? b : a}"`);
    for (const newer of [exchanged('ne_b1', 'ne_b2'), exchanged('bal_1203_0', 'bal_1204_0')]) {
      const desk = await open(text);
      desk.set('bal_1203_0', { name: 'Mine' });
      desk.add('signals', { name: 'Mine', track: 'trk_brk1', mileage: 15_500 });
      const tracks = () =>
        ['balises', 'signals'].map((kind) => desk.list(kind).find(({ name }) => name === 'Mine').track);
      const before = tracks();
      expect(await bringIn(desk, newer)).toMatchObject({ arrivals: [] });
      expect(tracks()).toEqual(before);
    }
  });

  test('an addition that the office has at the same place under another name is asked about', async () => {
    const [desk, office] = await crews(LINE);
    desk.add('signals', { name: 'Mine', track: 't2', mileage: 2100 });
    office.add('signals', { name: 'Theirs', track: 't2', mileage: 2100 });
    expect(await review(desk, office.text())).toMatchObject({ arrivals: [], questions: [{ type: 'match' }] });
  });

  test('work after several updates survives any way through undo and redo', async () => {
    const desk = await open(LINE);
    for (const name of ['One', 'Two', 'Three']) await bringIn(desk, swap(LINE, '"S1"', `"${name}"`));
    desk.set('s3', { name: 'Precious' });
    for (const letter of 'uuuurururrrr') await desk.call(letter === 'u' ? 'undo' : 'redo');
    expect([nameOf(desk, 's1'), nameOf(desk, 's3')]).toEqual(['Three', 'Precious']);
  });

  describe.skipIf(!hasCorpus)('renumbering alone brings nothing', () => {
    const files = corpus().filter(({ name }) => /railoscope|asker|railmlorg|railaid/.test(name));
    test.for(hasCorpus ? files : [{}])('$name', async ({ path }) => {
      const text = readFileSync(path, 'utf8');
      expect(await review(await open(text), renumbered(text))).toMatchObject({ arrivals: [], questions: [] });
    });
  });

  test('an unsure match is asked about', async () => {
    const desk = await open(LINE);
    desk.set('s3', { isSwitchable: false });
    const newer = swap(LINE, '"S3"', '"S9"', 'pos="800.0"', 'pos="100"', '"2800"', '"2100"');
    const [question, ...others] = (await review(desk, newer)).questions;
    expect([question.type, others]).toEqual(['match', []]);
    expect((await review(desk, newer, { choices: { [question.key]: 'different' } })).questions).toMatchObject([
      { choice: 'different' },
      { type: 'removed', choice: null },
    ]);
    await bringIn(desk, newer, undefined, { [question.key]: 'same' });
    expect(desk.show('s3')).toMatchObject({ name: 'S9', isSwitchable: false });
  });

  test('what hangs on an asset that the office removed is kept, and shown as such', async () => {
    const [desk, office] = await crews(swap(LINE, '<length value="400"', '<length value="444"'));
    desk.record('s3', { result: 'missing' });
    desk.call('accept', { ...desk.problems()[0], reason: 'Sand drag' });
    ['s3', 't3'].forEach((id) => office.remove(id));
    await bringIn(desk, office.text());
    expect(desk.call('records', { limit: 9 })).toMatchObject([{ label: 'S3', removedBy: 'office' }]);
    expect(desk.call('orphanedWarnings')).toMatchObject([{ label: 'Track 3', accepted: { reason: 'Sand drag' } }]);
  });

  test('parts of the file without a table take part in conflicts', async () => {
    const withBorder = (border) => swap(LINE, '<bufferStops>', `<borders>${border}</borders><bufferStops>`);
    const desk = await open(withBorder('<border id="bo"/><border id="far"/>'));
    desk.remove('s3');
    desk.set('t1', { trackEnd: 'far' });
    const newer = withBorder('<border id="bo"><markedBySignal ref="s3"/></border>');
    expect((await bringIn(desk, newer, 'theirs')).questions.map(({ message }) => message)).toEqual([
      expect.stringContaining('removed the border far'),
      expect.stringContaining('border bo now refers'),
    ]);
    expect(desk.text()).toBe(newer);
  });

  test('an older CSV does not undo the office’s change', async () => {
    const desk = await open(LINE);
    const sheet = await exportSheet(desk, 'signals');
    await bringIn(desk, swap(LINE, '"S3"', '"Office"'));
    await apply(desk, sheet.text());
    expect(desk.changes()).toEqual([]);
  });

  test.each([
    [line3('3.3'), /is railML 3.3, but this workspace is railML 3.2/],
    [line2(), /is railML 2.4/],
    [readFileSync(SAMPLE), /almost nothing in common/],
    [LINE.slice(0, 999), /cut short/],
  ])('an unfit file is refused: %#', async (newer, reason) => {
    const desk = await open(LINE);
    await expect(review(desk, newer)).rejects.toThrow(reason);
    expect(readdirSync(dirname(desk.path)).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('a file that has changed at its path is offered as an update', async () => {
    const desk = await open(LINE);
    const path = scratchFile('office.xml', swap(LINE, '"S1"', '"One"'));
    await desk.host('open', { path });
    desk.set('s3', { name: 'Mine' });
    writeFileSync(path, swap(LINE, '"S1"', '"Two"'));
    await desk.host('open', { path });
    expect([desk.call('offer'), nameOf(desk, 's1')]).toEqual(['office.xml', 'One']);
    await desk.call('answerOffer', { answer: 'update' });
    await desk.call('bringIn', { choices: {} });
    await desk.host('open', { path });
    expect([desk.call('offer'), nameOf(desk, 's1'), nameOf(desk, 's3')]).toEqual([null, 'Two', 'Mine']);
  });

  describe.skipIf(!hasCorpus)('from its own export, each corpus file is left without changes', () => {
    test.for(hasCorpus ? corpus().filter(({ counts }) => counts[4] > 0) : [{}])('$name', async ({ path }) => {
      const desk = await open(readFileSync(path));
      const rows = (kind) =>
        desk.call('keys', { query: { kind, search: '', filters: [], sort: null }, from: 0, to: 1 });
      desk.call('setMany', { keys: [...rows('tracks'), ...rows('signals').slice(1)], inputs: { name: 'Edited' } });
      if (rows('signals').length > 0) desk.call('remove', { keys: rows('signals').slice(0, 1) });
      const exported = desk.bytes();
      expect(await bringIn(desk, exported)).toMatchObject({ arrivals: [] });
      expect([desk.changes(), desk.bytes().equals(exported)]).toEqual([[], true]);
    });
  });
});
