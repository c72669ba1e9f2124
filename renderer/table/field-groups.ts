import type { Field } from '../../railml/catalogue/field.ts';

export interface FieldGroup {
  title: string;
  fields: Field[];
  isUsed: boolean;
}

/** A table's fields section by section: first those that some row has, then the others. */
export function byUse(all: Field[], used: string[]): FieldGroup[] {
  const sections = [...new Set(all.map(({ section }) => section))];
  return [true, false].flatMap((isUsed) =>
    sections.flatMap((section) => {
      const fields = all.filter((field) => field.section === section && used.includes(field.key) === isUsed);
      return fields.length > 0
        ? {
            title: isUsed ? section : `${section}, not ${section === 'Equipment' ? 'yet recorded' : 'in this file'}`,
            fields,
            isUsed,
          }
        : [];
    }),
  );
}
