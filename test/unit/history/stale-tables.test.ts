// Tables that come back after the workspace has moved on.
import { describe, expect, test } from 'vitest';
import { open, swap } from '../../support/desk.ts';
import { bringIn, crews } from '../../support/exchange.ts';
import { scratchFile, trackside } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';
import { apply, exportSheet, preview } from '../../support/sheets.ts';

const SPEED = 'signalIL.releaseSpeed';
const LINE = swap(line3('3.2'), 'id="il_s1"', 'id="il_s1" releaseSpeed="40"');
const exchanged = (text, a, b) => text.replace(new RegExp(`"(${a}|${b})"`, 'g'), (_, id) => `"${id === a ? b : a}"`);

test('a cell changed on site is left alone, although the table was exported again', async () => {
  const desk = await open(LINE);
  const first = await exportSheet(desk, 'signals');
  desk.set('s1', { [SPEED]: 30 });
  const second = await exportSheet(desk, 'signals');
  // Neither the second table's return, nor applying a table again, makes the first one current.
  for (const sheet of [second, second, ...Array(3).fill(first.set('s1', SPEED, '20'))]) await apply(desk, sheet.text());
  expect((await preview(desk, first.text())).changes).toMatchObject([{ before: 30, after: 20, stale: true }]);
});

test('once the earlier tables are back, an edit of that cell in a new one is applied', async () => {
  const desk = await open(LINE);
  const first = await exportSheet(desk, 'signals');
  desk.set('s1', { [SPEED]: 30 });
  await apply(desk, first.text());
  await apply(desk, (await exportSheet(desk, 'signals')).set('s1', SPEED, '20').text());
  expect(desk.show('s1')[SPEED]).toBe(20);
});

test('a table that shows later edits is known for the later export, though the earlier never came back', async () => {
  const desk = await open(LINE);
  await exportSheet(desk, 'signals');
  desk.set('s1', { [SPEED]: 30 });
  desk.set('s2', { name: 'Two', isSwitchable: false });
  await apply(desk, (await exportSheet(desk, 'signals')).set('s1', SPEED, '20').text());
  expect(desk.show('s1')[SPEED]).toBe(20);
});

test('a value that was undone before it left the laptop can be typed into a table', async () => {
  const desk = await open(LINE);
  desk.set('s1', { isSwitchable: false });
  desk.call('undo');
  await apply(desk, (await exportSheet(desk, 'signals')).set('s1', 'isSwitchable', 'false').text());
  expect(desk.show('s1').isSwitchable).toBe(false);
});

test('that ids were swapped is learnt in a merge too', async () => {
  const [desk, other] = await crews(LINE);
  const sheet = await exportSheet(desk, 'balises');
  const newer = exchanged(LINE, 'b1', 'b9');
  await bringIn(other, newer);
  const late = await open(newer);
  await bringIn(late, other);
  expect((await preview(late, sheet.text())).changes).toEqual([]);
});

describe('a table from a colleague’s laptop', () => {
  test('does not revert my edit with a cell that nobody touched', async () => {
    const [desk, other] = await crews(LINE);
    desk.set('s1', { [SPEED]: 30 });
    const path = scratchFile('theirs.csv', (await exportSheet(other, 'signals')).set('s2', 'name', 'Edited').text());
    expect(trackside('apply', desk.path, 'signals', path).stderr).toMatch(/Left alone: signalIL.releaseSpeed of s1/);
    expect([desk.show('s1')[SPEED], desk.show('s2').name]).toEqual([30, 'Edited']);
  });

  test.each([
    ['a move', LINE, (desk) => desk.set('b2', { mileage: 1105 })],
    [
      'a move whose km is only worked out',
      LINE.replace(/<linearCoordinate [^>]*"1103"\/>/, ''),
      (desk) => desk.set('b2', { mileage: 1105 }),
    ],
    [
      'a change of its template',
      swap(LINE, 'id="b2" type="fixed"', 'id="b2" basedOnTemplate="b1"'),
      (desk) => desk.set('b1', { type: 'controlled' }),
    ],
    ['the office’s change', LINE, (desk) => bringIn(desk, swap(LINE, '"B2"', '"Office"'))],
  ])('does not undo %s', async (_, text, change) => {
    const [desk, other] = await crews(text);
    await change(desk);
    const before = desk.text();
    await apply(desk, (await exportSheet(other, 'balises')).text());
    await apply(desk, 'id,km\nb2,1.103\n');
    expect(desk.text()).toBe(before);
  });
});

describe.each(['my own', 'a colleague’s'])('%s table from before an update with other ids', (whose) => {
  async function tableBefore(newer) {
    const [desk, other] = await crews(LINE);
    const sheet = await exportSheet(whose === 'my own' ? desk : other, 'balises');
    await bringIn(desk, newer);
    return { desk, sheet };
  }

  test('changes nothing where two ids were swapped, and says why', async () => {
    const { desk, sheet } = await tableBefore(exchanged(LINE, 'b1', 'b9'));
    expect(await apply(desk, sheet.text())).toMatchObject({
      changes: [],
      errors: [],
      notes: [
        { message: expect.stringMatching(/an update has changed the ids.*"b1" was B1, which is now "b9"/) },
        { message: expect.stringContaining('"b9" was B9') },
      ],
    });
    await apply(desk, sheet.set('b1', 'type', 'controlled').set('b2', 'name', 'Edited').text());
    expect(desk.changes()).toMatchObject([{ id: 'b2', after: 'Edited' }]);
    await apply(desk, (await exportSheet(desk, 'balises')).set('b1', 'type', 'controlled').text());
    expect(desk.show('b1')).toMatchObject({ name: 'B9', type: 'controlled' });
  });

  test('leaves balises in their groups, whose ids were swapped', async () => {
    const { desk, sheet } = await tableBefore(exchanged(LINE, 'g1', 'g2'));
    await apply(desk, sheet.text());
    expect(desk.changes()).toEqual([]);
  });

  test('does not write a removed asset’s row onto the one that has its id now', async () => {
    const { desk, sheet } = await tableBefore(swap(LINE, /<balise id="b2".*?<\/balise>/s, '', '"b10"', '"b2"'));
    expect(await apply(desk, sheet.text())).toMatchObject({ changes: [], errors: [] });
  });
});
