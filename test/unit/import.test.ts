import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { fieldsOfKind } from '../../railml/catalogue/index.ts';
import { KINDS } from '../../railml/catalogue/kinds/index.ts';
import { releasedKeys } from '../../railml/catalogue/released.ts';
import { scanFile } from '../../railml/document/scanner.ts';
import { importFile } from '../../service/commands.ts';
import { open, swap } from '../support/desk.ts';
import { hasSchemas, SAMPLE, schemaErrors, scratchFile } from '../support/files.ts';
import { line2, line3 } from '../support/lines.ts';

const plain = swap(line3('3.2'), 'name="B1"', 'name="Bø é"');
const declared = (encoding, xml = plain) => xml.replace('UTF-8', encoding);

const FORMS = {
  'a byte-order mark': Buffer.from(`\uFEFF${plain}`),
  CRLF: Buffer.from(plain.replaceAll('\n', '\r\n')),
  'CR alone': Buffer.from(plain.replaceAll('\n', '\r')),
  'one long line': Buffer.from(plain.replace(/\n\s*/g, '')),
  'single quotes': Buffer.from(plain.replaceAll('"', "'")),
  'space around =': Buffer.from(plain.replace(/(?<=\n.*\w)="/g, ' =\n"')),
  'character references': Buffer.from(plain.replace('ø é', '&#248;&#x20;&#xE9;')),
  'CDATA and instructions': Buffer.from(
    swap(plain, '<isEurobalise ', '<![CDATA[ <balise id="no"/> ]]><?note <x> ?><!-- <y> -->$&'),
  ),
  'a doctype': Buffer.from(plain.replace('<railML', '<!DOCTYPE railML SYSTEM "railml.dtd">\n$&')),
  'space before the declaration': Buffer.from(`\n  ${plain}`),
  'a prefix': Buffer.from(plain.replace(/<(\/?)(?=\w)/g, '<$1r3:').replace('xmlns=', 'xmlns="urn:other" xmlns:r3=')),
  'UTF-16LE': iconv.encode(declared('UTF-16'), 'utf-16le', { addBOM: true }),
  'UTF-16BE': iconv.encode(declared('UTF-16'), 'utf-16be', { addBOM: true }),
  'UTF-16 without a mark': iconv.encode(declared('UTF-16'), 'utf-16le'),
  'ISO-8859-1': iconv.encode(declared('ISO-8859-1'), 'latin1'),
  'ISO-8859-15': iconv.encode(declared('ISO-8859-15'), 'iso-8859-15'),
  'Windows-1257': iconv.encode(declared('windows-1257'), 'windows-1257'),
};

describe('a file as it really comes', () => {
  test.each(Object.entries(FORMS))('with %s has the same tables, exports exactly and takes edits', async (_, bytes) => {
    const [desk, reference] = [await open(bytes), await open(plain)];
    expect(desk.tables()).toEqual(reference.tables());
    expect(desk.bytes().equals(bytes)).toBe(true);
    for (const each of [desk, reference]) {
      each.set('b2', { name: 'Ж 😀 "it\'s"', mileage: 1104, 'isEurobalise.mVersion': 33, otherNames: 'å@nb' });
      each.set('s3', { 'signalIL.releaseSpeed': 20 });
      each.set('s3', { 'signalIL.id': 'il_s3' });
    }
    expect((await open(desk.bytes())).tables()).toEqual(reference.tables());
  });

  test.each(Object.keys(FORMS))('with %s is cut into the same nodes whatever the chunk size', (form) => {
    const bytes = FORMS[form];
    const encoding = /16LE|16 without/.test(form)
      ? 'utf-16le'
      : /16BE/.test(form)
        ? 'utf-16be'
        : /ISO|Windows/.test(form)
          ? 'latin1'
          : 'utf-8';
    const spans = (size) => {
      const found = [];
      const emit = ({ key, stop, end }) => found.push([key, stop, end]);
      expect(
        Buffer.concat(
          [...scanFile((at, length) => bytes.subarray(at, at + length), { encoding, warnings: [] }, emit, size)].map(
            (chunk) => chunk.bytes,
          ),
        ).equals(bytes),
      ).toBe(true);
      return found;
    };
    for (const size of [100, 102, 110, 126]) expect(spans(size)).toEqual(spans(65_536));
  });

  test('edits land right when many chunks of multi-byte text come before them', async () => {
    const xml = swap(
      plain,
      '<balises>',
      `<balises><!-- ${'é😀€'.repeat(30_000)} -->`,
      '<tracks>',
      `<tracks><!-- ${'ü'.repeat(70_000)} -->`,
    );
    const desk = await open(xml);
    desk.set('b2', { name: 'ß' });
    desk.set('t3', { name: 'ç' });
    expect(desk.text()).toBe(swap(xml, 'name="B2"', 'name="ß"', 'name="Track 3"', 'name="ç"'));
  });

  test('a character that the encoding lacks becomes a character reference', async () => {
    const desk = await open(FORMS['ISO-8859-1']);
    desk.set('b2', { name: 'å€😀' });
    expect(desk.bytes().toString('latin1')).toContain('name="å&#8364;&#128512;"');
  });

  test.each([
    ['UTF-8 bytes', Buffer.from(declared('ISO-8859-1')), 'Bø é', /read as UTF-8/],
    [
      'Windows-1252 bytes',
      iconv.encode(declared('ISO-8859-1', plain.replace('ø', '€')), 'windows-1252'),
      'B€ é',
      /read as Windows-1252/,
    ],
    ['8-bit bytes called UTF-16', Buffer.from(declared('UTF-16')), 'Bø é', /read as UTF-8/],
  ])('a wrong declaration over %s is reported', async (_, bytes, name, warning) => {
    const desk = await open(bytes);
    expect(desk.show('b1').name).toBe(name);
    expect(desk.call('summary').warnings.join()).toMatch(warning);
    expect(desk.bytes().equals(bytes)).toBe(true);
  });

  test('elements of other namespaces are not taken for assets or fields', async () => {
    const desk = await open(
      swap(
        plain,
        '<balises>',
        '<balises xmlns:x="urn:x"><x:balise id="x1"/><balise xmlns="urn:y" id="x2"/>',
        '<name name="B2"',
        '<x:name name="no"/>$&',
      ),
    );
    expect(desk.list('balises').map(({ name }) => name)).toEqual(['Bø é', 'B2', 'B9', 'B10']);
  });

  test('names that are also object members are ordinary names', async () => {
    const desk = await open(
      swap(plain, '<name name="B2"', '<constructor __proto__="1"/><toString/>$&', 'id="b9"', 'id="constructor"'),
    );
    desk.set('b2', { name: '__proto__', basedOnTemplate: 'constructor' });
    expect(desk.detail('b2')).toMatchObject({ label: '__proto__', targets: { constructor: { label: 'B9' } } });
  });
});

describe('the version', () => {
  test.each([
    [
      'the namespace before the attribute',
      swap(line3('3.3'), 'version="3.3"', 'version="3.1"'),
      '3.3',
      /says version 3.1/,
    ],
    ['the attribute without a namespace', swap(line3('3.1'), / xmlns="[^"]*"/, ''), '3.1', /^$/],
    ['the content without either', swap(line3('3.1'), / xmlns="[^"]*" version="3.1"/, ''), '3.1', /By its content/],
    ['the nearest to a newer one', line3('3.3').replaceAll('3.3"', '3.4"'), '3.3', /railML 3.4 is not a version/],
    [
      'the nearest to an older one',
      swap(line2(), 'schemas/2018', 'schemas/2009'),
      '2.2',
      /railML 2.0 is not a version/,
    ],
  ])('is %s', async (_, xml, version, warning) => {
    const summary = (await open(xml)).call('summary');
    expect(summary.version).toBe(version);
    expect(summary.warnings.join()).toMatch(warning);
  });
});

describe('a file that cannot be read names the cause and the place, and leaves nothing behind', () => {
  test.each([
    [
      'cut short',
      plain.split('\n').slice(0, 40).join('\n'),
      /cut short \(line 40, column \d+\)\. It ends inside <\w+>/,
    ],
    ['not railML', '<?xml version="1.0"?>\n<html/>', /not railML \(line 2, column 7\).*<html>/],
    ['not XML', 'id,name\n1,B1\n', /not XML \(line 1, column 1\)/],
    ['empty', '', /empty/],
    ['mismatched', '<railML>\n<a></b></railML>', /not well-formed XML \(line 2, column 4\)/],
    [
      'in another encoding',
      iconv.encode('<railML>\n<a b="ø"/></railML>', 'latin1'),
      /not valid UTF-8 \(line 2, column 7\)/,
    ],
    ['in an unsupported encoding', declared('Shift_JIS'), /"shift_jis".*not supported/],
    ['using an entity', '<!DOCTYPE r [<!ENTITY e "text">]>\n<railML a="&e;"/>', /line 2.*undefined entity/],
    ['nested too deep', `<railML>${'<a>'.repeat(300)}`, /limit of 200/],
  ])('%s', async (_, content, message) => {
    const file = scratchFile('bad.xml', content);
    await expect(importFile(file, join(dirname(file), 'w.trackside'))).rejects.toThrow(message);
    expect(readdirSync(dirname(file))).toEqual(['bad.xml']);
  });

  test('and so does Cancel', async () => {
    const file = scratchFile('line.xml', plain);
    const controller = new AbortController();
    const path = join(dirname(file), 'w.trackside');
    await expect(
      importFile(file, path, { signal: controller.signal, onProgress: () => controller.abort() }),
    ).rejects.toThrow(/Cancelled/);
    expect(existsSync(path)).toBe(false);
    expect(readdirSync(dirname(file))).toEqual(['line.xml']);
  });
});

test('a file without assets says what it holds', async () => {
  const desk = await open(
    '<railml version="2.2"><timetable id="tt"><trains><train id="a"/><train id="b"/></trains></timetable></railml>',
  );
  expect(desk.call('summary')).toMatchObject({
    parts: ['timetable'],
    kept: { train: 2 },
    counts: { balises: 0, tracks: 0 },
  });
});

describe('the sample', () => {
  test.skipIf(!hasSchemas)('is valid', () => expect(schemaErrors('3.2', readFileSync(SAMPLE))).toEqual([]));

  test.each(KINDS.filter((kind) => releasedKeys('3.2', kind)))(
    'states every default CSV column of %s',
    async (kind) => {
      const assets = (await open(readFileSync(SAMPLE))).list(kind);
      const unused = fieldsOfKind('3.2', kind).filter(
        ({ key }) =>
          !assets.some((asset) => asset[key] !== null && (asset[key] !== false || key.endsWith('isNotWired'))),
      );
      // These are the same fields on several kinds and stand on one of them, or have files of their own among the cases.
      expect(
        unused
          .map(({ key }) => key)
          .filter((key) => releasedKeys('3.2', kind).includes(key))
          .filter((key) => !/^(isBaliseGroup|otherNames|name\.description|coordinates)$/.test(key)),
      ).toEqual([]);
    },
  );
});
