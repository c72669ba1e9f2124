// Which fields of an asset the form leads with, and where the others wait.
import { halfTagIn, isHalfTag, withoutHalf } from '../../railml/catalogue/elements.ts';
import { liesIn, type Field, type Section } from '../../railml/catalogue/field.ts';
import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
import type { Version } from '../../railml/version.ts';
import type { Detail } from '../../service/api/types.ts';

type Title = Section | 'Identifiers';

export interface Part {
  title: Title;
  /** What the asset stated when it was opened. */
  leading: Field[];
  others: Field[];
}

const ORDER: Title[] = ['Identity', 'Properties', 'ETCS', 'Kinds', 'Construction', 'Location', 'Interlocking', 'Links'];
/** Nearly always stated and seldom needed on site, so they come last. */
const IDENTIFIER = /^(id|name\.language|otherNames|designator|refersTo|assetName)$/;
/** These are what an asset is found by, so their rows are always there. */
const ALWAYS = ['name', 'mileage'];

/** Whether the asset has a value there, had one in the file, or has a problem that is put right there. */
export function matters({ key, type }: Field, detail: Detail): boolean {
  const value = detail.values[key] ?? null;
  const isStated = type === 'flag' ? value === true : value !== null;
  return isStated || key in detail.original || detail.problems.some(({ field }) => field === key);
}

/** The uncertainty of a mileage is told beside it, and its line and station where it does not name those itself. */
export function isToldElsewhere({ key }: Field, { values }: Detail): boolean {
  if (key === 'station') return values['station'] === values['ocpStationRef'];
  return key === 'isMileageUncertain' || (key === 'line' && values['line'] === values['positioningSystemRef']);
}

function titleOf({ key, section, place }: Field, detail: Detail): Title {
  const isOfMissingHalf = halfTagIn(key) !== undefined && !detail.hasHalf && !isHalfTag(detail.tag);
  if (place?.attribute === 'id' && place.path.length > 0) return 'Identifiers';
  // An aspect has no name but its designator.
  return IDENTIFIER.test(withoutHalf(key)) && detail.kind !== 'aspects' && !isOfMissingHalf ? 'Identifiers' : section;
}

/** The sections, those with something stated first. It is worked out once, so that no row moves during an edit. */
export function arrange(detail: Detail, version: Version): Part[] {
  const all = fieldsOfAsset(version, detail.kind, detail.tag);
  // A slip has no left branch, and only the office could give it one, so it has no speed there either.
  const absent = all.filter((field) => field.readOnly && field.place?.anchor && !matters(field, detail));
  const fields = all
    .filter((field) => !isHalfTag(detail.tag) || field.section === 'Interlocking' || field.key === 'aspects')
    .filter((field) => matters(field, detail) || !absent.some((outer) => liesIn(field, outer)));
  const leads = (field: Field): boolean => matters(field, detail) || (ALWAYS.includes(field.key) && !field.readOnly);
  const part = (title: Title): Part => {
    const own = fields.filter((field) => titleOf(field, detail) === title);
    return { title, leading: own.filter(leads), others: own.filter((field) => !leads(field)) };
  };
  const parts = ORDER.map(part).sort((a, b) => Number(a.leading.length === 0) - Number(b.leading.length === 0));
  return [...parts, part('Identifiers')];
}
