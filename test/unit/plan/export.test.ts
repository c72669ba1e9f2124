import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { afterEach, expect, test } from 'vitest';
import { hasSchemas, importedSample, removeScratch, trackside } from '../../support/files.ts';

afterEach(removeScratch);

function drawn(workspace, name, ...options) {
  const path = join(workspace, '..', name);
  expect(trackside('plan', workspace, '-o', path, ...options)).toMatchObject({ status: 0, stderr: '' });
  return { path, text: readFileSync(path, 'utf8') };
}

function textsIn(svg) {
  const texts = [];
  const tagValueProcessor = (tag, value) => void (tag === 'text' && texts.push(value));
  new XMLParser({ htmlEntities: true, tagValueProcessor }).parse(svg);
  return texts;
}

test('the SVG has the plan, a legend of what it shows and a title block, and names stay text', () => {
  const workspace = importedSample();
  trackside('set', workspace, 'bg_1202', 'name=<b>&"');
  const { path, text } = drawn(workspace, 'plan.svg');
  const texts = textsIn(text);
  expect(texts).toEqual(
    expect.arrayContaining([
      'Aldermoor',
      'ALD N1',
      'km 12.000',
      '<b>&"',
      'Legend',
      'Board or marker',
      'sample-line.xml',
      'With 1 change',
    ]),
  );
  expect(texts).not.toContain('Jump in the mileage');
  if (hasSchemas) expect(spawnSync('xmllint', ['--noout', path]).status).toBe(0);
  expect(textsIn(drawn(workspace, 'plan.svg', '--sheet', 'schematic').text)).toContain('The file’s schematic');
});

test('the pages together show every signal, and each has its title block', () => {
  const workspace = importedSample();
  const { text } = drawn(workspace, 'plan.html');
  const names = JSON.parse(trackside('list', workspace, 'signals', '--json').stdout).filter(({ track }) => track);
  for (const { name } of names) expect(text).toContain(`>${name}</text>`);
  expect(names.length).toBeGreaterThan(20);
  expect(text).toContain('>Strip 2 of 2<');
  expect(text.match(/>Not to scale</g)).toHaveLength(text.match(/<svg xmlns/g).length);
});

test('the JSON is as documented', () => {
  const { sheets } = JSON.parse(trackside('plan', importedSample(), '--json').stdout);
  const number = expect.any(Number);
  expect(sheets).toHaveLength(1);
  expect(sheets[0].lines[0]).toEqual({
    element: 'ne_a0',
    points: [
      [number, number],
      [number, number],
    ],
  });
  expect(sheets[0].symbols).toContainEqual({
    id: 'bg_1202',
    kind: 'balise-groups',
    x: number,
    y: number,
    side: 0,
    facing: 1,
  });
});

test('what cannot be done is refused, and no other file is overwritten', () => {
  const workspace = importedSample();
  const notes = join(workspace, '..', 'notes.svg');
  writeFileSync(notes, '<railML></railML>');
  const refusal = (...args) => trackside('plan', workspace, ...args);
  expect(refusal()).toMatchObject({ status: 2, stderr: expect.stringContaining('give -o FILE.svg') });
  expect(refusal('-o', notes)).toMatchObject({ status: 1, stderr: expect.stringContaining('is not overwritten') });
  expect(refusal('-o', `${notes}.pdf`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Only the desktop app'),
  });
  expect(refusal('--json', '--sheet', 'nowhere')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No sheet is called "nowhere"'),
  });
  expect(readFileSync(notes, 'utf8')).toBe('<railML></railML>');
});
