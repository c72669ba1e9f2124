import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DEEDS, LINE, nameOf } from '../../support/deeds.ts';
import { open, swap } from '../../support/desk.ts';
import { bringIn, copyOf, crews, review } from '../../support/exchange.ts';
import { PHOTO, scratch, trackside } from '../../support/files.ts';

describe('merge', () => {
  test('their work comes in under their name, and their file is not touched', async () => {
    const [desk, other] = await crews(LINE);
    const photo = readFileSync(PHOTO).toString('base64');
    DEEDS.added(other, 'New');
    other.set('b1', { name: 'Theirs' });
    other.record('new', { result: 'ok', photos: [other.call('addPhoto', { photo, thumbnail: photo })] });
    const copy = await copyOf(other);
    copy.session.close();
    const bytes = readFileSync(copy.path);
    await bringIn(desk, copy);
    expect([...desk.call('changes', { limit: 9 }), ...desk.detail('new').records].map(({ who }) => who)).toEqual([
      'crew 2',
      'crew 2',
      'crew 2',
    ]);
    expect(desk.call('photo', { id: desk.detail('new').records[0].photos[0], size: 'full' })).toContain(photo);
    expect([readFileSync(copy.path).equals(bytes), readdirSync(dirname(copy.path))]).toEqual([
      true,
      ['copy.trackside'],
    ]);
    expect((await bringIn(desk, copy)).changed).toBe(false);
  });

  test('a later merge brings only what is new, takings-back included, and asks nothing twice', async () => {
    const [desk, other] = await crews(LINE);
    desk.set('s1', { name: 'Mine' });
    other.set('s1', { name: 'Theirs' });
    other.set('s2', { name: 'First' });
    other.set('s3', { name: 'Mistake' });
    await bringIn(desk, other, 'mine');
    desk.set('s2', { name: 'Built on' });
    other.call('undo');
    other.set('b1', { name: 'Later' });
    expect((await bringIn(desk, other)).arrivals.map(({ id }) => id)).toEqual(['s3', 'b1']);
    await bringIn(other, desk);
    expect([nameOf(other, 's1'), nameOf(other, 's2'), nameOf(other, 's3')]).toEqual(['Mine', 'Built on', 'S3']);
    expect(other.text()).toBe(desk.text());
  });

  test('a copy that was worked on merges back without conflicts, also after both have updated', async () => {
    const desk = await open(LINE);
    desk.set('s1', { name: 'Before the copy' });
    DEEDS.added(desk, 'Before the copy');
    const copy = await copyOf(desk);
    for (const id of ['s1', 'new']) copy.set(id, { name: 'After' });
    const newer = swap(LINE, '<balises>', '<balises><!-- revision 2 -->');
    await bringIn(desk, newer);
    await bringIn(copy, newer);
    await bringIn(desk, copy);
    expect(desk.text()).toBe(copy.text());
  });

  test('opposite decisions, in merges that crossed or in two updates, are a conflict', async () => {
    const desks = await crews(LINE);
    desks.forEach((desk, index) => desk.set('s1', { name: `Crew ${index}` }));
    const copies = [await copyOf(desks[1]), await copyOf(desks[0])];
    for (const [index, desk] of desks.entries()) await bringIn(desk, copies[index], 'mine');
    expect((await review(desks[0], desks[1])).questions).toHaveLength(1);

    const twins = [await copyOf(copies[0]), copies[0]];
    for (const [index, prefer] of ['mine', 'theirs'].entries())
      await bringIn(twins[index], swap(LINE, '"S1"', '"Office"'), prefer);
    expect((await review(...twins)).questions).toHaveLength(1);
  });

  test('a copy replaces an earlier copy, but not one with other work in it', async () => {
    const [desk, other] = await crews(LINE);
    const path = join(scratch(), 'stick.trackside');
    DEEDS.changed(other, 'T');
    for (let times = 0; times < 2; times++) expect(trackside('copy', other.path, '-o', path).status).toBe(0);
    expect(trackside('copy', desk.path, '-o', path)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Merge it first'),
    });
    expect(trackside('merge', desk.path, desk.path)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('itself'),
    });
  });
});
