import { describe, expect, test } from 'vitest';
import { open, openCase, openCorpus, swap } from '../support/desk.ts';
import { hasCorpus, trackside } from '../support/files.ts';
import { line2, line3 } from '../support/lines.ts';

const orphans = swap(line2(), / (switchable=)/g, ' ocpStationRef="gone" $1');

describe('one cause', () => {
  test('is one entry that opens to its assets, and one line of the command', async () => {
    const desk = await open(orphans);
    expect(desk.found()).toEqual(['s1 dangling-reference', 's2 dangling-reference']);
    const entries = desk.call('problemEntries', { rule: 'dangling-reference', accepted: false, limit: 10 });
    expect(entries).toMatchObject([{ cause: 'The station "gone" is missing from the file.', count: 2 }]);
    expect(trackside('check', desk.path).stdout.trim().split('\n')).toHaveLength(1);
  });

  test('is still one object for each asset in JSON', async () => {
    const findings = JSON.parse(trackside('check', (await open(orphans)).path, '--json').stdout);
    expect(findings.map(({ id }) => id)).toEqual(['s1', 's2']);
    expect(Object.keys(findings[0])).toEqual(['id', 'kind', 'rule', 'severity', 'message']);
  });

  test('is accepted at once, as one undo step', async () => {
    const desk = await open(swap(line3('3.2'), /releaseDelay/g, 'releaseSpeed="180" $&'));
    const [first] = desk.problems();
    desk.call('accept', { ...first, reason: 'The exporter’s default', wholeCause: true });
    expect(desk.found()).toEqual([]);
    desk.call('undo');
    expect(desk.found()).toEqual(['s1 implausible-speed', 's2 implausible-speed']);
  });

  test.skipIf(!hasCorpus).each([
    ['opentrack-asker', 'The station "ocp-ASR" is missing from the file.', 184],
    ['osm2railml', 'Nothing in the file has the id "tB_…".', 378],
  ])('in %s', async (name, cause, count) => {
    const desk = await openCorpus(name);
    desk.problems();
    const entries = desk.call('problemEntries', { rule: 'dangling-reference', accepted: false, limit: 100 });
    expect(entries).toContainEqual(expect.objectContaining({ cause, count }));
    expect(entries.length).toBeLessThan(12);
  });
});

describe('states', () => {
  test.each([
    ['planned', 'operational', false],
    ['closed', 'planned', false],
    ['planned', 'planned', true],
  ])('groups of one identity that are %s and %s clash: %s', async (older, newer, clashes) => {
    const desk = await openCase('states33', /"dismantled"(.*)"operational"/s, `"${older}"$1"${newer}"`);
    expect(desk.found().includes('gNew duplicate-identity')).toBe(clashes);
  });

  test('railML 2 and 3.1 state them in their own ways', async () => {
    const old = await open(swap(line2(), '<baliseGroupRef', '<states><state status="planned"/></states>$&'));
    expect(old.show('s1').state).toBe('planned');
    const states =
      '<infrastructureStates><infrastructureState id="st"><elementState id="es" refersToElement="s2" value="disabled"/></infrastructureState></infrastructureStates>';
    const first = await open(swap(line3('3.1'), '</infrastructure>', `${states}$&`));
    expect(first.list('signals').map(({ state }) => state)).toEqual([null, 'disabled', null]);
  });

  test('validity is shown', async () => {
    const desk = await open(
      swap(line3('3.2'), '<!-- as on the plate -->', '<isValid from="2020-03-01" to="2031-12-31"/>'),
    );
    expect(desk.show('s1')).toMatchObject({ validFrom: '2020-03-01', validTo: '2031-12-31' });
  });
});
