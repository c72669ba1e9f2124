import { chmodSync, copyFileSync, linkSync, readFileSync, symlinkSync, watch, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import Database from 'better-sqlite3';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { faultOnWindows } from '../../service/files/names.ts';
import { Desk, open } from '../support/desk.ts';
import { contentsOf, importedSample, PHOTO, SAMPLE, scratch, scratchFile, trackside } from '../support/files.ts';

const SOURCE = readFileSync(SAMPLE, 'utf8');
const query = { kind: 'signals', search: '', filters: [], sort: null };
const REQUESTS = [
  ['railml', { format: 'railml' }],
  ['csv', { format: 'csv', query, columns: null, semicolon: false }],
  ['csv', { format: 'list', list: 'changes', semicolon: true }],
  ['html', { format: 'html' }],
  ['workspace', { format: 'workspace' }],
];

const text = (content) => (path) => writeFileSync(path, content);
const FILES = [
  ['railml', text(SOURCE)],
  ['railml', text(Buffer.from(`\uFEFF${SOURCE}`, 'utf16le'))],
  ['railml', text(`\uFEFF\r\n<!-- From the office -->${SOURCE}`)],
  ['csv', text('\uFEFFid;name\r\nb1;"Süd; Ost"\r\n')],
  ['csv', text('Balise,"km, rounded"\nB1,12\n')],
  ['html', text('<!DOCTYPE html>\n<html><p>A report')],
  ['workspace', (path) => copyFileSync(importedSample(), path)],
  ['database', (path) => new Database(path).exec('CREATE TABLE theirs (x)').close()],
  ['zip', text(zipSync({ 'line.xml': Buffer.from(SOURCE) }))],
  ['pdf', text('%PDF-1.7\n')],
  ['photo', (path) => copyFileSync(PHOTO, path)],
  ['drawing', text('<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>')],
  ['notes', text('Ring the signaller before noon.\n')],
];

test('a file is replaced by one of its own kind, and by no other', async () => {
  const desk = await open(SOURCE);
  for (const [existing, make] of FILES)
    for (const [kind, request] of REQUESTS) {
      const path = join(scratch(), 'target');
      make(path);
      const before = contentsOf(dirname(path));
      const exporting = desk.host('export', { request, path });
      if (kind === existing) await exporting;
      else {
        await expect(exporting, `${kind} over ${existing}`).rejects.toThrow('is not overwritten');
        expect(contentsOf(dirname(path))).toEqual(before);
      }
    }
});

test('the command line keeps the office’s file from a table and a report, also through a link', () => {
  const [path, office] = [importedSample(), scratchFile('office.xml', SOURCE)];
  symlinkSync(office, `${office}.link`);
  for (const target of [office, `${office}.link`])
    for (const flags of [['--csv', 'balises'], ['--csv', 'problems'], ['--report']])
      expect(trackside('export', path, ...flags, '-o', target)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('is a railML'),
      });
  expect(readFileSync(office, 'utf8')).toBe(SOURCE);
});

test('a file that is marked read-only stays, even for its own kind', () => {
  const [path, office, copy] = [importedSample(), scratchFile('office.xml', SOURCE), importedSample()];
  for (const [command, target] of [
    ['export', office],
    ['copy', copy],
  ]) {
    chmodSync(target, 0o444);
    expect(trackside(command, path, '-o', target)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('read-only'),
    });
  }
});

test('an earlier copy that is edited while the new one is being written stays', async () => {
  const [desk, stick] = [await open(SOURCE), new Desk(importedSample())];
  let isEdited = false;
  const watcher = watch(dirname(stick.path), (_, name) => {
    if (!name.endsWith('.tmp') || isEdited) return;
    isEdited = true;
    stick.set('bal_1201_0', { name: 'Meanwhile' });
  });
  const copying = desk.host('export', { request: { format: 'workspace' }, path: stick.path });
  await expect(copying.finally(() => watcher.close())).rejects.toThrow('in use in another program');
  expect(stick.reopen().show('bal_1201_0').name).toBe('Meanwhile');
});

test('nothing is written to a name that a workspace needs, however it is spelled', async () => {
  const [desk, other] = [new Desk(importedSample()), importedSample()];
  trackside('set', desk.path, 'bal_1201_0', 'name=Kept');
  const [folder, link, twin] = [dirname(desk.path), join(scratch(), 'link'), join(scratch(), 'twin')];
  symlinkSync(folder, link, 'junction');
  linkSync(desk.path, twin);
  const before = [folder, dirname(other)].map(contentsOf);
  for (const target of [
    `./${relative('.', desk.path)}-wal`,
    join(link, 'line.trackside-journal'),
    join(link, 'line.trackside'),
    twin,
    `${other}-shm`,
    `${other}.backups`,
    join(`${desk.path}.backups`, desk.call('backups')[0].name),
  ])
    for (const args of [
      ['export', desk.path],
      ['copy', desk.path],
      ['import', SAMPLE],
    ])
      expect(trackside(...args, '-o', target), `${args[0]} ${target}`).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('Choose another name'),
      });
  expect([folder, dirname(other)].map(contentsOf)).toEqual(before);
});

test('a file of the wrong kind, or with an impossible name, is called what it is', () => {
  const [path, out] = [importedSample(), join(scratch(), 'out')];
  for (const [args, words] of [
    [['import', path, '-o', out], 'is a workspace, not a railML file'],
    [['update', importedSample(), path], 'is a workspace, not a railML file'],
    [['import', scratchFile('plan.xml', '%PDF-1.7\n'), '-o', out], 'is a PDF document'],
    [['export', path, '-o', out + 'x'.repeat(300)], 'not a legal file name'],
    [['import', SAMPLE, '-o', out + 'x'.repeat(300)], 'not a legal file name'],
    [['copy', path, '-o', out + 'ü'.repeat(200)], process.platform === 'linux' ? 'too long' : 'Wrote'],
  ])
    expect(trackside(...args).stderr).toContain(words);
});

// The rules are those of Microsoft's "Naming Files, Paths, and Namespaces".
test('the names that Windows does not take are known', () => {
  const illegal = [
    'a?.xml',
    'C:\\out\\12:30.xml',
    'a|b\\c.xml',
    '"x".csv',
    'CON',
    'out\\nul.xml',
    'Com1.csv',
    'x.',
    'x ',
  ];
  const legal = [
    'C:\\Süd\\a b.xml',
    '\\\\server\\share\\x.xml',
    '\\\\?\\C:\\x.xml',
    '..\\.\\x.xml',
    'console.xml',
    'D:x',
  ];
  expect([...illegal, ...legal].filter(faultOnWindows)).toEqual(illegal);
});
