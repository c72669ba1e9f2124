import { describe, expect, test } from 'vitest';
import { open, swap } from '../../support/desk.ts';
import { bringIn, crews, review } from '../../support/exchange.ts';
import { line3 } from '../../support/lines.ts';

describe('what the file has no room for is a question with a way forward', () => {
  test('an added aspect, where the office has dropped the list', async () => {
    const desk = await open(line3('3.2'));
    desk.add('aspects', { id: 'new', genericAspect: 'caution' });
    desk.set('s3', { name: 'Mine' });
    const newer = swap(line3('3.2'), /<signalBoxes>.*<\/specificInfrastructureManagers>/s, '');
    expect((await review(desk, newer)).questions).toMatchObject([
      { id: 'new', type: 'unfit', message: expect.stringMatching(/left out.*no list/) },
    ]);
    await bringIn(desk, newer, 'mine');
    expect(desk.text()).toBe(swap(newer, '"S3"', '"Mine"'));
  });

  test('two removals that together leave too few aspects', async () => {
    const [a, b] = await crews(line3('3.2'));
    a.remove('slow');
    b.remove('go');
    expect((await bringIn(a, b, 'theirs')).questions).toMatchObject([
      { id: 'go', type: 'unfit', message: 'It has to stay. railML 3.2 needs at least two aspects in a list.' },
    ]);
    expect((await bringIn(b, a)).questions).toEqual([]);
    for (const desk of [a, b]) expect(desk.ids('aspects').sort()).toEqual(['go', 'stop']);
  });
});
