// Which columns a table is worth showing, judged by what its rows hold.
import { words, type Field } from '../../railml/catalogue/field.ts';
import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { isRawPlace, isTechnical } from '../../railml/catalogue/technical.ts';

/** What the sampled rows hold in one field. */
export interface Usage {
  field: Field;
  /** For each row, its value without any second attributes. Empty where it has none. */
  texts: string[];
  /** Whether it has only ids of things that have no name and no table. */
  isBareIds: boolean;
  isEdited: boolean;
}

/** People know a place by these, in this order. */
const PLACE = ['line', 'station', 'track', 'mileage', 'mileageEnd'];
/** A field that a smaller share of the rows state comes after all others. */
const RARE = 0.1;
/** A table with fewer columns than this also gets those that are the same in every row. */
const FEW_COLUMNS = 4;

const statedIn = ({ texts }: Usage): number => texts.filter(Boolean).length;
const isConstant = ({ texts }: Usage): boolean => texts.length > 1 && texts.every((text) => text === texts[0]);
const isStated = ({ field }: Usage): boolean => field.place !== undefined;
const hasSeveral = ({ texts }: Usage): boolean => new Set(texts.filter(Boolean)).size > 1;

/** As a designator "SWITCH W1" does the name W1. Numbers and choices can agree by chance, and names cannot. */
function repeats({ field, texts }: Usage, other: string[]): boolean {
  const isName = field.type === 'text' || field.type === 'reference';
  return isName && texts.every((text, row) => text === '' || text === other[row] || text.endsWith(` ${other[row]}`));
}

/** A line needs a column beside another line, and a station also beside the open line. */
function tellsPlace(usage: Usage): boolean {
  if (usage.field.key === 'line') return hasSeveral(usage);
  return usage.field.key !== 'station' || (!isConstant(usage) && statedIn(usage) >= RARE * usage.texts.length);
}

function isInformative(usage: Usage, used: Map<string, Usage>): boolean {
  const { key } = usage.field;
  if (isTechnical(usage.field)) return false;
  if (!isRawPlace(usage.field)) return !usage.isBareIds;
  if (used.has('mileage') || isConstant(usage)) return false;
  if (key === 'intrinsicCoord') return !used.has('pos');
  return usage.field.type !== 'reference' || !used.has('track');
}

/**
 * The keys of the columns, from the most wanted to the least. `names` are the texts that a Name column shows for
 * each row, which no other needs to repeat.
 */
export function columnsByWorth(kind: Kind, usages: Usage[], names: string[][]): string[] {
  const used = new Map(usages.filter(statedIn).map((usage) => [usage.field.key, usage]));
  const [first = 'name', ...preferred] = words(DECLARED[kind].columns).flatMap((choice) => choice.split('|'));
  const among = (keys: string[]): Usage[] => keys.flatMap((key) => used.get(key) ?? []);

  const place = among(PLACE).filter(tellsPlace);
  const wanted = among(preferred).filter(({ field }) => !isTechnical(field));
  const others = [...used.values()]
    .filter((usage) => !['line', 'station'].includes(usage.field.key) && isInformative(usage, used))
    .sort((a, b) => Number(b.isEdited) - Number(a.isEdited) || statedIn(b) - statedIn(a));
  const isCommon = (usage: Usage): boolean => usage.isEdited || statedIn(usage) >= RARE * usage.texts.length;
  const varying = [...wanted, ...others].filter((usage) => usage.isEdited || !isConstant(usage));

  const chosen = new Set<Usage>();
  const shown = [...(first === 'name' ? names : []), ...among(['station']).map(({ texts }) => texts)];
  const take = (usage: Usage): void => {
    if (usage.field.key === first || shown.some((texts) => repeats(usage, texts))) return;
    chosen.add(usage);
    shown.push(usage.texts);
  };
  for (const usage of place) chosen.add(usage);
  for (const usage of [...varying.filter(isCommon), ...varying, ...wanted.filter(isStated)]) take(usage);
  for (const usage of others.filter(isStated)) if (chosen.size + 1 < FEW_COLUMNS) take(usage);
  return [first, ...[...chosen].map(({ field }) => field.key)];
}
