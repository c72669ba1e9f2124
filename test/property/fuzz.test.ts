import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { Scanner } from '../../railml/document/scanner.ts';
import { Refusal } from '../../railml/refusal.ts';
import { QuickReader, Unusual } from '../../railml/xml/quick-reader.ts';
import { StrictReader } from '../../railml/xml/strict-reader.ts';
import { RUNS, SEED } from '../support/arbitrary.ts';
import { open, swap } from '../support/desk.ts';
import { SAMPLE, scratchFile } from '../support/files.ts';
import { line, line3 } from '../support/lines.ts';
import { exportSheet, preview, workbook } from '../support/sheets.ts';

const XML_BITS = [
  '<',
  '>',
  '/',
  '"',
  "'",
  '=',
  ' ',
  '\r\n',
  '\t',
  '&',
  '&amp;',
  '&#xE9;',
  '&#0;',
  '&#xD800;',
  '&x;',
  ']]>',
  '<!---->',
  '<!-- -- -->',
  '<![CDATA[<&]]>',
  '<?pi ?>',
  '<!DOCTYPE a>',
  '<a/>',
  '<x:y z="1"/>',
  ' id="b1"',
  ' __proto__="1"',
  ' xmlns="x"',
  ':',
  '-',
  'é',
  '😀',
  '\0',
  '\uFFFE',
  '\uFEFF',
  '9e99',
  'NaN',
];
const CSV_BITS = [
  ',',
  ';',
  '\t',
  '"',
  '""',
  '\n',
  '\r',
  '|',
  '@',
  "'",
  '=',
  '.',
  '-',
  '0',
  '1e9',
  'km',
  'id',
  'sep=',
  'é',
  '\0',
  '\uFEFF',
  'constructor',
];
const VALUES = ['', ' ', '0', '-1', '1e400', '0,5', 'b1', 'g1', 'ne1', 's1', 'true', 'constructor', '__proto__'];

/** Inserts, deletes, repeats, flips and cuts bytes, or gives an attribute a value that it should not have. */
function mutations(bytes, bits) {
  const step = fc.tuple(
    fc.nat(6),
    fc.noBias(fc.nat(1e6)),
    fc.nat(40),
    fc.constantFrom(...bits),
    fc.constantFrom(...VALUES),
  );
  return fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) =>
    steps.reduce((old, [kind, place, size, bit, value]) => {
      const at = place % (old.length || 1);
      const [head, tail] = [old.subarray(0, at), old.subarray(at)];
      const revalued = () => Buffer.from(tail.toString('latin1').replace(/="[^"]*"/, `="${value}"`), 'latin1');
      const parts = [
        [Buffer.from(bit), tail],
        [tail.subarray(size)],
        [tail.subarray(0, size), tail],
        [Buffer.of(size * 6), tail.subarray(1)],
        size < 4 ? [] : [tail],
      ][kind] ?? [revalued()];
      return Buffer.concat([head, ...parts]);
    }, bytes),
  );
}

const ODD = swap(
  line3('3.2'),
  '"B1"',
  "'B &amp;\r\n&#x1F600;'",
  '<balises>',
  '<balises><![CDATA[<a>]]> t &lt; ',
  'id="b2"',
  'id = "b2"',
);

test('whatever the quick reader accepts, the strict one reads the same, at any chunk size', () => {
  const nodesBy = (Reader, bytes, size) => {
    const nodes = [];
    const scanner = new Scanner({ encoding: 'utf-8', warnings: [] }, (node) => nodes.push(node), Reader);
    Array.from(scanner.scan((at, length) => bytes.subarray(at, at + length), size));
    return JSON.stringify(nodes);
  };
  let accepted = 0;
  fc.assert(
    fc.property(mutations(Buffer.from(ODD), XML_BITS), fc.integer({ min: 200, max: 3000 }), (bytes, size) => {
      let quick;
      try {
        quick = nodesBy(QuickReader, bytes, size);
      } catch (error) {
        return void expect(error).toBeInstanceOf(Unusual);
      }
      accepted++;
      expect(quick === nodesBy(StrictReader, bytes, size)).toBe(true);
    }),
    { seed: SEED, numRuns: 5000 * RUNS },
  );
  expect(accepted).toBeGreaterThan(500);
});

test.each(['2.4', '3.1', '3.2', '3.3'])(
  'mutated railML %s is imported without loss and can be worked with, or is refused with its place',
  async (version) => {
    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(mutations(Buffer.from(line(version)), XML_BITS), async (bytes) => {
        const desk = await open(bytes).catch((error) => error);
        outcomes.add(desk instanceof Error);
        if (desk instanceof Error)
          return void expect([desk instanceof Refusal, desk.message]).toEqual([
            true,
            expect.stringMatching(/line \d|UTF-32/),
          ]);
        expect(desk.bytes().equals(bytes)).toBe(true);
        desk.problems();
        for (const { id: sheet } of (await desk.call('planSheets')).sheets)
          await desk.call('planScene', { sheet, left: -1e5, right: 1e5, scale: 1 });
        for (const kind of ['balises', 'balise-groups', 'signals', 'tracks']) {
          for (const { key } of desk.call('rows', {
            query: { kind, search: '', filters: [], sort: { key: 'name', descending: true } },
            offset: 0,
            limit: 9,
          }).rows)
            desk.call('detail', { key });
        }
        desk.session.close();
      }),
      { seed: SEED, numRuns: 150 * RUNS, endOnFailure: true },
    );
    expect(outcomes.size).toBe(2);
  },
);

test('a mutated CSV is applied as one step that undo takes back, or is refused', async () => {
  const desk = await open(readFileSync(SAMPLE));
  const before = desk.text();
  const sheet = await exportSheet(desk, 'signals');
  sheet.rows.length = 5;
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(mutations(Buffer.from(sheet.text()), CSV_BITS), async (bytes) => {
      try {
        await preview(desk, bytes);
        if (desk.call('applyCsv', { chosen: [] }).changed) outcomes.add(desk.call('undo') && 'applied');
      } catch (error) {
        expect(error.message).not.toContain('fault of its own');
        expect(error.message).toMatch(/edited\.csv|^Columns? [A-Z]/);
        outcomes.add('refused');
      }
      expect(desk.text() === before).toBe(true);
    }),
    { seed: SEED, numRuns: 400 * RUNS, endOnFailure: true },
  );
  expect(outcomes.size).toBe(2);
});

test('a mutated workbook is previewed, or is refused with a cause', async () => {
  const desk = await open(readFileSync(SAMPLE));
  const rows = [['Groups'], ['Name', 'Track', 'km', 'NID_BG', 'Count'], ['BG 1201', 'West approach', 9.933, 1201, 2]];
  const parts = unzipSync(
    await workbook([...rows, ['New', 'Open line', 12.25, 77, 3], ['Total', null, null, null, 5]]),
  );
  const bits = ['9', '-', 'e99', ' t="e"', ' t="s"', '<f>A1</f>', '<c r="XFD9"><v>1</v></c>', '&#0;'];
  const outcomes = new Set();
  const mutated = fc.oneof(
    ...['xl/worksheets/sheet1.xml', 'xl/sharedStrings.xml'].map((name) =>
      mutations(Buffer.from(parts[name]), bits).map((bytes) => zipSync({ ...parts, [name]: bytes })),
    ),
  );
  await fc.assert(
    fc.asyncProperty(mutated, async (bytes) => {
      const loaded = await desk.host('csv', { path: scratchFile('list.xlsx', bytes) }).catch((error) => error);
      const result =
        loaded instanceof Error ? loaded : await desk.ask('previewCsv', { unmatched: 'add' }).catch((error) => error);
      if (result instanceof Error) expect(result.message).toMatch(/^list\.xlsx/);
      outcomes.add(result instanceof Error);
    }),
    { seed: SEED, numRuns: 150 * RUNS, endOnFailure: true },
  );
  expect(outcomes.size).toBe(2);
});
