// The assets of one kind, by what an office's list knows them by.
import { editedNodes } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { allOf, wholeTable } from '../../db/queries/tables.ts';
import { Cache } from '../../railml/cache.ts';
import { isAssetTag, kindOf } from '../../railml/catalogue/elements.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import { NID_BG, NID_C } from '../../railml/catalogue/keys.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { itemsOf, textOf, withoutSecond } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import { findNode, labelOf } from '../../railml/nodes.ts';
import { placeText, trackName } from '../../railml/position/names.ts';
import type { MatchKey } from './match.ts';
import { loosely } from './targets.ts';

export type Trait = Exclude<MatchKey, 'id' | 'place'>;

/** The fields that hold each trait. The second of each is railML 2's. */
export const TRAIT_FIELDS: Record<Trait | 'country', string[]> = {
  name: ['name'],
  designator: ['designator', 'code'],
  nid: [NID_BG, 'groupID'],
  country: [NID_C, 'countryID'],
};

function statedIn(values: Values, trait: Trait | 'country'): string[] {
  const texts = TRAIT_FIELDS[trait].flatMap((key) => itemsOf(values[key])).map((text) => text.trim());
  return trait === 'designator' ? [...texts, ...texts.map(withoutSecond)] : texts;
}

function indexBy<T>(items: Iterable<T>, keysOf: (item: T) => string[]): Map<string, T[]> {
  const index = new Map<string, T[]>();
  for (const item of items)
    for (const key of new Set(keysOf(item))) if (!index.get(key)?.push(item)) index.set(key, [item]);
  return index;
}

/** As in "Asker, track 1, km 23.500". */
export function whereIs(model: SqlModel, { values }: Asset): string {
  const track = findNode(model, values['track'], 'track');
  const station = findNode(model, values['station'], 'operationalPoint', 'ocp');
  const { mileage, line } = values;
  const km = typeof mileage === 'number' && placeText(model, { mileage, line: textOf(line) });
  return [station && labelOf(station), track && trackName(track), km].filter(Boolean).join(', ');
}

/** An asset with what tells it from others of its name. */
export function toldApart(model: SqlModel, asset: Asset): string {
  const details = [asset.name !== null && asset.id, whereIs(model, asset)].filter(Boolean);
  return details.length > 0 ? `${labelOf(asset)} (${details.join(', ')})` : labelOf(asset);
}

export class Register {
  readonly #model: SqlModel;
  readonly #kind: Kind;
  readonly #indexes = new Cache<string, Map<string, Asset[]>>();
  readonly #importedIndexes = new Cache<Trait, Map<string, number[]>>();
  #assets: Asset[] | undefined;

  constructor(model: SqlModel, kind: Kind) {
    [this.#model, this.#kind] = [model, kind];
  }

  /** A railML 3 balise has the NID_C and NID_BG of its group. */
  traitsOf(asset: Asset, trait: Trait | 'country'): string[] {
    const own = statedIn(asset.values, trait);
    if (own.length > 0 || asset.group === null || (trait !== 'nid' && trait !== 'country')) return own;
    return statedIn(this.#model.asset(asset.group)?.values ?? {}, trait);
  }

  get #all(): Asset[] {
    return (this.#assets ??= [...allOf(this.#model, wholeTable(this.#kind))]);
  }

  /** Those that have just this text, or else one that is spelt much the same. */
  with(trait: Trait, text: string): { assets: Asset[]; isExact: boolean } {
    const index = this.#indexes.get(trait, () => indexBy(this.#all, (each) => this.traitsOf(each, trait).map(loosely)));
    const alike = index.get(loosely(text)) ?? [];
    const exact = alike.filter((asset) => this.traitsOf(asset, trait).includes(text));
    return { assets: exact.length > 0 ? exact : alike, isExact: exact.length > 0 };
  }

  /** Those within half a metre of a mileage, on any line. */
  at(mileage: number): Asset[] {
    const metreOf = ({ values }: Asset): string[] =>
      typeof values['mileage'] === 'number' ? [String(Math.floor(values['mileage']))] : [];
    const index = this.#indexes.get('mileage', () => indexBy(this.#all, metreOf));
    return [...new Set([Math.floor(mileage - 0.5), Math.floor(mileage + 0.5)])]
      .flatMap((metre) => index.get(String(metre)) ?? [])
      .filter(({ values }) => Math.abs(Number(values['mileage']) - mileage) <= 0.5);
  }

  /** The keys of the edited and removed assets that had this text in the imported file, which the office goes by. */
  importedWith(trait: Trait, text: string): number[] {
    const [model, { version }] = [this.#model, this.#model.dialect];
    const textsOf = (key: number): string[] => {
      const tag = model.tagOf(key);
      const values = isAssetTag(tag, version) ? model.sourceValues(key) : undefined;
      return values && kindOf(version, tag, values) === this.#kind ? statedIn(values, trait) : [];
    };
    return this.#importedIndexes.get(trait, () => indexBy(editedNodes(model.db), textsOf)).get(text) ?? [];
  }
}
