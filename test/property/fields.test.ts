import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { halfTagIn, withoutHalf } from '../../railml/catalogue/elements.ts';
import { fieldsOfAsset, tagOfKind } from '../../railml/catalogue/index.ts';
import { KINDS } from '../../railml/catalogue/kinds/index.ts';
import { valueOf } from '../../railml/catalogue/values.ts';
import { assetById } from '../../service/views/find.ts';
import { idsIn, RUNS, SEED, valueFor } from '../support/arbitrary.ts';
import { open, swap } from '../support/desk.ts';
import { hasSchemas, schemaErrors } from '../support/files.ts';
import { reread } from '../support/reread.ts';
import { station } from '../support/station.ts';

/** For each kind, one asset of each of its elements. */
const SUBJECTS = {
  balises: ['b2'],
  'balise-groups': ['g2'],
  signals: ['s2'],
  aspects: ['slow'],
  tracks: ['t2'],
  switches: ['w2', 'x2'],
  detectors: ['td2', 'td3'],
  'level-crossings': ['lc2'],
  'buffer-stops': ['bs2'],
  derailers: ['d2'],
  leus: ['leu2'],
};

/** What must be given together with a field, because the subject does not have it yet. */
const TOGETHER = {
  etcsLevelCrossing: { etcsLevelCrossing: 7 },
  isLevelCrossingSignal: {
    'isLevelCrossingSignal.type': 'bell',
    'isLevelCrossingSignal.refersToLevelCrossing': ['lc1'],
  },
};

/** Values that only make sense for the subject, where any value of the type would be refused. */
function special(version, kind, key, subject) {
  // Any other asset has a half already.
  if (/^(switchIL|derailerIL|lineside\w+)\.refersTo$/.test(key)) return fc.constant(subject);
  const start = kind === 'signals' && version > '3' ? 2000 : 1000;
  const metres = (min, max) =>
    fc.integer({ min: min * 1000, max: max * 1000 }).map((millimetres) => millimetres / 1000);
  return {
    mileage: metres(start, start + 1000),
    netElementRef: fc.constantFrom('ne1', 'ne2'),
    'signalIL.refersTo': fc.constantFrom('s2', 's3'),
    'levelCrossingIL.refersTo': fc.constantFrom('lc1', 'lc2'),
    'trackBegin.pos': metres(0, 10),
    baliseRef: fc.constantFrom(['b9@1'], ['b10@1', 'b9@2']),
  }[key];
}

/** The document without the elements that an edit of the subject may touch. */
function rest(xml, version, id, key) {
  const cut = (text, target) => text.replace(new RegExp(`<(\\w+) id="${target}"(?:[^>]*?/>|[^]*?</\\1>)`), '');
  if (version < '3' && key === 'belongsToBaliseGroup') return cut(cut(xml, 'g1'), 'g2');
  if (version < '3' && key.startsWith('isEurobaliseGroup')) return cut(cut(xml, 'b9'), 'b10');
  return cut(xml, id);
}

/** With lines for a railML 2 signal to refer to. */
function withLines(version) {
  const lines = [1, 2].map((n) => `<line id="ln${n}"><trackRef ref="t${n}"/></line>`).join('');
  return version < '3'
    ? swap(station(version), '</tracks>', `$&<trackGroups>${lines}</trackGroups>`)
    : station(version);
}

/** Thousands of edits would each wait for the disk. That they reach it is for the survival tests. */
async function openUnsynced(xml) {
  const desk = await open(xml);
  desk.workspace.db.exec('PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY');
  return desk;
}

describe.each(['3.1', '3.2', '3.3', '2.4', '2.5'])('railML %s', (version) => {
  const subjects = KINDS.filter((kind) => tagOfKind(version, kind)).flatMap((kind) =>
    SUBJECTS[kind].map((id) => [kind, id]),
  );

  test.for(subjects)('every field of %s (%s) can be set, changed and cleared', async ([kind, subject], { skip }) => {
    // Nothing refers to the subjects whose ids are changed below.
    const original =
      version < '3' ? withLines(version) : swap(station(version), /<masterAspect>.*<\/masterAspect>/, '');
    const desk = await openUnsynced(original);
    const exports = [];
    const fields = fieldsOfAsset(version, kind, desk.detail(subject).tag).filter((field) => !field.readOnly);

    for (const [index, field] of fields.entries()) {
      const { key } = field;
      const isReferredTo = desk.read((model) => model.referrers(subject).length > 0);
      if (key === 'id' && isReferredTo) {
        expect(() => desk.set(subject, { id: 'other' })).toThrow(/refer to it/);
        continue;
      }
      const node = version > '3' && halfTagIn(key) ? `il_${subject}` : subject;
      const target = desk.key(subject);
      const values = fc.sample(
        special(version, kind, key, subject) ?? valueFor(field, idsIn(desk, halfTagIn(key) ? node : subject)),
        {
          seed: SEED + index,
          numRuns: 2 * RUNS,
        },
      );
      let current = node;
      let steps = 0;
      const apply = async (value) => {
        const together = value === null ? {} : TOGETHER[key.split('.')[0]];
        // A signalIL that is pointed at another signal becomes a half of that one.
        const holder = withoutHalf(key) === 'refersTo' ? desk.key(node) : target;
        steps += Number(desk.call('set', { key: holder, inputs: { ...together, [key]: value } }).changed);
        if (field.type === 'id') current = value;
        const exported = desk.text();
        const shown = valueOf(reread(exported, current), field);
        expect(desk.show(current)[key], key).toEqual(shown);
        const origin = desk.read((model) => assetById(model, current).origins[key]);
        // A cleared mileage is worked out from the other forms of the position.
        if (key === 'mileage' && value === null) expect(origin).toBe('derived');
        else if (value === null && origin) expect(origin).toBe(desk.key('g1'));
        else
          expect(shown, `${key} = ${JSON.stringify(value)}`).toEqual(value ?? (field.type === 'flag' ? false : null));
        expect(rest(exported, version, current, key), key).toBe(rest(original, version, node, key));
        exports.push(exported);
      };

      for (const value of values) await apply(value);
      const isRequired = field.required || (kind === 'tracks' && key === 'length' && version <= '3.1');
      if (isRequired) expect(() => desk.set(current, { [key]: '' }), key).toThrow(/cannot be cleared/);
      else if (field.type !== 'id') await apply(null);
      for (; steps > 0; steps--) desk.call('undo');
      expect(desk.text(), key).toBe(original);
    }

    expect(exports.length).toBeGreaterThan(fields.length);
    // A whole import stores what `reread` only derives.
    const last = exports.findLast((exported) => exported !== original && exported.includes(` id="${subject}"`));
    const [imported, derived] = [(await open(last)).show(subject), reread(last, subject)];
    for (const field of fields) expect(imported[field.key], field.key).toEqual(valueOf(derived, field));
    skip(!hasSchemas, 'the schemas or xmllint are absent');
    expect(schemaErrors(version, original, ...exports)).toEqual([]);
  });

  test('setting edited values back, in any order, restores the bytes', async () => {
    const original = withLines(version);
    const desk = await openUnsynced(original);
    for (const [kind, id] of subjects) {
      const before = desk.show(id);
      const fields = fieldsOfAsset(version, kind, desk.detail(id).tag).filter(
        ({ key, type, readOnly, required }) =>
          !readOnly &&
          !required &&
          type !== 'id' &&
          !special(version, kind, key) &&
          !/isLevelCrossing|etcsLevelCrossing|isBaliseGroup|^length|^belongsToBaliseGroup/.test(key),
      );
      // Giving a value of a flag's element has set that flag too.
      const unsetFlags = fields.filter(({ key, type }) => type === 'flag' && !before[key]);
      const edit = fc.oneof(
        ...fields.map((field) =>
          fc.tuple(fc.constant(field.key), valueFor(field, idsIn(desk, halfTagIn(field.key) ? `il_${id}` : id))),
        ),
      );
      fc.assert(
        fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
          for (const [key, value] of edits)
            desk.set(id, { [key]: key === 'signalIL.hasRepeater' ? ['il_s1@1'] : value });
          for (const [key] of edits) desk.set(id, { [key]: before[key] });
          for (const { key } of unsetFlags)
            if (edits.some(([edited]) => edited.startsWith(`${key}.`))) desk.set(id, { [key]: false });
          expect(desk.text()).toBe(original);
        }),
        { seed: SEED, numRuns: 25 * RUNS, endOnFailure: true },
      );
    }
  });
});
