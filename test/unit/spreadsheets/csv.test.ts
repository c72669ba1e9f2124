import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { KINDS } from '../../../railml/catalogue/kinds/index.ts';
import { open, swap } from '../../support/desk.ts';
import { corpus, hasCorpus, SAMPLE, scratchFile, trackside } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';
import { apply, exportSheet, preview } from '../../support/sheets.ts';

const DISTANCE = 'distanceToPredecessorBaliseWithinGroup';
const LINE = line3('3.2');

async function expectRoundTrip(path) {
  const desk = await open(readFileSync(path));
  for (const kind of KINDS) {
    for (const semicolon of [false, true]) {
      const { bytes, rows } = await exportSheet(desk, kind, semicolon);
      await desk.host('csv', { path: scratchFile('table.csv', bytes) });
      expect(desk.call('previewCsv', { kind })).toMatchObject({
        rows: rows.slice(1).filter((row) => row.join('')).length,
        changes: [],
        errors: [],
        notes: [],
      });
    }
  }
}

test('the sample’s unedited tables change nothing', () => expectRoundTrip(SAMPLE));
describe.skipIf(!hasCorpus)('nor do those of the corpus', () => {
  test.for(hasCorpus ? corpus() : [{}])('$name', ({ path }) => expectRoundTrip(path));
});

const commas = (text) => text.replace(/(\d)\.(\d)/g, '$1,$2');
test.each([
  ['semicolons and decimal commas', (sheet) => commas(sheet.text(';'))],
  ['tabs in UTF-16', (sheet) => iconv.encode(sheet.text('\t'), 'utf-16le', { addBOM: true })],
  ['UTF-16 without a mark', (sheet) => iconv.encode(sheet.text(), 'utf-16be')],
  ['Windows-1252', (sheet) => iconv.encode(sheet.text(';'), 'windows-1252')],
  ['WAHR and FALSCH', (sheet) => sheet.text().replaceAll('true', 'WAHR').replaceAll('false', 'FALSCH')],
  ['yes and 0', (sheet) => sheet.text().replaceAll('true', 'yes').replaceAll('false', '0')],
  ['a sep line', (sheet) => `\uFEFFsep=;\r\n${sheet.text(';')}`],
  ['a title and empty rows', (sheet) => `"Balises, north",,\n\n${sheet.text().replaceAll('\n', '\n,,\n\n')}`],
  ['carriage returns', (sheet) => sheet.text().replaceAll('\n', '\r')],
  [
    'padded capitals',
    (sheet) => sheet.text().replace(/.*/, (header) => ` ${header.toUpperCase().replaceAll(',', ' , ')}`),
  ],
  [
    'labels',
    (sheet) =>
      swap(
        sheet.text(),
        DISTANCE,
        'Distance to previous balise (m)',
        'isEurobalise.positionInGroup',
        'Position in group',
      ),
  ],
  ['thousands separators', (sheet) => sheet.text().replace(/,(1)(\d{3})\b/g, ',"$1,$2"')],
])('a sheet saved with %s gives the same result', async (_, save) => {
  const desk = await open(LINE);
  const sheet = await exportSheet(desk, 'balises');
  sheet.set('b2', DISTANCE, '3.5').set('b1', 'name', 'Süd, "€"').set('b9', 'type', '').set('b10', 'mileage', '1904');
  await apply(desk, save(sheet));
  expect(desk.changes().map(({ id, field, after }) => [id, field, after])).toEqual([
    ['b1', 'name', 'Süd, "€"'],
    ['b2', DISTANCE, 3.5],
    ['b9', 'type', null],
    ['b10', 'mileage', 1904],
    ['b10', 'intrinsicCoord', 0.904],
    ['b10', 'pos', 904],
  ]);
  desk.call('undo');
  expect(desk.text()).toBe(LINE);
});

test.each([
  ['km', '1.104'],
  ['Mileage (km)', '"1,104"'],
  ['mileage_km', '1.104'],
  ['Mileage [m]', '1104'],
  ['mileage', 'km 1.104'],
])('the column %s is read in its unit', async (heading, cell) => {
  const desk = await open(LINE);
  await apply(desk, `id,${heading}\nb2,${cell}\n`);
  expect(desk.show('b2').mileage).toBe(1104);
});

test.each([
  ['id,type,name\nb1,wrong,New\n', 2, 'B (type)', /must be one of/],
  ['id,name\nb1,New\n\nnobody,X\n', 4, 'A (id)', /No balise has the id "nobody"/],
  ['id,name\nb1,New\ns1,X\n', 3, 'A (id)', /is a signal/],
  ['id,name\nb1,A\nb1,B\n', 3, 'A (id)', /Row 2 has the id/],
  [`id,${DISTANCE}\nb2,3,5\n`, 2, 'C', /has 3 cells/],
  [`id;${DISTANCE}\nb2;3.125\n`, 2, `B (${DISTANCE})`, /could be 3.125 or 3125/],
  ['id,track\nb1,t2\n', 2, 'B (track)', /worked out/],
  ['id,name,mileage\nb2,New,1103\nb1,B1,7000\n', 3, 'C (mileage)', /is off ne1/],
  ['id,name\nb1,#NAME?\n', 2, 'B (name)', /spreadsheet’s error/],
  ['id,name\nb1,SÃ¼d 2\n', 2, 'B (name)', /looks like "Süd 2"/],
  ['type\nfixed\n', null, null, /No column is the id/],
  ['id,name,Name\n', null, null, /both name/],
  ['id,pos (miles)\nb1,3\n', null, null, /is in miles/],
])('a bad cell in %j is named, and nothing is applied', async (text, row, column, message) => {
  const desk = await open(LINE);
  expect((await preview(desk, text)).errors).toEqual([{ row, column, message: expect.stringMatching(message) }]);
  expect(() => desk.call('applyCsv', { chosen: [] })).toThrow(message);
  expect(desk.text()).toBe(LINE);
});

test.each([
  ['', /is empty/],
  ['id,name\nb1,"B', /Row 2 has a quotation mark/],
  ['PK\x03\x04', /workbook/],
  [iconv.encode('id,name\nb1,Москва', 'windows-1251'), /neither UTF-8 nor Windows-1252.*line 2/],
])('the file %j is refused with its cause', async (text, cause) => {
  await expect(preview(await open(LINE), text)).rejects.toThrow(cause);
});

test.each([
  ['007', '7', /leading zeros/],
  ['1.10', '1.1', /as a number/],
  ['1-2', '02-Jan', /date/],
  ['Ж1', '?1', /lost letters/],
  ['12.345', '12345', /decimal mark/],
  ['1.2.3', '01.02.03', /date/],
  ['1.2.3', '01.02.2003', /date/],
  ['(1)', '-1', /as a number/],
  ['Süd', 'SÃ¼d', /wrong encoding/],
  ['Ås', 'Ã…s', /wrong encoding/],
])('the name %s is kept when a spreadsheet makes it %s', async (name, saved, note) => {
  const desk = await open(swap(LINE, '"B1"', `"${name}"`));
  expect(await preview(desk, `id,name\nb1,${saved}\n`)).toMatchObject({
    changes: [],
    notes: [
      { message: expect.stringMatching(/damaged 1 cell.*workbook/) },
      { row: 2, message: expect.stringMatching(note) },
    ],
  });
});

test.each([
  ['12.345', '12346'],
  ['12.34', '1234'],
  ['1.2.3', '01.02.04'],
  ['1.2.3', '3.2.01'],
  ['1', '-1'],
  ['1', '(1)'],
  ['Süd', 'Sud'],
])('the name %s made %s is an edit', async (name, typed) => {
  const desk = await open(swap(LINE, '"B1"', `"${name}"`));
  expect((await preview(desk, `id,name\nb1,${typed}\n`)).changes).toMatchObject([{ after: typed }]);
});

test.each([
  [296.985, '296985', []],
  [296.985, '"296.985,00"', []],
  [0.125, '125', []],
  [3.5, '03. Mai', []],
  [296.985, '296986', [{ after: 296986 }]],
  [3.5, '35', [{ after: 35 }]],
])('the number %d that comes back as %s', async (value, cell, changes) => {
  const desk = await open(LINE);
  desk.set('b2', { [DISTANCE]: value });
  expect(await preview(desk, `id,${DISTANCE}\nb2,${cell}\n`)).toMatchObject({ changes, errors: [] });
});

test('a cell that would undo a later edit is left alone unless chosen', async () => {
  const desk = await open(LINE);
  const sheet = await exportSheet(desk, 'balises');
  desk.set('b1', { name: 'On site' });
  desk.set('b2', { name: 'Also on site', mileage: 1105 });
  desk.remove('b10');
  sheet.set('b1', 'type', 'controlled').set('b2', 'name', 'In the sheet');
  for (let repeat = 0; repeat < 2; repeat++) await apply(desk, sheet.text());
  expect([desk.show('b1'), desk.show('b2')]).toMatchObject([
    { name: 'On site', type: 'controlled' },
    { name: 'Also on site', mileage: 1105 },
  ]);

  const { changes, notes } = await preview(desk, sheet.text());
  expect(notes).toMatchObject([{ message: expect.stringContaining('"b10" has been removed') }]);
  await apply(desk, sheet.text(), [changes.find(({ after }) => after === 'In the sheet').cell]);
  expect([desk.show('b1').name, desk.show('b2').name]).toEqual(['On site', 'In the sheet']);
  await apply(desk, sheet.set('b2', 'name', 'Second thoughts').text());
  expect(desk.show('b2').name).toBe('Second thoughts');
});

test('an old sheet does not pin a value that has since been inherited anew', async () => {
  const desk = await open(swap(LINE, 'id="b2" type="fixed"', 'id="b2" basedOnTemplate="b1"'));
  const sheet = await exportSheet(desk, 'balises');
  desk.set('b1', { type: 'controlled' });
  await apply(desk, sheet.text());
  expect(desk.changes()).toHaveLength(1);
});

test('apply on the command line', async () => {
  const desk = await open(LINE);
  const path = scratchFile('edit.csv', "id,name,Remark\nb1,'=Sum,seen\n");
  expect(trackside('apply', desk.path, 'balises', path, '--dry-run')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/b1 +name +B1 +→ +=Sum/),
    stderr: expect.stringContaining('"Remark"'),
  });
  expect(desk.changes()).toEqual([]);
  expect(trackside('apply', desk.path, 'signals', path).status).toBe(1);
  expect(JSON.parse(trackside('apply', desk.path, 'balises', path, '--json').stdout).changes).toMatchObject([
    { id: 'b1', after: '=Sum' },
  ]);
  expect(desk.show('b1').name).toBe('=Sum');
});

test.each([
  ['id,type\nb1,wrong\n', { row: 2, column: 'B (type)' }],
  ['', { row: null, message: expect.stringContaining('is empty') }],
])('apply --json prints the faults of %j as JSON', async (text, error) => {
  const { status, stdout } = trackside(
    'apply',
    (await open(LINE)).path,
    'balises',
    scratchFile('a.csv', text),
    '--json',
  );
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { changes: [], errors: [error] }]);
});

test('a rounded share moves nothing, and one sheet can move an asset twice', async () => {
  const desk = await open(LINE);
  const sheet = await exportSheet(desk, 'balises');
  expect(await preview(desk, 'id,intrinsicCoord\nb2,0.10\nb10,0.91\n')).toMatchObject({
    changes: [{ id: 'b10' }],
    notes: [{ row: null }, { message: expect.stringContaining('rounded') }, { message: 'This moves B10 to km 1.910.' }],
  });
  for (const mileage of [1104, 1105])
    expect((await apply(desk, sheet.set('b2', 'mileage', String(mileage)).text())).changes).toMatchObject([
      { after: mileage, stale: false },
    ]);
});
