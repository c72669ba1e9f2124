import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { open, swap } from '../support/desk.ts';
import { bringIn } from '../support/exchange.ts';
import { corpus, hasSchemas, scratch, scratchFile, SHARED, trackside } from '../support/files.ts';
import { line3 } from '../support/lines.ts';
import { officeSchemas, zipOf } from '../support/office-schemas.ts';

const LINE = line3('3.2');
const XSD = join(SHARED, 'xsd');

const findings = (desk) => desk.call('problems', { rule: 'schema', limit: 100_000 });

async function validated(content, path = zipOf(officeSchemas())) {
  const desk = await open(content);
  await desk.host('schema', { path });
  return [desk, await desk.ask('validate')];
}

describe('against a schema of the office’s own', () => {
  test('findings land on their assets, and tell the old from the new', async () => {
    const [desk, verdict] = await validated(swap(LINE, '"S2"', '"Signal two, too long"'));
    expect(verdict).toMatchObject({
      state: 'invalid',
      errors: 1,
      newErrors: 0,
      text: expect.stringContaining('came with the file'),
    });
    desk.set('b1', { name: 'Also much too long' });
    desk.set('s2', { mileage: 2501 });
    const added = desk.add('signals', { track: 't1', mileage: 1500, name: 'New and too long' });
    desk.remove('b9');
    expect(await desk.ask('validate')).toMatchObject({ errors: 3, newErrors: 2 });
    expect(findings(desk)).toMatchObject([
      {
        id: 'b1',
        kind: 'balises',
        field: 'name',
        isNew: true,
        severity: 'error',
        message: 'The value of name in <name> must be at most 12 characters long, not "Also much too long".',
      },
      { id: added, isNew: true },
      { id: 's2', isNew: false },
    ]);
    expect([desk.call('newErrors') >= 2, desk.inState('balises', 'problems')]).toEqual([
      true,
      expect.arrayContaining(['b1']),
    ]);
    desk.undoAll();
    desk.set('s2', { name: 'S2' });
    expect([(await desk.ask('validate')).state, findings(desk)]).toEqual(['valid', []]);
  });

  test.each([
    ['on one line', (xml) => xml.replace(/\s*\n\s*/g, ' ')],
    [
      'beyond line 65,535',
      (xml) => xml.replace('<common', `${'\n'.repeat(70_000)}<!-- <name name="Ünicode 🚆"> -->$&`),
    ],
    ['in UTF-16', (xml) => Buffer.from(`\uFEFF${xml.replace('UTF-8', 'UTF-16')}`, 'utf16le')],
    ['in Latin-1', (xml) => Buffer.from(xml.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  ])('also in a file %s', async (_, saved) => {
    const [desk] = await validated(saved(swap(LINE, '"B10"', '"Süd, and too long"', '"B1"', '"Süd Süd Süd"')));
    expect(findings(desk)).toMatchObject([{ id: 'b10' }]);
  });

  test('it runs by itself after an edit and an update, and is remembered but not stored in the workspace', async () => {
    const [desk] = await validated(LINE);
    const settled = (state) =>
      expect
        .poll(async () => (await desk.ask('status')).schema, { timeout: 60_000 })
        .toMatchObject({ isValidating: false, verdict: state });
    await desk.ask('set', { key: desk.key('b1'), inputs: { name: 'Far, far too long' } });
    await settled({ newErrors: 1 });
    await bringIn(desk, swap(LINE, '<common', '<!-- revision 2 --><common', '"S3"', '"Too long as well"'));
    await settled({ errors: 2, newErrors: 1 });
    expect(findings(desk).map(({ id }) => id)).toEqual(['b1', 's3']);
    expect(trackside('check', desk.path).stdout).not.toContain('schema');
    expect(desk.session.preferences.schemas().name).toBe('schemas.zip');
    await desk.ask('forgetSchemas');
    expect([findings(desk), (await desk.ask('status')).schema]).toEqual([[], null]);
  });

  test('a reference that finds no key lands on the element that has it', async () => {
    const [desk] = await validated(swap(LINE, 'id="s2_loc" netElementRef="ne2"', 'id="s2_loc" netElementRef="gone"'));
    expect(findings(desk)).toMatchObject([
      { id: 's2', message: '<spotLocation> refers to "gone", which the file lacks.' },
    ]);
  });

  test('an import that is missing is named, and never fetched', async () => {
    const [, verdict] = await validated(LINE, zipOf({ 'office.xsd': officeSchemas()['rules/office.xsd'] }));
    expect(verdict).toMatchObject({
      state: 'unknown',
      text: expect.stringContaining('lack limits.xsd, which office.xsd needs'),
    });
  });

  test.each([
    [
      'a file of another version',
      line3('3.1'),
      officeSchemas(),
      /It is railML 3\.1, and schemas\.zip has the schemas of railML 3\.2\./,
    ],
    [
      'a broken schema',
      LINE,
      { ...officeSchemas(), 'rules/office.xsd': officeSchemas()['rules/office.xsd'].replace('l:short', 'l:gone') },
      /cannot use the schema rules\/office\.xsd, at line \d/,
    ],
  ])('%s gives no verdict, and says why', async (_, content, files, cause) => {
    expect((await validated(content, zipOf(files)))[1]).toMatchObject({
      state: 'unknown',
      text: expect.stringMatching(cause),
    });
  });

  test('what holds no schema is refused', async () => {
    for (const path of [scratch(), scratchFile('a.xsd', LINE), zipOf({ 'a.txt': 'x' })])
      await expect(validated(LINE, path)).rejects.toThrow('There is no XML schema in it');
  });

  test('check and export say it on the command line', async () => {
    const [desk, path] = [await open(LINE), zipOf(officeSchemas())];
    const exported = () => trackside('export', desk.path, '--schema', path, '-o', join(scratch(), 'out.xml'));
    expect(exported().stderr).toContain('The file is valid against rules/office.xsd.');
    desk.set('b1', { name: 'Far, far too long' });
    expect(exported()).toMatchObject({ status: 0, stderr: expect.stringContaining('1 error, made since the import') });
    const { status, stdout } = trackside('check', desk.path, '--schema', path, '--json');
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      expect.arrayContaining([expect.objectContaining({ id: 'b1', rule: 'schema', isNew: true })]),
    ]);
    expect(trackside('check', desk.path, '--schema', join(scratch(), 'gone.xsd')).stderr).toContain('gone.xsd');
  });
});

describe.skipIf(!hasSchemas)('against railML.org’s schemas', () => {
  const ENTRIES = {
    '2.4': '2.4/norextension.xsd',
    '2.5': '2.5/railML.xsd',
    '3.1': '3.1/railml3.xsd',
    '3.2': '3.2-subset/railml3.xsd',
    '3.3': '3.3/railml3.xsd',
  };

  function xmllint(schema, path) {
    const env = { ...process.env, XML_CATALOG_FILES: join(XSD, 'catalog.xml') };
    const { status, stderr } = spawnSync('xmllint', ['--nonet', '--noout', '--schema', schema, path], {
      env,
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    });
    return { isValid: status === 0, errors: stderr.match(/Schemas validity error/g)?.length };
  }

  test.for(corpus())('the verdict on $name is xmllint’s', async ({ name, path }) => {
    const entry = ENTRIES[name.split('/')[0]];
    const schema = join(XSD, entry ?? ENTRIES['2.4']);
    const { isValid, errors } = xmllint(schema, path);
    const [desk, verdict] = await validated(readFileSync(path), XSD);
    // There are no schemas for railML 2.2, so a folder gives no verdict, and a named file finds it invalid.
    if (!entry) {
      expect([isValid, verdict.state]).toEqual([false, 'unknown']);
      return expect(trackside('check', desk.path, '--schema', schema).stderr).toContain('is not valid');
    }
    expect(verdict).toMatchObject({ state: isValid ? 'valid' : 'invalid', newErrors: 0, ...(errors && { errors }) });
    expect(findings(desk).filter(({ message }) => /\{http|Element '|facet/.test(message))).toEqual([]);
  });

  test('a national extension is found and applied', async () => {
    const xml = readFileSync(corpus().find(({ name }) => name.includes('-nor')).path, 'utf8');
    const [desk] = await validated(xml.replace(/(<nor:\w+) /, '$1 unheardOf="1" '), XSD);
    expect(findings(desk)).toMatchObject([
      { message: expect.stringContaining('may not have the attribute unheardOf') },
    ]);
  });

  test('Dublin Core and xml.xsd are found anywhere in the folder, or named', async () => {
    const [desk, folder] = [await open(line3('3.1')), join(scratch(), 'office', 'schemas')];
    const check = () => trackside('check', desk.path, '--schema', join(folder, 'railml3.xsd')).stderr;
    cpSync(join(XSD, '3.1'), folder, { recursive: true });
    expect(check()).toMatch(/could not be validated.*lack dc\w*\.xsd, which common3\.xsd needs/);
    cpSync(join(XSD, 'imports'), join(folder, 'other', 'third party'), { recursive: true });
    expect(check()).toContain('is valid against railml3.xsd');
    rmSync(join(folder, 'other', 'third party', 'xml.xsd'));
    expect(check()).toContain('lack xml.xsd');
    mkdirSync(join(folder, '..', 'w3c'));
    writeFileSync(join(folder, '..', 'w3c', 'XML.xsd'), readFileSync(join(XSD, 'imports', 'xml.xsd')));
    expect(check()).toContain('is valid');
  });

  test('what a misplaced element had hidden is not blamed on its removal', async () => {
    const odd = '<signalIS id="odd" isSwitchable="false"/>';
    const [desk] = await validated(
      swap(line3('3.1'), '<balises>', `<balises>${odd}`, 'id="b9" type="fixed"', 'id="b9" type="x"'),
      XSD,
    );
    expect(findings(desk)).toMatchObject([{ id: 'odd' }]);
    desk.remove('odd');
    await desk.ask('validate');
    expect(findings(desk)).toMatchObject([{ id: 'b9', isNew: false }]);
  });
});
