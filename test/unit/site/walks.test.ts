import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { KINDS, standsAtPoint } from '../../../railml/catalogue/kinds/index.ts';
import { RUNS, SEED } from '../../support/arbitrary.ts';
import { open, openCase, openCorpus } from '../../support/desk.ts';
import { corpus, hasCorpus } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';
import { randomStation } from '../../support/plan/random-station.ts';

const stopsOf = ({ stops }) => stops.map(({ label, toNext }) => `${label} ${toNext}`);

test('the released request walks one track, in either direction', async () => {
  const desk = await open(line3('3.2'));
  const walk = (direction) => stopsOf({ stops: desk.call('walk', { track: 't1', direction }) });
  expect(walk('rising')).toEqual(['BG 101 0', 'B1 3', 'B2 17', 'S1 780', 'BG 102 0', 'B9 3', 'B10 null']);
  expect(walk('falling')).toEqual(['B10 3', 'BG 102 0', 'B9 780', 'S1 17', 'B2 3', 'BG 101 0', 'B1 null']);
});

test('a walk goes from km to km across track boundaries, whichever of its tracks is named', async () => {
  const desk = await open(line3('3.2'));
  const walk = (itinerary) => stopsOf(desk.call('walkAlong', itinerary));
  for (const track of ['t1', 't2']) {
    expect(walk({ track, from: 1901, to: 2500 })).toEqual(['B10 597', 'S2 null']);
    expect(walk({ track, from: 2500, to: 1901 })).toEqual(['S2 597', 'B10 null']);
    expect(walk({ track, from: 1101, to: 1200 })).toEqual(['B2 17', 'S1 null']);
    expect(walk({ track, from: 2600 })).toEqual(['S3 null']);
    expect(walk({ track, from: 1110, direction: 'falling', kinds: ['balises'] })).toEqual(['B2 3', 'B1 null']);
  }
  expect(walk({ track: 't1', kinds: ['signals'] })).toEqual(['S1 1380', 'S2 300', 'S3 null']);
});

test('it says where the railway does not go as far as was asked', async () => {
  const desk = await open(line3('3.2'));
  expect(desk.call('walkAlong', { track: 't1', from: 500, to: 3500 }).notices).toEqual([
    'No way leads back to km 0.500, so the walk starts at km 1.000.',
    'This way does not lead to km 3.500, so the walk ends at km 3.000.',
  ]);
  expect(() => desk.call('walkAlong', { track: 't1', from: 3500 })).toThrow('The railway ends at km 3.000');
  expect(() => desk.call('walkAlong', { track: 'none' })).toThrow('no longer in the file');
});

test('a km in a gap of the mileage means the jump', async () => {
  const desk = await openCase('jump31');
  const lengths = [{ to: 10_600 }, { from: 10_600 }, { from: 10_400, to: 10_800 }].map(
    (ends) => desk.call('walkAlong', { track: 't1', ...ends }).length,
  );
  expect(lengths).toEqual([500, 500, 200]);
});

const trackOn = ({ id }) =>
  `<track id="t${id}"><linearLocation id="l${id}"><associatedNetElement netElementRef="${id}"/></linearLocation></track>`;

describe.each(['3.2', '2.4'])('in a random railML %s station', (version) => {
  const stations = Array.from({ length: 16 * RUNS }, (_, index) => ({
    seed: SEED + index,
    ...randomStation(SEED + index, version),
  }));

  test.for(stations.filter(({ mileage }) => mileage === 'line'))(
    'seed $seed, walks and "near" agree with its geometry',
    async ({ xml, elements }) => {
      const desk = await open(
        xml.replace('</functionalInfrastructure>', (end) => `<tracks>${elements.map(trackOn).join('')}</tracks>${end}`),
      );
      expect(desk.list('tracks')).toHaveLength(elements.length);
      const assets = elements.flatMap((element) =>
        element.assets.map(({ id, pos }) => ({ id, element, km: element.kmOf(pos) })),
      );
      const kinds = ['signals', 'balises', 'detectors'];
      const elementWithKey = (key) => elements.find(({ id }) => id === desk.read((model) => model.node(key).id));
      const idsOf = (list) => list.map(({ id }) => id).sort();

      function checked(itinerary) {
        const walk = desk.call('walkAlong', { kinds, ...itinerary });
        const sign = walk.direction === 'rising' ? 1 : -1;
        const runs = walk.spans.map(({ element: key, from, to }) => ({ element: elementWithKey(key), from, to }));
        for (const [index, run] of runs.slice(1).entries()) {
          const before = runs[index];
          const joint = before.element.path.find((node) => before.element.posOf(node) === before.to);
          expect(run.element.posOf(run.element.path.find((node) => node === joint))).toBe(run.from);
        }
        const isOn = ({ element, km }, { element: walked, from, to }) =>
          element === walked && (km - walked.kmOf(from)) * (km - walked.kmOf(to)) <= 0;
        const isAbreast = ({ km }) => (km - walk.from.mileage) * (km - walk.to.mileage) <= 0;
        const expected = assets.filter((asset) =>
          itinerary.withNeighbours ? isAbreast(asset) : runs.some((run) => isOn(asset, run)),
        );
        expect(idsOf(walk.stops)).toEqual(idsOf(expected));
        const kms = walk.stops.map((stop) => assets.find(({ id }) => id === stop.id).km);
        for (const [index, km] of kms.slice(1).entries())
          expect(walk.stops[index].toNext).toBeCloseTo(sign * (km - kms[index]), 1);
        return walk;
      }

      for (const { id: track } of desk.list('tracks').slice(0, 6)) {
        for (const direction of ['rising', 'falling']) {
          const walk = checked({ track, direction });
          checked({ track, direction, withNeighbours: true });
          for (const { id, ways, taken } of walk.forks.slice(0, 2)) {
            const { via } = ways.find((way) => way.via !== taken);
            const other = checked({ track, direction, ways: { [id]: via } });
            expect([other.forks.find((fork) => fork.id === id).taken, other.spans]).toEqual([
              via,
              expect.not.arrayContaining(walk.spans),
            ]);
            expect(checked({ track, direction, to: other.to.mileage })).toMatchObject({ to: other.to, notices: [] });
          }
        }
      }

      const km = (assets[0]?.km ?? 1000) + 7;
      const found = desk.call('near', { mileage: km, within: 100.5 }).assets.filter(({ kind }) => kinds.includes(kind));
      expect(idsOf(found)).toEqual(idsOf(assets.filter((asset) => Math.abs(asset.km - km) <= 100.5)));
      for (const { id, distance } of found)
        expect(distance).toBeCloseTo(Math.abs(assets.find((asset) => asset.id === id).km - km), 1);
    },
  );
});

describe.skipIf(!hasCorpus)('on real files', () => {
  // The tracks, their lengths and their counts of balises are those of the XML.
  test('Asker’s RM01 is one walk, and takes another way when asked', async () => {
    const desk = await openCorpus('asker');
    const walk = desk.call('walkAlong', { track: 'tr27', kinds: ['balises'] });
    expect(walk).toMatchObject({
      tracks: ['RM01', '01', 'RM02', 'RM01'],
      length: 1740 + 500 + 546 + (1137 - 546) + 5396,
      to: { mileage: 42_000 },
    });
    const onTracks = ['tr27', 'tr28', 'tr1', 'tr93'].map(
      (id) => walk.stops.filter(({ track }) => track.id === id).length,
    );
    expect(onTracks).toEqual([5, 2, 2, 10]);
    const [{ id, label, ways }] = walk.forks;
    expect(label).toContain('km 23.280');
    expect(desk.call('walkAlong', { track: 'tr27', ways: { [id]: ways[1].via } }).tracks.slice(0, 3)).toEqual([
      'RM01',
      '01-02',
      'LM03',
    ]);
  });

  test('where the file’s places are those of a drawing, distances are those of the km', async () => {
    const walk = (await openCorpus('railaid')).call('walkAlong', { track: 'trk6' });
    // 68W02 is at km 0.5, AxC03 at 0.525, AxC04 at 0.7, AxC05 at 2.4, B17 at 5.5, and the line ends at 13.005.
    expect(stopsOf(walk)).toEqual(expect.arrayContaining(['68W02 25', 'AxC04 1700', 'B17 7505']));
    expect(walk.length).toBe(13_005 - 500);
  });

  test('a track that is typed with its station comes before those that only contain its name', async () => {
    const desk = await openCorpus('railoscope-advanced');
    for (const [name, station] of [
      ['1', 'Cranz'],
      ['2', 'Cranz'],
      ['1-2', 'Cranz'],
      ['2', 'Kudowa'],
    ]) {
      for (const search of [`${name} ${station}`, `${station} ${name}`]) {
        const [first] = desk.call('candidates', { tags: ['track'], search, near: null });
        expect(first, search).toMatchObject({ name, where: expect.stringContaining(station) });
      }
    }
  });

  test.for(hasCorpus ? corpus() : [{}])(
    'a walk from any track of $name meets all that stands on it',
    async ({ path }) => {
      const desk = await open(readFileSync(path));
      const assets = KINDS.filter(standsAtPoint).flatMap((kind) => desk.list(kind));
      const tracks = [...new Set(assets.map(({ track }) => track))].filter(Boolean).slice(0, 60);
      for (const track of tracks) {
        for (const direction of ['rising', 'falling']) {
          const met = desk.call('walkAlong', { track, direction }).stops.map(({ id }) => id);
          const missed = assets.filter((asset) => asset.track === track && !met.includes(asset.id)).map(({ id }) => id);
          expect(missed, `${track} ${direction}`).toEqual([]);
        }
      }
    },
  );
});
