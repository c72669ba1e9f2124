import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { readXlsx } from 'hucre/xlsx';
import { describe, expect, test } from 'vitest';
import { DECLARED, KINDS } from '../../../railml/catalogue/kinds/index.ts';
import { setFields } from '../../../railml/edits/set.ts';
import { assetById } from '../../../service/views/find.ts';
import { open, swap } from '../../support/desk.ts';
import { corpus, SAMPLE, scratch, scratchFile } from '../../support/files.ts';
import { Calc, hasLibreOffice } from '../../support/libreoffice.ts';
import { line3 } from '../../support/lines.ts';
import { bringIn, exportBook, exportSheet } from '../../support/sheets.ts';

const LOCALES = ['en-US', 'de-DE'];
const NAME = 'Süd; "1.2.3", neu';

function takes(desk, id, inputs) {
  try {
    return desk.workspace.preview((store) => Boolean(setFields(store, assetById(store, id), inputs)));
  } catch {
    return false;
  }
}

/** A new name for one asset of a table, and where one can be moved, a new km for another. */
function editsFor(desk, kind) {
  const assets = desk.list(kind).filter(({ id }) => id !== null);
  const renamed = assets.findLast(({ id }) => takes(desk, id, { name: NAME }));
  const further = ({ mileage }) => Math.round(mileage) + 1.25;
  const isMovable = (asset) => asset !== renamed && asset.mileage && takes(desk, asset.id, { mileage: further(asset) });
  const moved = assets.slice(0, 10).find(isMovable);
  return [
    renamed && { id: renamed.id, field: 'name', after: NAME },
    moved && { id: moved.id, field: 'mileage', after: further(moved) },
  ].filter(Boolean);
}

/** Has each program open and save a file's workbook and CSVs, unedited and edited. Returns what to expect of each result. */
async function handOver(desk, programs) {
  const kinds = KINDS.filter((kind) => desk.list(kind).length > 0);
  const edits = Object.fromEntries(kinds.map((kind) => [kind, editsFor(desk, kind)]));
  const [results, folder, book] = [[], scratch(), await exportBook(desk)];
  const save = (calc, ending, expected, csv) => {
    results.push({ path: join(folder, `${results.length} ${calc.locale}.${ending}`), expected });
    calc.save(results.at(-1).path, csv);
  };
  for (const calc of programs) {
    save(calc.open(book.path), 'xlsx', []);
    for (const [sheet, own] of kinds.map((kind) => [DECLARED[kind].many, edits[kind]]))
      for (const { id, field, after } of own)
        calc.type(
          sheet,
          ...book.place(
            sheet,
            id,
            field === 'name' ? 'Name' : book.sheet(sheet).rows[0].find((heading) => heading?.endsWith('(km)')),
          ),
          field === 'name' ? after : after / 1000,
        );
    save(calc, 'xlsx', Object.values(edits).flat());
    calc.close();
  }
  for (const kind of kinds) {
    for (const delimiter of [',', ';']) {
      const { bytes, rows } = await exportSheet(desk, kind, delimiter === ';');
      const path = scratchFile('table.csv', bytes);
      // Semicolons are for a spreadsheet that writes decimal commas.
      for (const calc of programs.filter(({ locale }) => delimiter === ',' || locale === 'de-DE')) {
        save(calc.open(path, { delimiter }), 'csv', [], { delimiter });
        for (const { id, field, after } of edits[kind])
          calc.type(
            '',
            rows[0].indexOf(field),
            rows.findIndex(([first]) => first === id),
            after,
          );
        save(calc, 'csv', edits[kind], { delimiter });
        calc.close();
      }
    }
  }
  return results;
}

async function expectRoundTrips(files) {
  const [names, desks] = [files.map(({ name }) => name), []];
  for (const { path } of files) desks.push(await open(readFileSync(path)));
  const programs = LOCALES.map((locale) => new Calc(locale));
  const results = [];
  for (const desk of desks) results.push(await handOver(desk, programs));

  await Promise.all(programs.map((calc) => calc.run()));

  const inOrder = (changes) => changes.map(({ id, field, after }) => `${id} ${field} ${after}`).sort();
  for (const [at, desk] of desks.entries()) {
    for (const { path, expected } of results[at]) {
      const { changes, errors, notes } = await bringIn(desk, readFileSync(path));
      const subject = `${names[at]}, ${basename(path)}`;
      expect.soft({ changes: inOrder(changes), errors }, subject).toEqual({ changes: inOrder(expected), errors: [] });
      if (path.endsWith('.xlsx') && expected.length === 0) expect.soft(notes, subject).toEqual([]);
    }
  }
}

describe.skipIf(!hasLibreOffice)('through LibreOffice, in English and German', { timeout: 600_000 }, () => {
  test('every table comes back unchanged, or with just its edits', () =>
    expectRoundTrips([...corpus(), { name: 'the sample', path: SAMPLE }]));

  test('awkward names survive a workbook, and their damage in a CSV is no edit', async () => {
    const names =
      '12.345|1.2.3|(1)|Süd|007|1,234|1-2|1/2|3.5|1e5|12:30|50%|5-|true|=1+1|+49|@x|_x0041_|1234567890123456789|2026-01-02|1.234.567|Ås €';
    const balises = names
      .split('|')
      .map((name, at) => `<balise id="n${at}"><name name="${name}" language="en"/></balise>`);
    const desk = await open(swap(line3('3.2'), '</balises>', `${balises.join('')}$&`));
    desk.set('b2', { distanceToPredecessorBaliseWithinGroup: 296.985 });
    const [book, csv, folder] = [
      await exportBook(desk),
      scratchFile('a.csv', (await exportSheet(desk, 'balises')).bytes),
      scratch(),
    ];
    const run = (locale) =>
      new Calc(locale)
        .open(book.path)
        .save(join(folder, `${locale}.xlsx`))
        .close()
        .open(csv)
        .save(join(folder, `${locale}.csv`))
        .save(join(folder, `${locale} from CSV.xlsx`))
        .close()
        .open(scratchFile('b.csv', readFileSync(csv).subarray(3)), { charset: 1 })
        .save(join(folder, `${locale} garbled.csv`))
        .close()
        .run();
    await Promise.all(LOCALES.map(run));

    // LibreOffice saves only what it has understood.
    const [saved] = (await readXlsx(readFileSync(join(folder, 'de-DE.xlsx')))).sheets;
    expect(saved).toMatchObject({ autoFilter: { range: expect.stringMatching(/^A1:/) } });
    expect(saved.dataValidations.map(({ type }) => type)).toContain('list');
    // The damage is real, or this would test nothing.
    expect(parse(readFileSync(join(folder, 'de-DE.csv'))).flat()).toEqual(
      expect.arrayContaining(['296985', '12345', '01.02.03', '-1']),
    );
    expect(readFileSync(join(folder, 'de-DE garbled.csv'), 'utf8')).toContain('SÃ¼d');
    for (const locale of LOCALES) {
      expect(await bringIn(desk, readFileSync(join(folder, `${locale}.xlsx`)))).toMatchObject({
        changes: [],
        errors: [],
        notes: [],
      });
      for (const ending of ['.csv', ' garbled.csv', ' from CSV.xlsx']) {
        const { changes, errors, notes } = await bringIn(desk, readFileSync(join(folder, locale + ending)));
        expect.soft([...changes.map(({ before, after }) => [before, after]), ...errors], locale + ending).toEqual([]);
        expect(notes[0].message).toMatch(/workbook/);
      }
    }
  });
});
