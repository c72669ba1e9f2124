import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open, swap } from '../../support/desk.ts';
import { corpus, hasCorpus, PHOTO, SAMPLE, scratchFile, trackside } from '../../support/files.ts';
import { line, line3 } from '../../support/lines.ts';

const textOf = (html) =>
  html
    .replace(/<style.*?<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
const firstPageOf = (html) => textOf(html.split('</section>')[0]);

test('page one has the job, what was inspected, the open defects by urgency, the deviations and lines to sign', async () => {
  const desk = await open(line3('3.2'));
  desk.call('changeSettings', { userName: 'crew 1' });
  desk.record('b1', { result: 'defect', severity: 'minor', note: 'Scratched', mileage: 1100.2 });
  desk.record('b2', { result: 'ok', distance: 5 });
  desk.record('b2', { result: 'ok', distance: 3.8 });
  desk.record('s1', { result: 'missing' });
  desk.call('closeDefect', { id: desk.record('b9', { result: 'defect', note: 'Loose' }).id, how: 'Tightened' });

  const html = await desk.report({ reference: 'WO-7' });
  const page = firstPageOf(html);
  expect(page).toMatch(/Job WO-7 Crew crew 1 Line lps Dates \d+ \w+ \d{4} Stretch km 1.100 to km 1.900 /);
  // Between those km stand three balises, two groups and a signal.
  expect(page).toMatch(
    /4 of 6 assets between the first and the last km worked at\. The file has 15\. Balises 3 of 3 Balise groups 0 of 2 Signals 1 of 1/,
  );
  expect(page).toMatch(/Open defects \(2\).*D1 Critical.*S1.*Missing.*D2 Minor.*B1.*Scratched/);
  expect(page).toMatch(/Deviations beyond 0.5 m \(1\).*M1 \+0.8 m B2 .*Not adopted.*Handed over by.*Received by/);
  expect(page).not.toContain('Loose');
  expect(
    html
      .slice(html.indexOf('</section>'))
      .match(/(?<=>)[DM]\d(?=<\/text>)/g)
      .sort(),
  ).toEqual(['D1', 'D2', 'M1']);
  expect(textOf(html)).toMatch(
    /Plan of the stretch.*Changes to the railML.*Closed defects \(1\).*Tightened.*Site records \(5\)/,
  );
  expect(firstPageOf(await desk.report({ from: 1500, to: 3000 }))).toMatch(
    /1 of 5 assets \(20 %\).*and 3 others.*Open defects \(2\)/,
  );
});

test.each(['2.4', '3.2'])('the changes to railML %s are in an engineer’s words', async (version) => {
  const desk = await open(line(version));
  desk.move('s1', { by: 2.5 });
  desk.move('b10', { track: 't2', mileage: 2010 });
  desk.set('s1', { name: 'Exit A' });
  desk.add('signals', { name: 'New', track: 't1', mileage: 1500 });
  desk.remove('b1');
  desk.remove('s2');
  const text = textOf(await desk.report());
  expect(text).toContain('Moved 2.5 m, from km 1.120 to km 1.1225. Renamed from “S1” to “Exit A”.');
  expect(text).toContain('Moved 107 m, from km 1.903 on Track 1 to km 2.010 on Track 2.');
  expect(text).toMatch(/B1 Balise · b1 km 1.100 Removed/);
  expect(text).toMatch(/New Signal · \w+… km 1.500 Added on Track 1/);
  expect(text.match(/S2 Signal|il_s2/g)).toHaveLength(1);
  expect(text).not.toMatch(/[Ii]ntrinsic|ne1|-[\da-f]{12}/);
});

test('the report and the lists have everything, and users’ text stays text', async () => {
  const desk = await open(readFileSync(SAMPLE));
  const hostile = '=<script>alert(1)</script>';
  const photo = readFileSync(PHOTO).toString('base64');
  expect(() => desk.call('addPhoto', { photo: btoa('<svg/>'), thumbnail: photo })).toThrow('must be a JPEG');
  desk.set('bal_1201_1', { name: hostile });
  desk.record('bal_1201_1', {
    result: 'defect',
    note: hostile,
    serial: hostile,
    mileage: 9934,
    photos: [desk.call('addPhoto', { photo, thumbnail: photo })],
  });
  desk.call('accept', { ...desk.problems().find(({ severity }) => severity === 'warning'), reason: hostile });
  const written = (...flags) => {
    const path = scratchFile('out', '');
    expect(trackside('export', desk.path, ...flags, '-o', path).status).toBe(0);
    return readFileSync(path, 'utf8');
  };

  const report = written('--report', '--reference', hostile, '--crew', hostile, '--line', hostile, '--dates', hostile);
  for (const part of [
    desk.call('status').source.sha256,
    'Changes to the railML (1)',
    'Accepted warnings (1)',
    '−1 m, beyond tolerance',
    photo,
  ])
    expect(report).toContain(part);
  expect(report).not.toMatch(/<script|(src|href)="(?!data:)/);
  expect(report.match(/=&lt;script&gt;/g).length).toBeGreaterThanOrEqual(10);
  for (const list of ['changes', 'problems', 'site-records', 'defects'])
    expect(written('--csv', list)).toContain(`,'${hostile}`);
  expect(written('--csv', 'site-records')).toContain(',9935,9934,-1,true,false,');
  expect(trackside('export', desk.path, '--crew', 'x', '-o', scratchFile('out', '')).status).toBe(2);
});

test('a problem that an edit has made is in full and on page one, and those that came with the file are a summary', async () => {
  const desk = await open(swap(line3('3.2'), /belongsToBaliseGroup="g\d"/g, 'belongsToBaliseGroup="gone"'));
  desk.set('g2', { 'isEurobaliseGroup.groupID': 101 });
  const html = await desk.report();
  expect(firstPageOf(html)).toMatch(/The changes have made \d errors? in the data/);
  const [made, inherited] = textOf(html)
    .split('Problems that the changes have made')[1]
    .split('Problems that came with the file');
  expect(made).toContain('NID_BG');
  expect(inherited).toMatch(/Error 4 .*gone.* \(4 times\)/);
  expect(inherited).not.toContain('B10');
});

test.skipIf(!hasCorpus).for(hasCorpus ? corpus() : [{}])(
  'the report of $name has its defect, and no whole UUID',
  async ({ path }) => {
    const desk = await open(readFileSync(path));
    const { counts } = desk.call('status');
    const kind = Object.keys(counts).find((each) => counts[each] > 0);
    const query = { kind, search: '', filters: [], sort: null };
    const [row] = kind ? desk.call('rows', { query, offset: 0, limit: 1 }).rows : [];
    if (row) desk.call('record', { key: row.key, entry: { result: 'missing' } });
    const html = await desk.report();
    expect(firstPageOf(html)).toContain(`Open defects (${row ? 1 : 0})`);
    expect(textOf(html.replace(/<title>.*?<\/title>/gs, ''))).not.toMatch(
      /-[\da-f]{12}|undefined|NaN|(?<!&quot;)\bnull\b/,
    );
  },
);

test('an "in order" beside an open defect says so, and a track and a removed asset are marked on the plan', async () => {
  const desk = await open(line3('3.2'));
  for (const [id, result] of [
    ['s1', 'defect'],
    ['s1', 'ok'],
    ['b1', 'ok'],
    ['b1', 'ok'],
    ['t2', 'defect'],
    ['s3', 'missing'],
  ])
    desk.record(id, { result });
  desk.remove('s3');
  const html = await desk.report();
  expect(textOf(html)).toMatch(
    /S1 signal .{0,30} In order , but still open: D2 .*with nothing to add \(1\).{0,40} B1 balise Problems/,
  );
  expect(html.match(/(?<=>)[DC]\d(?=<\/text>)/g).sort()).toEqual(['C1', 'D1', 'D2', 'D3']);
});

test('no deviation is not the same as no measurement', async () => {
  const desk = await open(line3('3.2'));
  desk.record('b1', { result: 'ok' });
  expect(firstPageOf(await desk.report())).toMatch(/Deviations beyond 0.5 m \(0\) Nothing was measured\./);
  desk.record('b1', { result: 'ok', mileage: 1100.2 });
  expect(firstPageOf(await desk.report())).toMatch(/Deviations beyond 0.5 m \(0\) None\./);
});
