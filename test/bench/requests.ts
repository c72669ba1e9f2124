import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { defaultColumns, fieldsOfKind } from '../../railml/catalogue/index.ts';
import { dispatch } from '../../service/api/dispatch.ts';
import { Preferences } from '../../service/files/preferences.ts';
import { Session } from '../../service/session/session.ts';
import { percentile } from './processes.ts';

const TABLES = ['balises', 'balise-groups', 'signals'];
const SEARCHES = ['B4711', 'g-120', '1201', '12.3', 'km 104', 'ald 2', 'nothing', 's39', 'BG 7', 'b1'];
const FILTERS = {
  balises: [
    { key: 'type', test: 'is', value: 'controlled' },
    { key: 'distanceToPredecessorBaliseWithinGroup', test: 'between', from: 2, to: 4 },
    { key: 'isEurobalise', test: 'is', value: false },
  ],
  'balise-groups': [
    { key: 'isEurobaliseGroup.isLinked', test: 'is', value: true },
    { key: 'designator', test: 'contains', value: '47' },
    { key: 'isEurobaliseGroup.groupID', test: 'between', from: 100, to: 200 },
  ],
  signals: [
    { key: 'signalIL.function', test: 'is', value: 'entry' },
    { key: 'applicationDirection', test: 'is', value: 'reverse' },
    { key: 'track', test: 'contains', value: 'alder' },
  ],
};
const ON_ALL = [
  { key: 'mileage', test: 'between', from: 10_000, to: 14_000 },
  { key: 'name', test: 'contains', value: '12' },
  { key: 'station', test: 'contains', value: 'alder' },
  ...['edited', 'problems', 'uninspected'].map((value) => ({ key: 'state', test: 'state', value })),
];

const queryOf = (kind, more) => ({
  kind,
  search: '',
  filters: [],
  sort: { key: 'mileage', descending: false },
  ...more,
});

/** Times the requests that the screens make, in milliseconds, with a user's pause between them. */
export async function timeRequests(folder, path) {
  const session = new Session(new Preferences(folder), '');
  const ask = async (name, args = {}, caller = 'page') => {
    const reply = await dispatch(session, caller, name, args);
    if (!reply.ok) throw new Error(`${name}: ${reply.failure.message}`);
    return reply.value;
  };
  const page = (query, offset = 0) => ask('rows', { query, offset, limit: 80 });
  const time = async (items, work) => {
    const times = [];
    for (const item of items) {
      const start = performance.now();
      await work(item);
      times.push(performance.now() - start);
      if (process.env.VERBOSE) console.error(Math.round(times.at(-1)), JSON.stringify(item));
      await sleep(20);
    }
    return times;
  };
  const steps = (count) => Array.from({ length: count }, (_, index) => (index * 0.618) % 1);

  const reopen = await time(steps(5), async () => {
    session.close();
    await ask('open', { path }, 'host');
    await ask('status');
    await page(queryOf('balises'));
    await ask('tableProfile', { kind: 'balises' });
  });
  const { total } = await page(queryOf('balises'));
  const pages = await time(steps(40), (share) => page(queryOf('balises'), Math.floor(share * total)));
  const sorts = await time(
    TABLES.flatMap((kind) =>
      [...defaultColumns(kind, fieldsOfKind('3.2', kind)), 'line', 'station', 'id', 'pos'].flatMap((key) =>
        [true, false].map((descending) => queryOf(kind, { sort: { key, descending } })),
      ),
    ),
    page,
  );
  const filters = await time(
    TABLES.flatMap((kind) => [...FILTERS[kind], ...ON_ALL].map((filter) => queryOf(kind, { filters: [filter] }))),
    page,
  );
  const searches = await time(
    TABLES.flatMap((kind) => SEARCHES.map((search) => queryOf(kind, { search }))),
    page,
  );

  const rows = [];
  for (const share of steps(100)) rows.push((await page(queryOf('balises'), Math.floor(share * total))).rows[0]);
  const edits = await time(
    rows.map(({ key, values }, index) => ({
      key,
      inputs: index % 2 ? { mileage: values.mileage + 0.2 } : { name: `Timed ${index}` },
    })),
    (args) => ask('set', args),
  );

  const nearby = await time(steps(20), (share) => ask('near', { mileage: 5000 + 50_000 * share, limit: 200 }));
  const itinerary = { track: rows[0].values.track, withNeighbours: true };
  const { stops } = await ask('walkAlong', itinerary);
  const walked = await time(stops.slice(0, 300), async ({ key }) => {
    await ask('record', { key, entry: { result: key % 10 === 0 ? 'defect' : 'ok', serial: `SN-${key}` } });
    await ask('status');
    await ask('walkAlong', itinerary);
  });
  const serials = await time(SEARCHES, (search) =>
    page(queryOf('balises', { search, sort: { key: 'serial', descending: false } })),
  );
  const [report] = await time([join(folder, 'report.html')], (target) =>
    ask('export', { request: { format: 'html' }, path: target }, 'host'),
  );
  await session.end();
  const p95 = (times) => percentile(times, 0.95);
  return {
    reopen: percentile(reopen, 0.5),
    pages: p95(pages),
    sorts: p95(sorts),
    filters: p95(filters),
    searches: p95(searches),
    edits: p95(edits),
    nearby: p95(nearby),
    walked: p95(walked),
    stops: stops.length,
    serials: p95(serials),
    report,
  };
}
