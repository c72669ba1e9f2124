import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { open, swap } from '../../support/desk.ts';
import { bringIn, crews } from '../../support/exchange.ts';
import { SAMPLE } from '../../support/files.ts';
import { line2, line3 } from '../../support/lines.ts';
import { differences, keep, preview, telegramProblems } from '../../support/telegram-desk.ts';
import { linking, packet, shape, tlg, toHex, userBits } from '../../support/telegrams.ts';

const xml = line3('3.2').replace(/<functionalType [^>]*>/g, '');
const links = (distance, options) => userBits({}, [linking([{ to: 102, distance }])], options);
const [right, wrong] = [links(800), links(791)];
const LINKING = ['b1 telegram-linking'];
const telegramsOf = (desk, id) => desk.call('telegramsOf', { key: desk.key(id) });
const file = (name, content) => ({ name, base64: Buffer.from(content).toString('base64') });

describe('a read-back against its programming file', () => {
  test('is compared by its user bits, whatever their shaping, length and filling', async () => {
    const desk = await open(xml);
    const add = (role, content) => desk.call('addTelegrams', { role, files: [file('a.tlg', content)] });
    add('programming-file', tlg(right));
    expect(shape(right, { from: 2000 })).not.toBe(shape(right));
    for (const same of [tlg(right, { from: 2000 }), tlg(links(800, { length: 830, fill: '0' }))]) {
      add('read-back', same);
      expect(telegramProblems(desk)).toEqual([]);
    }
    expect(differences(desk, 'read-back', { b1: links(801) })).toEqual(['b1 error D_LINK 801 800']);
    expect(differences(desk, 'read-back', { b1: userBits() })).toEqual(['b1 error NID_PACKET 255 5']);
  });

  test('also in a packet that is not decoded, and for a controlled balise with any of its telegrams', async () => {
    const desk = await open(xml);
    const aspect = (content) => userBits({}, [packet(88, content)]);
    keep(desk, { b1: aspect('00'), 'b1 proceed': aspect('01') }, 'programming-file');
    expect(telegramProblems(desk)).toEqual(['b1 telegram-read-back']);
    expect(differences(desk, 'read-back', { b1: aspect('11') })).toEqual(['b1 error NID_PACKET 88 null']);
    desk.set('b1', { type: 'controlled' });
    expect(telegramProblems(desk)).toEqual([]);
    expect(differences(desk, 'read-back', { b1: aspect('01') })).toEqual([]);
    expect(differences(desk, 'read-back', { b1: aspect('11') })).toEqual(['b1 warning NID_PACKET 88 null']);
  });

  test('railML 2 may state the telegram itself', async () => {
    const desk = await open(swap(line2(), 'ndx="0"', `$& staticTelegram="${toHex(shape(right))}"`));
    expect(telegramsOf(desk, 'b1').stated.words.packets[0].lines[0]).toContain('Links to BG 102, 800 m ahead');
    expect(differences(desk, 'read-back', { b1: right })).toEqual([]);
    expect(differences(desk, 'read-back', { b1: links(801) })).toEqual(['b1 warning D_LINK 801 800']);
  });

  test('is in doubt once its unit has been replaced', async () => {
    const desk = await open(xml);
    keep(desk, { b1: right }, 'programming-file');
    keep(desk, { b1: right });
    desk.record('b1', { result: 'ok' });
    expect(telegramProblems(desk)).toEqual([]);
    desk.record('b1', { result: 'ok', serial: 'new', replaces: {} });
    expect(telegramProblems(desk)).toEqual(['b1 telegram-read-back']);
    keep(desk, { b1: right });
    expect(telegramProblems(desk)).toEqual([]);
  });
});

describe('a telegram that is kept', () => {
  test('changes no byte, outlives a restart, and is undone and redone', async () => {
    const desk = await open(xml);
    desk.problems();
    expect(keep(desk, { b1: wrong }).label).toBe('Keep the read-back of B1');
    expect([desk.text(), desk.changes()]).toEqual([xml, []]);
    expect(telegramProblems(desk.reopen())).toEqual(LINKING);
    desk.call('undo');
    expect([telegramProblems(desk), desk.call('status').telegrams]).toEqual([[], 0]);
    desk.call('redo');
    expect([telegramProblems(desk), desk.call('status').telegrams]).toEqual([LINKING, 1]);
  });

  test('has problems that follow edits far away, which are new only if an edit made them', async () => {
    const desk = await open(xml);
    desk.problems();
    keep(desk, { b1: wrong });
    const by = (origin) => telegramProblems(desk, { origin });
    expect([by('any'), by('new'), by('imported')]).toEqual([LINKING, [], []]);
    desk.move('g2', { by: -9 });
    expect(by('any')).toEqual([]);
    desk.set('g2', { 'isEurobaliseGroup.locationAccuracy': 5 });
    expect(by('new')).toEqual(LINKING);
    desk.undoAll();
    keep(desk, { b1: right });
    desk.set('g2', { 'isEurobaliseGroup.groupID': 103 });
    expect(desk.problems({ rule: 'telegram-linking' })[0].message).toContain('no such group. BG 102 lies there.');
  });

  test('counts until a later one does, or it is struck out', async () => {
    const desk = await open(xml);
    keep(desk, { b1: wrong });
    keep(desk, { b1: right });
    const { slots, earlier } = telegramsOf(desk, 'b1');
    expect([telegramProblems(desk), slots[0].telegrams.map(({ verdict }) => verdict), earlier.length]).toEqual([
      [],
      ['agrees'],
      1,
    ]);
    desk.call('withdrawTelegram', slots[0].telegrams[0]);
    expect(telegramProblems(desk)).toEqual(LINKING);
    expect(telegramsOf(desk, 'b1').earlier).toMatchObject([{ isWithdrawn: true, verdict: null }]);
  });

  test('takes the place of one that it has seen, also if that is from a laptop whose clock is ahead', async () => {
    const [mine, theirs] = await crews(xml);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000 });
    keep(theirs, { b1: wrong });
    vi.useRealTimers();
    await bringIn(mine, theirs);
    keep(mine, { b1: right });
    expect(telegramProblems(mine)).toEqual([]);
    await bringIn(theirs, mine);
    expect(telegramProblems(theirs)).toEqual([]);
  });

  test('shares one problem with a programming file that has the same fault', async () => {
    const desk = await open(xml);
    for (const role of ['read-back', 'programming-file']) keep(desk, { b1: wrong }, role);
    expect(desk.problems({ rule: 'telegram-linking' })).toMatchObject([
      { message: expect.stringMatching(/^Read-back and programming file: /) },
    ]);
  });

  test('has a warning that stays accepted until the telegram or the design is another', async () => {
    const desk = await open(swap(xml, 'groupID="101"', '$& mVersion="32"'));
    keep(desk, { b1: userBits() });
    desk.call('accept', { ...desk.problems({ rule: 'telegram-header' })[0], reason: 'Upgraded' });
    keep(desk, { b1: userBits() });
    expect(telegramProblems(desk)).toEqual([]);
    keep(desk, { b1: userBits({ M_VERSION: 17 }) });
    expect(telegramProblems(desk)).toEqual(['b1 telegram-header']);
  });

  test('merges once, and is held against the colleague’s', async () => {
    const [mine, theirs] = await crews(xml);
    keep(mine, { b1: right }, 'programming-file');
    keep(theirs, { b1: wrong });
    mine.problems();
    expect((await bringIn(mine, theirs)).remarks).toContain('1 telegram by crew 2.');
    await bringIn(mine, theirs);
    expect(mine.call('status').telegrams).toBe(2);
    expect(telegramProblems(mine)).toEqual([...LINKING, 'b1 telegram-read-back']);
  });

  test('follows its balise through an update, and is kept if the office removes that', async () => {
    const desk = await open(xml);
    keep(desk, { b1: right, b10: userBits({ NID_BG: 102, N_PIG: 1 }) });
    const newer = swap(
      xml,
      /"b1(_loc)?"/g,
      '"new$1"',
      /<balise id="b10".*?<\/balise>/s,
      '',
      'groupID="102"',
      '$& locationAccuracy="3"',
    );
    await bringIn(desk, newer);
    expect(telegramProblems(desk)).toEqual(['new telegram-linking']);
    expect(desk.call('telegramGroups', { which: 'kept', limit: 9 }).at(-1)).toMatchObject({
      label: 'B10',
      removedBy: 'office',
    });
    expect(await desk.report()).toContain('No longer in the file');
  });

  test('has a section in the report, in which a file’s name stays text', async () => {
    const desk = await open(xml);
    expect(await desk.report()).not.toContain('elegram');
    desk.call('addTelegrams', { role: 'read-back', files: [file('<img src=x>.tlg', tlg(wrong))] });
    const report = await desk.report();
    for (const words of [
      '1 telegram has differences.',
      'Balise telegrams (1)',
      'at 791 m from BG 101',
      'no telegram yet: B2 in BG 101',
      '1 other group has none',
      `User bits: ${toHex(wrong).slice(0, 32)}`,
      '&lt;img src=x&gt;.tlg',
    ])
      expect(report).toContain(words);
  });
});

describe('many files at once', () => {
  test('are sorted by their headers, with what is unmatched or not yet checked', async () => {
    const desk = await open(readFileSync(SAMPLE));
    const telegrams = {
      '?a': userBits({ NID_BG: 1201, N_PIG: 1 }),
      '?b': userBits({ NID_BG: 1219 }),
      '?c': userBits({ NID_BG: 7 }),
    };
    const { rows, unchecked } = preview(desk, telegrams);
    expect(rows.map(({ label, why }) => label || why)).toEqual([
      'Several groups are BG 1219 of NID_C 999: BG 1219 and BG 1220.',
      'No group in the railML is BG 7 of NID_C 999.',
      'B2 in BG 1201',
    ]);
    expect(unchecked).toEqual(['B1 in BG 1201']);
    expect(keep(desk, telegrams).notices[0]).toContain('2 telegrams without a balise');
    expect(() => keep(desk, { '?': telegrams['?c'] })).toThrow('none was kept');
    expect(() => keep(desk, { sig_ald_a: right })).toThrow('Only a balise or a balise group');
  });

  test('two read-backs with one header are a problem, also once they are kept', async () => {
    const desk = await open(xml);
    expect(differences(desk, 'read-back', { '?a': right, '?b': right }, 'programming-file')).toEqual([]);
    keep(desk, { '?a': right, '?b': right });
    expect(desk.problems({ rule: 'telegram-read-back' })[0].message).toContain(
      'was given for this balise too, and is the same',
    );
    expect(preview(desk, { b1: right }).rows[0].replaces).toBe('one');
  });

  test('a file that is named after another balise waits for the engineer’s word, and replaces nothing', async () => {
    const desk = await open(xml);
    keep(desk, { b1: wrong });
    const given = (name) => ({ role: 'read-back', files: [file(name, tlg(right))] });
    const sorted = (name) => desk.call('previewTelegrams', given(name)).rows[0];
    for (const name of [
      'B9.tlg',
      'b9-readback.hex',
      'B9.2026-12-21.tgm.txt',
      'BG 102.tlg',
      'BG 101 B2.tlg',
      '101_B2.tlg',
      'B-9.tlg',
      'BG102_0.tlg',
      '999-00102-1.tlg',
    ])
      expect(sorted(name), name).toMatchObject({ verdict: null, rivals: [{}, { label: 'B1' }] });
    for (const name of [
      'B1.tlg',
      'B90.tlg',
      'BG 101.tlg',
      '0101_B9.tlg',
      'B1 to B9.tlg',
      'BG101_0.tlg',
      '999_101_1.tlg',
      '999_101_7.tlg',
      '2026-102.tlg',
    ])
      expect(sorted(name), name).toMatchObject({ label: 'B1 in BG 101', rivals: [], replaces: 'one that differs' });
    const second = { role: 'read-back', files: [file('999_101_0.tlg', tlg(userBits({ N_PIG: 1 })))] };
    expect(desk.call('previewTelegrams', second).rows[0].why).toContain('named after B1, but its header is that of B2');
    expect(() => desk.call('addTelegrams', given('B9.tlg'))).toThrow('none was kept');
    expect(telegramProblems(desk)).toEqual(LINKING);
  });

  test('a file’s name tells the balise where a header cannot', async () => {
    const old = await open(line3('3.1'));
    const { rows } = old.call('previewTelegrams', {
      role: 'read-back',
      files: [file('B9 read.tlg', tlg(right)), file('x.tlg', tlg(right))],
    });
    expect(rows.map(({ label, why }) => [label, why])).toEqual([
      ['', 'The railML gives its groups no NID_BG, so a header cannot tell the balise.'],
      ['B9 in BG 102', 'By the name of its file'],
    ]);
  });

  test('the sample has five, of which one is wrong, and no other file has any', async () => {
    const desk = await open(readFileSync(SAMPLE));
    desk.call('addTelegrams', { role: 'programming-file', files: desk.call('sampleTelegrams') });
    expect(telegramProblems(desk)).toEqual(['bal_1206_0 telegram-linking', 'bal_1206_0 telegram-read-back']);
    const labels = (which) => desk.call('telegramGroups', { which, limit: 99 }).map(({ label }) => label);
    expect([labels('kept'), labels('differing')]).toEqual([['BG 1206', 'BG 1209'], ['BG 1206']]);
    // Of its 20 Eurobalise groups.
    expect(labels('unchecked')).toHaveLength(18);
    expect((await open(xml)).call('sampleTelegrams')).toEqual([]);
  });
});
