import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { Desk, open, swap } from '../../support/desk.ts';
import { bringIn, copyOf, crews } from '../../support/exchange.ts';
import { importedSample, scratchFile, storedWorkspace, trackside } from '../../support/files.ts';
import { line, line3 } from '../../support/lines.ts';

const LINE = line3('3.2');
const summary = (desk, which) =>
  desk
    .defects(which)
    .map(({ assetId, severity, contradictedBy }) => [assetId, severity, contradictedBy?.who].filter(Boolean).join(' '));

/** Does something at a laptop whose clock is off by some hours. */
function withClockOff(hours, work) {
  vi.useFakeTimers({ now: Date.now() + hours * 3_600_000, toFake: ['Date'] });
  try {
    return work();
  } finally {
    vi.useRealTimers();
  }
}

test('"in order" closes nothing unasked, and the defect then needs a look', async () => {
  const [desk] = await crews(LINE);
  const { id } = desk.record('s1', { result: 'missing' });
  expect(desk.call('record', { key: desk.key('s1'), entry: { result: 'ok' } }).notices.join()).toContain('stays open');
  expect([desk.detail('s1').result, desk.inState('signals', 'faulty'), desk.inState('signals', 'ok')]).toEqual([
    'missing',
    ['s1'],
    [],
  ]);
  expect(summary(desk)).toEqual(['s1 critical crew 1']);
  withClockOff(1, () => desk.call('rateDefect', { id }));
  expect(summary(desk)).toEqual(['s1 critical']);
});

test('it is closed with who, when and how, and can be reopened, rated and undone', async () => {
  const [desk] = await crews(LINE);
  const { id } = desk.record('s1', { result: 'defect', severity: 'minor' });
  expect(() => desk.call('closeDefect', { id, how: ' ' })).toThrow('Say how');
  desk.call('changeSettings', { userName: 'fitter' });
  const before = new Date().toISOString();
  desk.call('closeDefect', { id, how: 'New lamp' });
  const [{ closed }] = desk.reopen().defects('all');
  expect([closed.who, closed.how, closed.at >= before, desk.detail('s1').result]).toEqual([
    'fitter',
    'New lamp',
    true,
    'ok',
  ]);
  expect(() => desk.call('closeDefect', { id, how: 'Again' })).toThrow('already closed, by fitter: New lamp');
  desk.call('reopenDefect', { id });
  desk.call('rateDefect', { id, severity: 'critical' });
  expect(summary(desk)).toEqual(['s1 critical']);
  desk.call('undo');
  expect(summary(desk)).toEqual(['s1 minor']);
  desk.call('undo');
  expect([summary(desk), desk.call('status').openDefects, desk.text()]).toEqual([[], 0, LINE]);
});

test('a record answers for each open defect, in one step', async () => {
  const desk = await open(LINE);
  const [lamp, door] = ['Lamp', 'Door'].map((note) => desk.record('s1', { result: 'defect', note }).id);
  const mended = { [lamp]: true, [door]: false };
  expect(() => desk.record('s1', { result: 'ok', mended })).toThrow('how the defect was mended');
  const record = desk.record('s1', { result: 'ok', note: 'New lamp', mended });
  expect(record).toMatchObject({ result: 'defect', confirms: [door] });
  expect(desk.defects('all')).toMatchObject([
    { note: 'Door', closed: null, contradictedBy: null, sightings: [{ id: record.id }] },
    { note: 'Lamp', closed: { how: 'New lamp' } },
  ]);
  desk.call('withdrawRecord', { id: record.id });
  expect(desk.defects()).toHaveLength(2);
  desk.call('withdrawRecord', { id: lamp });
  expect(desk.defects('all')).toMatchObject([{ note: 'Door' }, { note: 'Lamp', isStruckOut: true }]);
});

test('striking out its first record does not close what another record has seen', async () => {
  const desk = await open(LINE);
  const [first, second] = [1, 2].map(() => desk.record('s1', { result: 'missing' }).id);
  desk.call('withdrawRecord', { id: first });
  expect(desk.detail('s1').result).toBe('missing');
  desk.call('withdrawRecord', { id: second });
  expect(desk.detail('s1').result).toBe(null);
});

test('a group’s record answers for its balises’ defects', async () => {
  const desk = await open(LINE);
  const [one, other] = ['b1', 'b2'].map((id) => desk.record(id, { result: 'defect' }).id);
  desk.record('g1', { result: 'ok', note: 'Glued', mended: { [one]: true, [other]: false } });
  expect([summary(desk), desk.detail('g1').result]).toEqual([['b2 major'], 'defect']);
});

test('what is missing twice is missing once, and a second defect is a second', async () => {
  const desk = await open(LINE);
  for (const result of ['missing', 'missing', 'defect', 'defect']) desk.record('s1', { result });
  expect(desk.defects().map(({ result }) => result)).toEqual(['missing', 'defect', 'defect']);
});

test.each(['2.4', '3.1', '3.2'])(
  'in railML %s a group’s row, details and symbol show its balises’ defects',
  async (version) => {
    const desk = await open(line(version));
    const { id } = desk.record('b2', { result: 'missing' });
    desk.record('g1', { result: 'ok' });
    const onPlan = async () => {
      const [{ id: sheet }] = (await desk.call('planSheets')).sheets.filter(({ type }) => type === 'computed');
      const { marks } = await desk.call('planScene', { sheet, left: -1e5, right: 1e5, scale: 1 });
      return marks.find(({ keys }) => keys.includes(desk.key('g1'))).result;
    };
    expect(desk.detail('g1')).toMatchObject({ result: 'missing', defects: [{ assetId: 'b2' }] });
    expect([desk.inState('balise-groups', 'faulty'), await onPlan()]).toEqual([['g1'], 'missing']);
    desk.call('closeDefect', { id, how: 'Fitted' });
    expect([desk.detail('g1').result, desk.inState('balise-groups', 'faulty'), await onPlan()]).toEqual([
      'ok',
      [],
      'ok',
    ]);
  },
);

test('a colleague’s "in order" does not close it, and a colleague’s closure does', async () => {
  const [a, b] = await crews(LINE);
  const { id } = a.record('s1', { result: 'missing' });
  withClockOff(1, () => b.record('s1', { result: 'ok' }));
  await bringIn(a, b);
  await bringIn(b, a);
  for (const desk of [a, b]) expect(summary(desk)).toEqual(['s1 critical crew 2']);
  b.call('closeDefect', { id, how: 'Put up again' });
  expect((await bringIn(a, b)).remarks).toContain('1 closed defect by crew 2.');
  expect(a.defects('all')).toMatchObject([{ closed: { who: 'crew 2' } }]);
});

test('seen again after a colleague closed it, it is open, and can be closed whatever the clocks say', async () => {
  const a = await open(LINE);
  const { id } = a.record('s1', { result: 'defect' });
  const b = await copyOf(a);
  a.call('closeDefect', { id, how: 'Tightened' });
  withClockOff(5, () => b.record('s1', { result: 'ok', mended: { [id]: false } }));
  expect((await bringIn(a, b)).remarks.join()).toContain('seen 1 closed defect again');
  expect(a.defects()).toMatchObject([{ lapsed: [{ how: 'Tightened' }] }]);
  a.call('closeDefect', { id, how: 'Exchanged' });
  expect(a.defects('all')).toMatchObject([{ closed: { how: 'Exchanged' } }]);
});

test('it outlives its asset, whoever removes that', async () => {
  const desk = await open(LINE);
  const { id } = desk.record('s3', { result: 'missing' });
  desk.record('b10', { result: 'defect' });
  desk.remove('b10');
  await bringIn(desk, swap(LINE, /<signalIS id="s3".*?<\/signalIS>/s, ''));
  expect(desk.defects()).toMatchObject([
    { label: 'S3', kind: 'signals', removedBy: 'office', place: { mileage: 2800 } },
    { label: 'B10', kind: 'balises', removedBy: 'field' },
  ]);
  desk.call('closeDefect', { id, how: 'Dismantled by design' });
  expect(desk.defects()).toHaveLength(1);
});

// The release of format 1 made this one. S1 was missing and then in order, B2 had a defect, S2 was in order and then
// had a defect, and S3's defect was struck out.
test('in a format 1 workspace each fault is a defect, and one that was followed by "in order" needs a look', async () => {
  const [a, b] = [1, 2].map(() => new Desk(storedWorkspace('format-1-defects')));
  const expected = ['b2 unrated', 's1 unrated crew 2', 's2 unrated'];
  expect(summary(a)).toEqual(expected);
  expect([a.inState('signals', 'faulty'), a.show('b2').serial]).toEqual([['s1', 's2'], '0042']);
  await bringIn(a, b);
  expect(summary(a)).toEqual(expected);
});

test('record, defects and close on the command line', () => {
  const path = importedSample();
  const listed = (...flags) => JSON.parse(trackside('defects', path, '--json', ...flags).stdout);
  const defect = trackside(
    'record',
    path,
    'bal_1201_1',
    'defect',
    '--note',
    '=Cracked',
    '--serial',
    '007',
  ).stdout.trim();
  expect(trackside('record', path, 'bal_1201_1', 'ok')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('stays open'),
  });
  const first = { defect, id: 'bal_1201_1', kind: 'balises', severity: 'major', note: '=Cracked' };
  expect(listed()).toMatchObject([{ ...first, status: 'open', needsLook: true }]);
  expect(trackside('defects', path).stdout).toMatch(
    new RegExp(`${defect.slice(0, 8)} +open +major .* km 9.935 +=Cracked`),
  );
  expect(JSON.parse(trackside('show', path, 'bal_1201_1', '--json').stdout).serial).toBe('007');

  const statuses = [
    ['close', path, defect],
    ['record', path, 'bal_1201_1', 'fine'],
    ['close', path, 'ffff0', '--note', 'x'],
    ['record', path, 'none', 'ok'],
  ];
  expect(statuses.map((args) => trackside(...args).status)).toEqual([2, 2, 1, 1]);
  expect(trackside('close', path, defect.slice(0, 8), '--note', 'Glued').status).toBe(0);
  expect([listed(), listed('--all')]).toMatchObject([[], [{ ...first, status: 'closed', closed: { how: 'Glued' } }]]);
  const csv = scratchFile('defects.csv', '');
  trackside('export', path, '--csv', 'defects', '-o', csv);
  expect(readFileSync(csv, 'utf8')).toMatch(/,defect,major,'=Cracked,.*,closed,false,.*,Glued/);
});
