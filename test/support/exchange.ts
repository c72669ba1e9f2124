import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Desk, open } from './desk.ts';
import { scratch, scratchFile } from './files.ts';

/** Two crews that each opened the same file. */
export async function crews(content) {
  const desks = [await open(content), await open(content)];
  desks.forEach((desk, index) => desk.call('changeSettings', { userName: `crew ${index + 1}` }));
  return desks;
}

export async function copyOf(desk) {
  const path = join(scratch(), 'copy.trackside');
  await desk.host('export', { request: { format: 'workspace' }, path });
  return new Desk(path);
}

/** Reviews a colleague's desk, or the text of a newer file. */
export async function review(desk, other, decisions = {}) {
  await (other instanceof Desk
    ? desk.host('merge', { path: other.path })
    : desk.host('update', { path: scratchFile('newer.xml', other) }));
  return desk.call('review', { choices: {}, limit: 10_000, ...decisions });
}

/** Brings it in, and returns its review with what was done. */
export async function bringIn(desk, other, prefer = undefined, choices = {}) {
  const reviewed = await review(desk, other, { prefer, choices });
  return { ...reviewed, ...(await desk.call('bringIn', { prefer, choices })) };
}

/** Exports the railML as a user does, so that the workspace knows of it. */
export async function exported(desk) {
  const path = join(scratch(), 'export.xml');
  await desk.host('export', { request: { format: 'railml' }, path });
  return readFileSync(path, 'utf8');
}
