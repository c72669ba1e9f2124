import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { open, swap } from '../support/desk.ts';
import { bringIn, copyOf, crews, review } from '../support/exchange.ts';
import { corpus, hasCorpus, PHOTO, SAMPLE, scratch, scratchFile, trackside } from '../support/files.ts';
import { line2, line3 } from '../support/lines.ts';
import { apply, exportSheet } from '../support/sheets.ts';

const LINE = line3('3.2');
const nameOf = (desk, id) => desk.list('signals').find((signal) => signal.id === id)?.name ?? null;

const DEEDS = {
  untouched: () => undefined,
  changed: (desk, name) => desk.set('s3', { name }),
  removed: (desk) => desk.remove('s3'),
  added: (desk, name) => desk.add('signals', { id: 'new', name, track: 't2', mileage: 2100 }),
};

describe.each(['merge', 'update'])('%s', (way) => {
  const from = (other) => (way === 'merge' ? other : other.text());

  // What each side did, whether that conflicts, and the names of s3 and the new signal for either preference.
  test.each([
    ['untouched', 'untouched', false, 'S3 null', 'S3 null'],
    ['untouched', 'changed', false, 'T null', 'T null'],
    ['untouched', 'removed', false, 'null null', 'null null'],
    ['untouched', 'added', false, 'S3 T', 'S3 T'],
    ['changed', 'untouched', false, 'M null', 'M null'],
    ['changed', 'changed', true, 'M null', 'T null'],
    ['changed', 'removed', true, 'M null', 'null null'],
    ['changed', 'added', false, 'M T', 'M T'],
    ['removed', 'untouched', false, 'null null', 'null null'],
    ['removed', 'changed', true, 'null null', 'T null'],
    ['removed', 'removed', false, 'null null', 'null null'],
    ['removed', 'added', false, 'null T', 'null T'],
    ['added', 'untouched', false, 'S3 M', 'S3 M'],
    ['added', 'changed', false, 'T M', 'T M'],
    ['added', 'removed', false, 'null M', 'null M'],
    ['added', 'added', true, 'S3 M', 'S3 T'],
  ])('mine %s, theirs %s', async (ours, theirs, conflicts, ...results) => {
    for (const [index, prefer] of ['mine', 'theirs'].entries()) {
      const [desk, other] = await crews(LINE);
      DEEDS[ours](desk, 'M');
      DEEDS[theirs](other, 'T');
      other.set('t3', { name: 'Elsewhere' });
      const before = desk.text();
      if (conflicts) await expect(bringIn(desk, from(other))).rejects.toThrow('until every conflict is decided');
      expect(desk.text()).toBe(before);
      expect((await bringIn(desk, from(other), prefer)).questions).toHaveLength(conflicts ? 1 : 0);
      expect(`${nameOf(desk, 's3')} ${nameOf(desk, 'new')} ${desk.show('t3').name}`).toBe(
        `${results[index]} Elsewhere`,
      );
    }
  });

  test('the parts of a position are decided together, and other fields apart', async () => {
    const [desk, other] = await crews(LINE);
    desk.set('s3', { mileage: 2810, name: 'Mine' });
    other.set('s3', { intrinsicCoord: '', isSwitchable: false });
    const { questions } = await bringIn(desk, from(other), 'theirs');
    expect(questions).toMatchObject([
      {
        label: 'Mine',
        mileage: 2810,
        rows: [
          { field: 'pos' },
          { field: 'intrinsicCoord' },
          { base: 'km 2.800', mine: 'km 2.810', theirs: 'km 2.800' },
        ],
      },
    ]);
    expect(desk.show('s3')).toMatchObject({
      name: 'Mine',
      isSwitchable: false,
      pos: 800,
      mileage: 2800,
      intrinsicCoord: null,
    });
  });

  test.each(['mine', 'theirs'])(
    'a new reference to what the other removed is a conflict, decided for %s',
    async (prefer) => {
      const [desk, other] = await crews(line3('3.3'));
      desk.set('s3', { protectedByBaliseGroup: 'g2' });
      desk.add('balises', { belongsToBaliseGroup: 'g2', track: 't1', mileage: 1906 });
      other.remove('g2', { withBalises: true });
      expect((await bringIn(desk, from(other), prefer)).questions).toMatchObject([
        { id: 'g2', message: expect.stringMatching(/removed it with B9, B10.*made .*S3.* refer to it/) },
      ]);
      expect([desk.show('s3').protectedByBaliseGroup, desk.list('balises').length]).toEqual(
        prefer === 'mine' ? [['g2'], 5] : [null, 2],
      );
      expect(desk.problems({ rule: 'dangling-reference' })).toEqual([]);
    },
  );

  test('a removal that is overruled comes back with its half, its projection and its references', async () => {
    const [desk, other] = await crews(
      swap(LINE, '<functionalType', '<connectedWithInfrastructureElement ref="s1" type="physical"/><functionalType'),
    );
    desk.remove('s1');
    other.set('s1', { 'signalIL.releaseSpeed': 20 });
    await bringIn(desk, from(other), 'theirs');
    expect(desk.text()).toBe(other.text());
  });

  test('two crews who chose one NID_BG are told', async () => {
    const desks = await crews(LINE);
    desks.forEach((desk, index) =>
      desk.call('newGroup', {
        place: { track: 't2', mileage: 2100 + 500 * index },
        name: '',
        countryID: 999,
        groupID: 103,
        count: 2,
        orientation: 'nominal',
        spacing: 3,
      }),
    );
    const other = way === 'merge' ? desks[1].path : scratchFile('newer.xml', desks[1].text());
    expect(trackside(way, desks[0].path, other)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('NID_BG 103 is also'),
    });
    expect(desks[0].list('balises')).toHaveLength(8);
  });

  test('on the command line, conflicts end with status 3, and undo takes it all back', async () => {
    const [desk, other] = await crews(LINE);
    DEEDS.changed(desk, 'M');
    DEEDS.changed(other, 'T');
    const file = way === 'merge' ? other.path : scratchFile('newer.xml', other.text());
    expect(trackside(way, desk.path, file)).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('name: base S3 | mine M | theirs T'),
    });
    expect(desk.call('backups')).toEqual([]);
    expect(trackside(way, desk.path, file, '--prefer', 'theirs').status).toBe(0);
    expect([nameOf(desk, 's3'), desk.call('backups').at(-1).occasion]).toEqual(['T', `before-${way}`]);
    for (const [command, name] of [
      ['undo', 'M'],
      ['undo', 'S3'],
      ['redo', 'M'],
      ['redo', 'T'],
      ['undo', 'M'],
    ]) {
      expect([trackside(command, desk.path).status, nameOf(desk, 's3')]).toEqual([0, name]);
    }
    expect(readdirSync(dirname(desk.path)).filter((name) => name.startsWith('.'))).toEqual([]);
  });
});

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
    const desk = await open(LINE);
    desk.remove('s3');
    desk.set('t1', { trackEnd: 'bs2' });
    const newer = swap(
      LINE,
      '<bufferStop id="bs2"></bufferStop>',
      '',
      '<bufferStops>',
      '<borders><border id="bo"><markedBySignal ref="s3"/></border></borders><bufferStops>',
    );
    expect((await bringIn(desk, newer, 'theirs')).questions.map(({ message }) => message)).toEqual([
      expect.stringContaining('removed the buffer stop bs2'),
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

describe('merge', () => {
  test('their work comes in under their name, and their file is not touched', async () => {
    const [desk, other] = await crews(LINE);
    const photo = readFileSync(PHOTO).toString('base64');
    DEEDS.added(other, 'New');
    other.set('b1', { name: 'Theirs' });
    other.record('new', { result: 'ok', photos: [other.call('addPhoto', { photo, thumbnail: photo })] });
    const copy = await copyOf(other);
    copy.session.close();
    const bytes = readFileSync(copy.path);
    await bringIn(desk, copy);
    expect([...desk.call('changes', { limit: 9 }), ...desk.detail('new').records].map(({ who }) => who)).toEqual([
      'crew 2',
      'crew 2',
      'crew 2',
    ]);
    expect(desk.call('photo', { id: desk.detail('new').records[0].photos[0], size: 'full' })).toContain(photo);
    expect([readFileSync(copy.path).equals(bytes), readdirSync(dirname(copy.path))]).toEqual([
      true,
      ['copy.trackside'],
    ]);
    expect((await bringIn(desk, copy)).changed).toBe(false);
  });

  test('a later merge brings only what is new, takings-back included, and asks nothing twice', async () => {
    const [desk, other] = await crews(LINE);
    desk.set('s1', { name: 'Mine' });
    other.set('s1', { name: 'Theirs' });
    other.set('s2', { name: 'First' });
    other.set('s3', { name: 'Mistake' });
    await bringIn(desk, other, 'mine');
    desk.set('s2', { name: 'Built on' });
    other.call('undo');
    other.set('b1', { name: 'Later' });
    expect((await bringIn(desk, other)).arrivals.map(({ id }) => id)).toEqual(['s3', 'b1']);
    await bringIn(other, desk);
    expect([nameOf(other, 's1'), nameOf(other, 's2'), nameOf(other, 's3')]).toEqual(['Mine', 'Built on', 'S3']);
    expect(other.text()).toBe(desk.text());
  });

  test('a copy that was worked on merges back without conflicts, also after both have updated', async () => {
    const desk = await open(LINE);
    desk.set('s1', { name: 'Before the copy' });
    DEEDS.added(desk, 'Before the copy');
    const copy = await copyOf(desk);
    for (const id of ['s1', 'new']) copy.set(id, { name: 'After' });
    const newer = swap(LINE, '<balises>', '<balises><!-- revision 2 -->');
    await bringIn(desk, newer);
    await bringIn(copy, newer);
    await bringIn(desk, copy);
    expect(desk.text()).toBe(copy.text());
  });

  test('opposite decisions, in merges that crossed or in two updates, are a conflict', async () => {
    const desks = await crews(LINE);
    desks.forEach((desk, index) => desk.set('s1', { name: `Crew ${index}` }));
    const copies = [await copyOf(desks[1]), await copyOf(desks[0])];
    for (const [index, desk] of desks.entries()) await bringIn(desk, copies[index], 'mine');
    expect((await review(desks[0], desks[1])).questions).toHaveLength(1);

    const twins = [await copyOf(copies[0]), copies[0]];
    for (const [index, prefer] of ['mine', 'theirs'].entries())
      await bringIn(twins[index], swap(LINE, '"S1"', '"Office"'), prefer);
    expect((await review(...twins)).questions).toHaveLength(1);
  });

  test('a copy replaces an earlier copy, but not one with other work in it', async () => {
    const [desk, other] = await crews(LINE);
    const path = join(scratch(), 'stick.trackside');
    DEEDS.changed(other, 'T');
    for (let times = 0; times < 2; times++) expect(trackside('copy', other.path, '-o', path).status).toBe(0);
    expect(trackside('copy', desk.path, '-o', path)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Merge it first'),
    });
    expect(trackside('merge', desk.path, desk.path)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('itself'),
    });
  });
});
