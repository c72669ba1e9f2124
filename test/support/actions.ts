import fc from 'fast-check';
import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
import { KINDS, standsAtPoint } from '../../railml/catalogue/kinds/index.ts';
import { Refusal } from '../../railml/refusal.ts';
import { idsIn, valueFor } from './arbitrary.ts';

/** Chooses by a seed among what the workspace holds at that moment. */
function chooser(desk, seed) {
  let draws = 0;
  const draw = (arbitrary) => fc.sample(fc.noBias(arbitrary), { seed: seed + 7919 * draws++, numRuns: 1 })[0];
  const among = (items) => {
    if (items.length === 0) throw new Refusal('Nothing to choose from.');
    return draw(fc.constantFrom(...items));
  };
  const rows = (kind) =>
    desk.call('rows', { query: { kind, search: '', filters: [], sort: null }, offset: 0, limit: 100 }).rows;
  const asset = (...kinds) => desk.call('detail', { key: among(kinds.flatMap(rows)).key });
  // Few places, close together and around a joint, so that the distance rules have work.
  const place = () =>
    draw(
      fc
        .constantFrom(
          ['t1', 1095],
          ['t1', 1101.5],
          ['t1', 1110],
          ['t1', 1896],
          ['t1', 1998],
          ['t2', 2003],
          ['t2', 2500],
        )
        .map(([track, mileage]) => ({ track, mileage })),
    );
  const edit = (detail, keep) => {
    const { version } = desk.call('status');
    const field = among(fieldsOfAsset(version, detail.kind, detail.tag).filter((each) => !each.readOnly && keep(each)));
    const ids = (tags) => [...idsIn(desk)(tags), 'nothing'];
    return {
      [field.key]: field.key === 'mileage' ? place().mileage : draw(fc.option(valueFor(field, ids), { freq: 4 })),
    };
  };
  return {
    draw,
    among,
    rows,
    asset,
    place,
    edit,
    orientation: () => among(['nominal', 'reverse']),
    number: (min, max) => draw(fc.integer({ min, max })),
  };
}

function newInputs(desk, kind, { among, rows, place }) {
  const { version } = desk.call('status');
  const old = version < '3';
  if (kind === 'aspects') return { genericAspect: 'caution' };
  if (kind === 'tracks')
    return {
      name: 'New',
      type: 'sidingTrack',
      length: 400,
      ...(old ? {} : { associatedNetElement: version === '3.3' ? 'ne3' : 'ne3@true' }),
    };
  if (kind === 'balise-groups')
    return old
      ? { baliseRef: among(rows('balises')).values.id }
      : { ...place(), ...(version > '3.1' ? { applicationType: 'ETCS' } : {}) };
  if (kind === 'balises')
    return {
      ...place(),
      [version === '3.1' ? 'belongsToParent' : 'belongsToBaliseGroup']: among(rows('balise-groups')).values.id,
    };
  if (kind === 'detectors')
    return {
      ...place(),
      ...(old ? { device: among(['trainDetector', 'trackCircuitBorder']) } : { type: 'axleCounter' }),
    };
  if (kind !== 'signals') return { ...place(), name: 'New' };
  const half = { 'signalIL.function': 'exit', ...(version === '3.1' ? { 'signalIL.isVirtual': false } : {}) };
  return among([{ ...place(), isSwitchable: true }, { ...place(), isSwitchable: false, ...half }, half]);
}

const LOCATED = KINDS.filter(standsAtPoint);

export const ACTIONS = {
  set(desk, choose) {
    const detail = choose.asset(...KINDS);
    desk.call('set', { key: detail.key, inputs: choose.edit(detail, () => true) });
  },
  relate(desk, choose) {
    const detail = choose.asset(...LOCATED);
    desk.call('set', {
      key: detail.key,
      inputs: choose.edit(detail, ({ key, type }) => type === 'reference' || /group|Euro|mileage/i.test(key)),
    });
  },
  setMany(desk, choose) {
    const detail = choose.asset(...LOCATED);
    desk.call('setMany', {
      keys: choose.rows(detail.kind).map(({ key }) => key),
      inputs: choose.edit(detail, ({ type }) => type === 'enum'),
    });
  },
  revert(desk, choose) {
    const { asset, field, node } = choose.among(
      desk.call('changes', { limit: 100 }).filter(({ change }) => change !== 'added'),
    );
    if (asset && field) desk.call('revert', { key: asset.key, field });
    else desk.call('restore', { key: node });
  },
  add(desk, choose) {
    const kind = choose.among(KINDS);
    desk.add(kind, newInputs(desk, kind, choose));
  },
  remove(desk, choose) {
    const { key, hasHalf } = choose.asset(...KINDS);
    desk.call('remove', {
      keys: [key],
      withBalises: choose.among([true, false]),
      half: hasHalf ? choose.among([undefined, 'physical', 'interlocking']) : undefined,
    });
  },
  newGroup: (desk, { place, orientation, number }) =>
    desk.call('newGroup', {
      place: place(),
      name: '',
      orientation: orientation(),
      countryID: 999,
      groupID: number(101, 104),
      count: number(1, 4),
      spacing: number(2, 13),
    }),
  createBalises(desk, choose) {
    const { key } = choose.among(choose.rows('balise-groups').filter(({ values }) => values.members === 0));
    desk.call('set', { key, inputs: { numberOfBalisesInGroup: 2 } });
    desk.call('createBalises', { key, orientation: choose.orientation(), spacing: 3 });
  },
  insert: (desk, { asset, number, orientation }) =>
    desk.call('insertBalise', {
      key: asset('balise-groups').key,
      index: number(0, 2),
      distance: number(1, 4),
      orientation: orientation(),
    }),
  reorder: (desk, { asset, among }) => desk.call('reorderBalise', { key: asset('balises').key, step: among([1, -1]) }),
  move: (desk, { asset, place }) => desk.call('move', { key: asset(...LOCATED).key, place: place() }),
  fix: (desk, { among }) => desk.call('fix', among(desk.problems().filter(({ fix }) => fix))),
  undo: (desk) => desk.call('undo'),
  redo(desk) {
    desk.call('undo');
    desk.call('redo');
  },
};

/** Sequences of [action, seed]. */
export function sequences(names, maxLength) {
  return fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(1_000_000)), { minLength: 1, maxLength, size: 'max' });
}

/** Returns whether the action went through. A refusal is fine; any other error is a fault. */
export function attempt(desk, [name, seed]) {
  try {
    ACTIONS[name](desk, chooser(desk, seed));
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
