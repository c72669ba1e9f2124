// What the kinds share in railML 2.
import { COORDINATES, ID, locked, METRES, MILEAGE, names, TRACK } from './common.ts';
import { attribute, inSection, words, type Field, type FieldOptions } from './field.ts';

/** A railML 3 field, with its key and meaning, in the attribute where railML 2 keeps it. */
export function at(name: string, field: Field, options: FieldOptions = {}): Field {
  return { ...field, required: false, place: { path: [], attribute: name }, ...options };
}

/** A railML 3 field that railML 2 implies rather than stores. It is read-only if it is told why. */
export function implied(field: Field, options: FieldOptions): Field {
  return { ...field, required: false, place: undefined, readOnly: options.whyReadOnly !== undefined, ...options };
}

export const UP_AND_DOWN: FieldOptions = { spelling: { up: 'normal', down: 'reverse' } };

export const IDENTITY_2 = inSection('Identity', [
  ID,
  attribute('name', 'Name', 'text', 'The name on the plan or the plate.'),
  attribute('xml:lang', 'Language of the name', 'language', 'A language tag such as en or de.', {
    key: 'name.language',
  }),
  attribute('code', 'Code', 'text', 'The asset’s code in the owner’s register.'),
  attribute('description', 'Description', 'text', 'A remark that goes with the name.', { key: 'name.description' }),
  {
    ...names('otherNames', 'additionalName', 'Other names', 'Further names, each with its language.'),
    second: { attribute: 'xml:lang', label: 'Language', type: 'language' },
  },
]);

export const TRACK_2: Field = { ...TRACK, whyReadOnly: 'The track that the file writes it in.' };

export const LOCATION_2 = inSection('Location', [
  TRACK_2,
  MILEAGE,
  attribute('pos', 'Position on the track', 'decimal', 'Metres from the start of the track.', {
    ...METRES,
    short: 'pos',
    required: true,
  }),
  attribute('dir', 'Direction', 'enum', 'Which way it applies. Normal is "up", towards the track’s end.', {
    ...UP_AND_DOWN,
    key: 'applicationDirection',
    values: words('normal reverse both none unknown'),
  }),
  attribute('absPos', 'Mileage', 'decimal', 'The mileage in metres.', { key: 'measure', internal: true }),
  COORDINATES,
]);

/** The children that every element at a track starts with. */
export const PLACED_2 = 'additionalName * geoCoord states';

/** The location of an element that may face only these ways. */
export function locationFacing(directions: string[]): Field[] {
  const isDirection = (field: Field): boolean => field.key === 'applicationDirection';
  if (directions.length === 0) return LOCATION_2.filter((field) => !isDirection(field));
  return LOCATION_2.map((field) => (isDirection(field) ? { ...field, values: directions } : field));
}

export const MODEL = attribute('model', 'Model', 'text', 'The maker’s or the owner’s name for its design.');

export const BELONGINGS = inSection('Links', [
  attribute('ocpStationRef', 'Station', 'reference', 'The station that it belongs to.', { targets: ['ocp'] }),
  attribute('controllerRef', 'Controller', 'reference', 'The signal box that works it.', { targets: ['controller'] }),
]);

/** The identity of an element inside a track's topology, where it is found by its id. */
export const PART_IDENTITY = IDENTITY_2.flatMap((field) =>
  field.key === 'id' ? locked('Part of the topology, which only the office can change.', [field]) : field,
);
