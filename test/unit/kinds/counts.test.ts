// Counts the elements of each kind with a parser and a list of names that the product does not use for it.
import { readFileSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { open, openCorpus } from '../../support/desk.ts';
import { corpus, hasCorpus } from '../../support/files.ts';
import { station } from '../../support/station.ts';

const ELEMENTS = {
  switches: ['switchIS', 'switch', 'crossing', 'crossingIS'],
  detectors: ['trainDetectionElement', 'trainDetector', 'trackCircuitBorder'],
  'level-crossings': ['levelCrossingIS', 'levelCrossing'],
  'buffer-stops': ['bufferStop'],
  derailers: ['derailerIS', 'derailer'],
  leus: ['linesideElectronicUnitIS'],
};

/** Each element's id by its name. A railML 2 signal has a child called `levelCrossing`, which is none. */
function idsByName(nodes, found = []) {
  for (const { ':@': attributes, ...node } of nodes) {
    const [[name, children]] = Object.entries(node);
    found.push([name, attributes?.['@_id'] ?? null]);
    if (Array.isArray(children) && name !== 'signal') idsByName(children, found);
  }
  return found;
}

async function expectRowsFor(content) {
  const parser = new XMLParser({ preserveOrder: true, ignoreAttributes: false, removeNSPrefix: true });
  const elements = idsByName(parser.parse(content.toString().trim()));
  const desk = await open(content);
  for (const [kind, names] of Object.entries(ELEMENTS)) {
    const ids = elements.filter(([name]) => names.includes(name)).map(([, id]) => id);
    expect(
      desk.list(kind).map(({ id }) => id),
      kind,
    ).toEqual(ids);
    expect(desk.call('status').counts[kind]).toBe(ids.length);
  }
}

test.each(['2.4', '2.5', '3.1', '3.2', '3.3'])('each element of railML %s is one row', (version) =>
  expectRowsFor(station(version)),
);

test('so it is under the names of the drafts of 3.1', async () => {
  const draft = station('3.1').replace(/(<\/?(?:switch|switches|derailers?|levelCrossings?|signals?))IS\b/g, '$1');
  await expectRowsFor(draft);
  const desk = await open(draft);
  expect(desk.show('w1')).toMatchObject({ mileage: 2000, device: 'switch', 'switchIL.maxThrowTime': 10 });
  expect(desk.problems({ severities: ['error', 'warning'] })).toEqual([]);
  desk.set('d1', { derailSide: 'right' });
  expect(desk.text()).toBe(draft.replace('"d1" derailSide="left"', '"d1" derailSide="right"'));
});

describe.skipIf(!hasCorpus)('the corpus (skipped where it is absent)', () => {
  test.each(corpus())('$name has a row for each', ({ path }) => expectRowsFor(readFileSync(path)));

  test('a switch is found by its name', async () => {
    const desk = await openCorpus('3.2/railoscope-advanced');
    expect(desk.call('matches', { search: '69W06' }).switches).toBe(1);
  });
});
