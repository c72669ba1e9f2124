// What is fitted at an asset. It comes from the site records, and is no part of the railML.
import { derived, type Field } from './field.ts';

export const EQUIPMENT_WORDS = { manufacturer: 'Manufacturer', product: 'Product', serial: 'Serial number' };
export type EquipmentKey = keyof typeof EQUIPMENT_WORDS;
export const EQUIPMENT_KEYS = Object.keys(EQUIPMENT_WORDS) as EquipmentKey[];

export const EQUIPMENT_FIELDS: Field[] = EQUIPMENT_KEYS.map((key) =>
  derived(key, EQUIPMENT_WORDS[key], 'text', 'Of what is fitted now, as the site records say.', {
    section: 'Equipment',
  }),
);

export function isEquipment(key: string): key is EquipmentKey {
  return Object.hasOwn(EQUIPMENT_WORDS, key);
}
