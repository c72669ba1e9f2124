// What the kinds share in the interlocking.
import type { Version } from '../version.ts';
import type { Field } from './field.ts';

/** The children that every interlocking half starts with. */
export const HALF_HEAD = 'designator elementState assetName belongsToOperationalPoint hasCommand hasIndication';

export function inInterlocking(version: Version, list: string): string[] {
  return [
    'interlocking',
    ...(version === '3.1' ? ['assetsForIL'] : ['assetsForInterlockings', 'assetsForInterlocking']),
    list,
  ];
}

/** Gives the fields of an interlocking half their keys and their section. */
export function inHalf(tag: string, fields: Field[]): Field[] {
  return fields.map((field) => ({ ...field, key: `${tag}.${field.key}`, section: 'Interlocking', inheritable: false }));
}
