import { isRailml2, type Version } from '../version.ts';
import { aspectFields } from './aspects.ts';
import { baliseFields, baliseGroupFields, MEMBERS } from './balises.ts';
import { STANDING } from './common.ts';
import type { Field, Kind, Values } from './field.ts';
import { railml2Fields } from './railml2.ts';
import { interlockingFields, signalFields } from './signals.ts';
import { trackFields } from './tracks.ts';

export const KIND_NAMES: Record<Kind, { one: string; many: string }> = {
  balises: { one: 'balise', many: 'Balises' },
  'balise-groups': { one: 'balise group', many: 'Balise groups' },
  signals: { one: 'signal', many: 'Signals' },
  aspects: { one: 'aspect', many: 'Aspects' },
  tracks: { one: 'track', many: 'Tracks' },
};

const KIND_OF_TAG: Record<string, Kind> = {
  balise: 'balises',
  baliseGroup: 'balise-groups',
  signal: 'signals',
  signalIS: 'signals',
  signalIL: 'signals',
  hasAspect: 'aspects',
  track: 'tracks',
};

/** Each table's first columns. A version shows those that it has; `a|b` takes the first it has. */
const DEFAULT_COLUMNS: Record<Kind, string> = {
  balises:
    'name track mileage isEurobalise isEurobalise.positionInGroup isEurobalise.duplicate ' +
    'distanceToPredecessorBaliseWithinGroup belongsToBaliseGroup|belongsToParent type',
  'balise-groups':
    'name track mileage isEurobaliseGroup.countryID isEurobaliseGroup.groupID numberOfBalisesInGroup|members ' +
    'mileageDirection isEurobaliseGroup.isLinked functionalType|baliseGroupType|type',
  signals:
    'name track mileage applicationDirection signalIL.function signalConstruction.type|type isSwitchable aspects',
  aspects: 'id designator genericAspect meaning',
  tracks: 'name type mileage mileageEnd length mainDirection trackBegin trackEnd',
};

const catalogues = new Map<Version, Map<string, Field[]>>();

function build(version: Version): Record<string, Field[]> {
  if (isRailml2(version)) return railml2Fields(version);
  return {
    balise: baliseFields(version),
    baliseGroup: baliseGroupFields(version),
    signalIS: signalFields(version),
    // Drafts of railML 3.1 called it so.
    signal: signalFields(version),
    signalIL: interlockingFields(version),
    hasAspect: aspectFields(version),
    track: trackFields(version),
  };
}

function withIdForms(version: Version, fields: Field[]): Field[] {
  const takesUuid = version === '3.1' || version === '3.2';
  return fields.map((field) => (takesUuid && field.type === 'id' ? { ...field, takesUuid } : field));
}

/** The fields of one element. A `baliseGroup` that strayed into a 3.1 file is read as in 3.2. */
export function fieldsOfTag(version: Version, tag: string): Field[] {
  let catalogue = catalogues.get(version);
  if (!catalogue) {
    catalogue = new Map(Object.entries(build(version)).map(([name, fields]) => [name, withIdForms(version, fields)]));
    catalogues.set(version, catalogue);
  }
  return catalogue.get(tag) ?? [];
}

export function kindOf(tag: string, own: Values): Kind {
  return tag === 'balise' && own['isBaliseGroup'] === true ? 'balise-groups' : (KIND_OF_TAG[tag] ?? 'tracks');
}

/** The element that a new asset of this kind is written as, if the version has one. */
export function tagOfKind(version: Version, kind: Kind): string | undefined {
  const old = isRailml2(version);
  return {
    balises: 'balise',
    'balise-groups': version === '3.1' ? 'balise' : 'baliseGroup',
    signals: old ? 'signal' : 'signalIS',
    aspects: old ? undefined : 'hasAspect',
    tracks: 'track',
  }[kind];
}

function standingFields(version: Version, kind: Kind): Field[] {
  if (kind === 'aspects') return [];
  return STANDING.filter(({ key }) =>
    key === 'line' ? !isRailml2(version) : key !== 'isMileageUncertain' || kind !== 'tracks',
  );
}

/** The fields that users see on an asset whose main element is `tag`. */
export function fieldsOfAsset(version: Version, kind: Kind, tag: string): Field[] {
  const isHalved = !isRailml2(version) && KIND_OF_TAG[tag] === 'signals';
  const tags = isHalved ? ['signalIS', 'signalIL'] : [tag];
  const fields = tags.flatMap((each) => fieldsOfTag(version, each)).filter((field) => !field.internal);
  return [
    ...fields,
    ...(kind === 'balise-groups' && tag === 'balise' ? [MEMBERS] : []),
    ...standingFields(version, kind),
  ];
}

/** The columns of a kind's table. `tags` are the elements that the file uses for the kind. */
export function fieldsOfKind(version: Version, kind: Kind, tags: readonly string[] = []): Field[] {
  const byKey = new Map<string, Field>();
  for (const tag of new Set([tagOfKind(version, kind), ...tags])) {
    for (const field of tag ? fieldsOfAsset(version, kind, tag) : []) {
      if (!byKey.has(field.key)) byKey.set(field.key, field);
    }
  }
  const fields = [...byKey.values()].sort((a, b) => Number(STANDING.includes(a)) - Number(STANDING.includes(b)));
  return fields.length > 0 ? fields : aspectFields('3.2');
}

export function defaultColumns(kind: Kind, fields: readonly Field[]): string[] {
  const has = (key: string): boolean => fields.some((field) => field.key === key);
  return DEFAULT_COLUMNS[kind].split(' ').flatMap((choice) => choice.split('|').find(has) ?? []);
}
