import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { removeScratch, ROOT, scratchFile, trackside } from '../support/files.ts';
import { line3 } from '../support/lines.ts';

const xml = line3('3.2');
let source, workspace, imported;
const beside = (name) => join(source, '..', name);
const json = (...args) => JSON.parse(trackside(...args, '--json').stdout);

beforeEach(() => {
  source = scratchFile('line.xml', xml);
  workspace = beside('work.trackside');
  imported = trackside('import', source, '-o', workspace);
});
afterEach(removeScratch);

test('import reports the counts, and never overwrites', () => {
  expect(imported).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/balises +4\nbalise-groups +2\nsignals +3/),
  });
  const before = readFileSync(workspace);
  expect(trackside('import', source, '-o', workspace)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('already exists'),
  });
  expect(readFileSync(workspace).equals(before)).toBe(true);
});

test('list, show, set, changes, undo, redo and export work without the imported file', () => {
  rmSync(source);
  expect(json('list', workspace, 'balises')[1]).toMatchObject({
    id: 'b2',
    mileage: 1103,
    isEurobalise: true,
    basedOnTemplate: null,
  });
  expect(trackside('list', workspace, 'tracks').stdout).toMatch(/t3 +Track 3 +mainTrack/);
  expect(trackside('set', workspace, 's1', 'name=a=b', 'signalIL.function=')).toMatchObject({ status: 0, stdout: '' });
  expect(json('show', workspace, 's1')).toMatchObject({ name: 'a=b', 'signalIL.function': null });
  expect(json('changes', workspace)).toEqual([
    { id: 's1', kind: 'signals', change: 'changed', field: 'name', before: 'S1', after: 'a=b' },
    { id: 's1', kind: 'signals', change: 'changed', field: 'signalIL.function', before: 'exit', after: null },
  ]);
  trackside('undo', workspace);
  trackside('export', workspace, '-o', beside('out.xml'));
  expect(readFileSync(beside('out.xml'), 'utf8')).toBe(xml);
  trackside('redo', workspace);
  trackside('export', workspace, '--csv', 'signals', '--semicolon', '-o', beside('out.csv'));
  expect(readFileSync(beside('out.csv'), 'utf8')).toMatch(/^\uFEFFid;name;.*\r\ns1;a=b;/);
});

test('a refusal exits with 1 and wrong usage with 2, each with a message and no stack', () => {
  for (const [status, ...args] of [
    [1, 'set', workspace, 'b1', 'type=wooden'],
    [1, 'show', workspace, 'nobody'],
    [1, 'undo', workspace],
    [1, 'list', source, 'balises'],
    [1, 'list', beside('missing.trackside'), 'balises'],
    [1, 'export', workspace, '-o', workspace],
    [1, 'export', workspace, '-o', beside('no/folder.xml')],
    [2, 'set', workspace, 'b1', 'type'],
    [2, 'list', workspace, 'trains'],
    [2, 'export', workspace],
    [2, 'frobnicate'],
    [2],
  ]) {
    const result = trackside(...args);
    expect(result, args.join(' ')).toMatchObject({ status, stdout: '' });
    expect(result.stderr).toMatch(/\w/);
    expect(result.stderr).not.toMatch(/fault of its own|\n\s+at /);
  }
});

test('the launcher works on the Node that npm runs on', () => {
  const node = process.env.npm_node_execpath ?? process.execPath;
  const { stdout } = spawnSync(node, [join(ROOT, 'cli', 'trackside.js'), 'show', workspace, 'b1', '--json'], {
    encoding: 'utf8',
  });
  expect(JSON.parse(stdout).name).toBe('B1');
});
