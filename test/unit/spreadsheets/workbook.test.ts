import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { writeXlsx } from 'hucre/xlsx';
import { describe, expect, test } from 'vitest';
import { columnsOfKind } from '../../../railml/catalogue/index.ts';
import { KINDS } from '../../../railml/catalogue/kinds/index.ts';
import { columnFor, headingFor } from '../../../service/apply-table/columns.ts';
import { open, swap } from '../../support/desk.ts';
import { bringIn as merge, copyOf, crews } from '../../support/exchange.ts';
import { scratch, scratchFile, trackside } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';
import { bringIn, exportBook, workbook } from '../../support/sheets.ts';

const LINE = line3('3.2');
const YELLOW = 'FFE699';
const changesIn = ({ changes }) => changes.map(({ id, field, after, stale }) => [id, field, after, stale]);

describe('an exported workbook', () => {
  test('has a sheet for each kind and list, with typed cells under headings with units', async () => {
    const desk = await open(LINE);
    desk.set('b1', { name: '=1+1' });
    desk.set('b2', { name: '12.345', distanceToPredecessorBaliseWithinGroup: 296.985 });
    desk.record('s1', { result: 'defect', note: '@dark <lamp> & _x0041_' });
    const book = await exportBook(desk);
    expect(book.sheets.filter(({ hidden }) => !hidden).map(({ name }) => name)).toEqual([
      ...['Balises', 'Balise groups', 'Signals', 'Aspects', 'Tracks', 'Switches', 'Detectors', 'Level crossings'],
      ...['Buffer stops', 'Derailers', 'Changes', 'Defects', 'Problems', 'About'],
    ]);
    const valuesOf = (id, ...headings) => headings.map((heading) => book.cell('Balises', id, heading).value);
    expect(valuesOf('b1', 'Name')).toEqual(['=1+1']);
    expect(valuesOf('b2', 'Name', 'Mileage (km)', 'Distance to previous balise (m)', 'Eurobalise', 'Group')).toEqual([
      '12.345',
      1.103,
      296.985,
      true,
      'BG 101 [g1]',
    ]);
    expect(book.cell('Defects', 's1', 'Note').value).toBe('@dark <lamp> & _x0041_');
    expect(book.cell('Changes', 'b1', 'When').value).toBeInstanceOf(Date);
    const parts = Object.values(unzipSync(readFileSync(book.path))).map((part) => strFromU8(part));
    expect(parts.filter((xml) => /<f[ >]/.test(xml))).toEqual([]);
  });

  test('has frozen headings, filters, widths, drop-downs and marks on what is edited', async () => {
    const desk = await open(LINE);
    desk.set('b2', { name: 'A name of twenty-seven signs', type: null });
    const added = desk.add('balises', { track: 't1', mileage: 1500 });
    const book = await exportBook(desk);
    const { freezePane, autoFilter, columns, dataValidations, rows } = book.sheet('Balises');
    expect([freezePane.rows, autoFilter.range]).toEqual([1, expect.stringMatching(/^A1:[A-Z]+6$/)]);
    expect(columns[0].width).toBeGreaterThanOrEqual(28);
    const fillOf = (id, heading) => book.cell('Balises', id, heading).style?.fill?.fgColor?.rgb;
    expect([fillOf('b2', 'Name'), fillOf('b2', 'Type'), fillOf(added, 'Mileage (km)')]).toEqual([
      YELLOW,
      YELLOW,
      YELLOW,
    ]);
    expect([fillOf('b1', 'Name'), fillOf('b2', 'Mileage (km)')]).toEqual([undefined, undefined]);

    const letter = String.fromCharCode(65 + rows[0].indexOf('Type'));
    const [, source, count] = /\$([A-Z])\$(\d+)$/.exec(
      dataValidations.find(({ range }) => range.startsWith(`${letter}2:`)).formula1,
    );
    const offered = book
      .sheet('Trackside')
      .rows.slice(0, Number(count))
      .map((row) => row[source.charCodeAt(0) - 65]);
    expect(offered.sort()).toEqual(['controlled', 'fixed', 'transparent']);

    // What is typed into an empty cell of a text column must be text too.
    const xml = strFromU8(unzipSync(readFileSync(book.path))['xl/worksheets/sheet1.xml']);
    expect(book.cell('Balises', 'b1', 'Name').style.numFmt).toBe('@');
    expect(xml).toContain(`<col min="1" style="${/<c r="A2" s="(\d+)"/.exec(xml)[1]}"`);
  });

  test.each(['2.2', '2.4', '2.5', '3.1', '3.2', '3.3'])(
    'in railML %s has headings that are read as their fields',
    (version) => {
      for (const fields of KINDS.map((kind) => columnsOfKind(version, kind)))
        expect(fields.map((field) => columnFor(fields, headingFor(field, fields), 0)?.field)).toEqual(fields);
    },
  );

  test('comes back with the edits of all its sheets as one undo step', async () => {
    const desk = await open(LINE);
    const book = await exportBook(desk);
    book
      .set('Balises', 'b2', 'Mileage (km)', 1.104)
      .set('Signals', 's1', 'Name', '007')
      .set('Balises', 'b9', 'Group', 'BG 101');
    const plan = await bringIn(desk, book.bytes());
    expect(plan.changes.map(({ cell }) => cell.split('!')[0])).toEqual(['Balises', 'Balises', 'Signals']);
    plan.apply();
    expect([desk.show('b2').mileage, desk.show('s1').name, desk.show('b9').belongsToBaliseGroup]).toEqual([
      1104,
      '007',
      'g1',
    ]);
    desk.call('undo');
    expect(desk.text()).toBe(LINE);
  });

  test('takes a number as it is, where a CSV’s would be doubted', async () => {
    const desk = await open(LINE);
    desk.set('b2', { name: '12.345', distanceToPredecessorBaliseWithinGroup: 1234 });
    const book = await exportBook(desk);
    book.set('Balises', 'b2', 'Name', '12345').set('Balises', 'b2', 'Distance to previous balise (m)', 1.234);
    expect((await bringIn(desk, book.bytes())).changes.map(({ after }) => after)).toEqual(['12345', 1.234]);
  });
});

describe('a workbook’s mark', () => {
  test.each([
    ['its own laptop', (desk) => desk],
    ['a copy’s laptop', (desk) => copyOf(desk)],
    ['a laptop that never saw it', (_, other) => other],
  ])('lets %s tell the cells that were overtaken', async (_, laptop) => {
    const [maker, other] = await crews(LINE);
    const book = await exportBook(maker);
    const desk = await laptop(maker, other);
    desk.set('b1', { name: 'On site' });
    desk.set('b2', { name: 'On site too', mileage: 1105 });
    book
      .set('Balises', 'b2', 'Name', 'Office')
      .set('Balises', 'b2', 'Mileage (km)', 1.106)
      .set('Balises', 'b9', 'Name', 'Free');
    const plan = await bringIn(desk, book.bytes());
    expect(changesIn(plan).filter(([, field]) => ['name', 'mileage'].includes(field))).toEqual([
      ['b1', 'name', 'B1', true],
      ['b2', 'name', 'Office', true],
      ['b2', 'mileage', 1106, true],
      ['b9', 'name', 'Free', false],
    ]);
    plan.apply();
    expect(desk.list('balises').map(({ name }) => name)).toEqual(['On site', 'On site too', 'Free', 'B10']);
    expect(desk.show('b2').mileage).toBe(1105);
    // It may overwrite its own work.
    expect(changesIn(await bringIn(desk, book.set('Balises', 'b9', 'Name', 'Again').bytes()))).toContainEqual([
      'b9',
      'name',
      'Again',
      false,
    ]);
  });

  test('knows the edits that its maker had merged, and brings those that the laptop lacks', async () => {
    const [maker, desk] = await crews(LINE);
    desk.set('b1', { name: 'Merged' });
    await merge(maker, desk);
    maker.set('b2', { name: 'Only the maker’s' });
    const book = (await exportBook(maker)).set('Balises', 'b1', 'Name', 'Office');
    expect(changesIn(await bringIn(desk, book.bytes()))).toEqual([
      ['b1', 'name', 'Office', false],
      ['b2', 'name', 'Only the maker’s', false],
    ]);
  });

  test('tells a workbook of another railML file, whose differences are no edits', async () => {
    const plan = await bringIn(await open(swap(LINE, '"S1"', '"Other"')), (await exportBook(await open(LINE))).bytes());
    expect([changesIn(plan), plan.notes[0].message]).toEqual([
      [['s1', 'name', 'S1', true]],
      expect.stringContaining('another railML file'),
    ]);
  });

  test('keeps one workbook from overwriting another, or a later revision of the office’s', async () => {
    const [desk, other] = await crews(LINE);
    const [first, second] = [await exportBook(desk), await exportBook(desk)];
    (await bringIn(desk, first.set('Signals', 's1', 'Name', 'First').bytes())).apply();
    second.set('Signals', 's1', 'Name', 'Second');
    expect(changesIn(await bringIn(desk, second.bytes()))).toEqual([['s1', 'name', 'Second', true]]);
    await merge(other, swap(LINE, '"S1"', '"Revised"'));
    expect(changesIn(await bringIn(other, second.bytes()))).toEqual([['s1', 'name', 'Second', true]]);
  });
});

describe('a file that cannot be taken', () => {
  const text = (content) => new TextEncoder().encode(content);
  /** A real workbook whose directory states another size for its sheet. */
  async function stating(size) {
    const parts = unzipSync(await workbook([['id'], ['b1']]));
    const bytes = Buffer.from(zipSync({ ...parts, 'xl/worksheets/sheet1.xml': new Uint8Array(2 ** 20).fill(32) }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/worksheets/sheet1.xml') - 22);
    return bytes;
  }

  test.each([
    [
      'an encrypted workbook',
      () => writeXlsx({ sheets: [{ name: 'a', rows: [['id']] }], encryption: { password: 'x', spinCount: 1 } }),
      /is encrypted/,
    ],
    [
      'an old workbook',
      () => Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from('Workbook', 'utf16le')]),
      /old format \.xls/,
    ],
    ['an OpenDocument file', () => zipSync({ 'content.xml': text('<a/>') }), /OpenDocument/],
    ['another zip', () => zipSync({ 'word/document.xml': text('<a/>') }), /no workbook/],
    ['a web page', () => '<html><table>', /no workbook/],
    ['plain text', () => 'Dear all', /no workbook/],
    ['railML', () => LINE, /is railML/],
    ['half a workbook', async () => (await workbook([['id']])).subarray(0, 900), /damaged or cut short/],
    ['one that unpacks to too much', () => stating(300 * 2 ** 20), /limit of 256 MiB/],
    ['one that understates its size', () => stating(100), /cannot be read/],
  ])('is refused as what it is: %s', async (_, make, cause) => {
    const desk = await open(LINE);
    await expect(desk.host('csv', { path: scratchFile('list.xlsx', await make()) })).rejects.toThrow(cause);
  });
});

test('export --xlsx and apply on the command line', async () => {
  const desk = await open(LINE);
  const [all, one] = ['all.xlsx', 'one.xlsx'].map((name) => join(scratch(), name));
  for (let round = 0; round < 2; round++) expect(trackside('export', desk.path, '--xlsx', '-o', all).status).toBe(0);
  trackside('export', desk.path, '--xlsx', 'signals', '-o', one);
  expect(trackside('apply', desk.path, 'all', all)).toMatchObject({ status: 0, stderr: 'No changes.\n' });
  expect(trackside('apply', desk.path, 'balises', all).stderr).toMatch(
    /other sheets are passed over: "Balise groups", "Signals"/,
  );
  expect(trackside('apply', desk.path, 'signals', one).stderr).toBe('No changes.\n');
  expect(trackside('apply', desk.path, 'balises', one)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no sheet with balises'),
  });
  expect(trackside('export', desk.path, '-o', all).status).toBe(2);

  writeFileSync(one, zipSync({ 'line.xml': Buffer.from(LINE) }));
  expect(trackside('export', desk.path, '--xlsx', '-o', one).stderr).toContain('is not overwritten with a workbook');
});
