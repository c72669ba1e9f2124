// Finds the asset of a row that has no id: by its designator, its NID_BG, its name or its place.
import type { SqlModel } from '../../db/index/model.ts';
import { shortList } from '../../railml/catalogue/display.ts';
import { PIG } from '../../railml/catalogue/keys.ts';
import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import { plainText, valueOf } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { metresIn, says, textIn } from './cells.ts';
import type { Column } from './columns.ts';
import { damageTo } from './damage.ts';
import { cellText, rowText, saysNothing, type Row } from './grid.ts';
import { columnOf, STATION, type Table } from './table.ts';
import { MATCH_WORDS, type Match } from './match.ts';
import { Register, toldApart, TRAIT_FIELDS, type Trait } from './register.ts';
import { loosely, type Targets } from './targets.ts';

/** What tells apart the assets that share a trait, the surest first. */
const TELLING = ['line', ...STATION, 'track', 'belongsToBaliseGroup', 'belongsToParent', PIG];

export class TraitMatcher {
  readonly #model: SqlModel;
  readonly #table: Table;
  readonly #register: Register;
  readonly #targets: Targets;
  /** The NID_C that the user has given for the rows that have none. */
  readonly #country: string;

  constructor(model: SqlModel, table: Table, targets: Targets, country = '') {
    [this.#model, this.#table, this.#targets, this.#country] = [model, table, targets, country.trim()];
    this.#register = new Register(model, table.kind);
  }

  #text(row: Row, ...keys: string[]): string {
    const column = columnOf(this.#table, ...keys);
    return column && !saysNothing(row.cells[column.index]) ? cellText(row.cells[column.index]).trim() : '';
  }

  #agrees(row: Row, column: Column, { values }: Asset): boolean {
    const { field } = column;
    if (field.type !== 'reference') return says(column, textIn(row, column), valueOf(values, field));
    return this.#targets.names(field, cellText(row.cells[column.index]), plainText(values[field.key]));
  }

  #countryOf(row: Row): string {
    return this.#text(row, ...TRAIT_FIELDS.country) || this.#country;
  }

  #mileage(row: Row): number | undefined {
    const column = columnOf(this.#table, 'mileage');
    return column && metresIn(column, textIn(row, column));
  }

  /** Leaves those that the row's other cells agree with. A cell that agrees with none may be an edit, and tells nothing. */
  #narrowed(row: Row, assets: Asset[]): Asset[] {
    const mileage = this.#mileage(row) ?? NaN;
    const name = this.#text(row, 'name');
    const tests = [
      ...TELLING.flatMap((key) => (this.#text(row, key) && columnOf(this.#table, key)) || []).map(
        (column) => (asset: Asset) => this.#agrees(row, column, asset),
      ),
      (asset: Asset) => name !== '' && asset.name?.trim() === name,
      ({ values }: Asset) => typeof values['mileage'] === 'number' && Math.abs(values['mileage'] - mileage) <= 0.5,
      ({ values }: Asset) => typeof values['mileage'] === 'number' && Math.abs(values['mileage'] - mileage) < 1e-6,
    ];
    let left = assets;
    for (const test of tests) if (left.length > 1 && left.some(test)) left = left.filter(test);
    return left;
  }

  #with(row: Row, trait: Trait): { assets: Asset[]; isExact: boolean } {
    const found = this.#register.with(trait, this.#text(row, ...TRAIT_FIELDS[trait]));
    if (trait !== 'nid') return found;
    // Another country's group of that number is another group, and another place in a group is another balise.
    const [country, position] = [this.#countryOf(row), this.#text(row, PIG)];
    const fits = (cell: string, stated: string[]): boolean =>
      cell === '' || stated.length === 0 || stated.some((text) => loosely(text) === loosely(cell));
    const assets = found.assets.filter(
      (asset) =>
        fits(country, this.#register.traitsOf(asset, 'country')) &&
        fits(position, [plainText(asset.values[PIG])].filter(Boolean)),
    );
    return { assets, isExact: true };
  }

  #ambiguity(row: Row, subject: string, candidates: Asset[]): Match {
    const choices = shortList(
      candidates.map((each) => toldApart(this.#model, each)),
      '; ',
    );
    return { row, fault: `${subject} could be ${choices}. Give the row that one’s track and present km, or its id.` };
  }

  /** Those at the row's km, on its track if it names one. */
  #atPlace(row: Row): Asset[] {
    const [mileage, track] = [this.#mileage(row), this.#text(row, 'track') && columnOf(this.#table, 'track')];
    const near = mileage === undefined ? [] : this.#register.at(mileage);
    return near.filter((asset) => !track || this.#agrees(row, track, asset));
  }

  #matchByPlace(row: Row): Match {
    const candidates = this.#narrowed(row, this.#atPlace(row));
    const [asset, other] = candidates;
    if (other) return this.#ambiguity(row, 'The row', candidates);
    return asset
      ? { row, asset }
      : { row, unmatched: `No ${DECLARED[this.#table.kind].one} is at the row’s track and km.` };
  }

  /** Every station has a signal A, so another station's is not the one. */
  #isElsewhere(row: Row, asset: Asset): boolean {
    const column = this.#text(row, ...STATION) && columnOf(this.#table, ...STATION);
    if (!column || !asset.values[column.field.key] || this.#agrees(row, column, asset)) return false;
    return !this.#atPlace(row).includes(asset);
  }

  /** The one at the row's place whose name a spreadsheet has made into the row's. */
  #withDamagedName(row: Row, text: string): Asset[] {
    const column = columnOf(this.#table, 'name');
    return this.#atPlace(row).filter(({ name }) => column && damageTo(column, text, name, true));
  }

  /** A cell that is copied a row too low gives an asset the name or number of its neighbour. */
  #contradiction(row: Row, asset: Asset, matchedBy: Trait): string | undefined {
    for (const trait of (['designator', 'nid', 'name'] as const).filter((each) => each !== matchedBy)) {
      const assets: Asset[] = this.#text(row, ...TRAIT_FIELDS[trait]) ? this.#with(row, trait).assets : [];
      const [other] = assets.includes(asset) ? [] : assets;
      if (other)
        return `By its ${MATCH_WORDS[matchedBy]} this is ${labelOf(asset)}, but by its ${MATCH_WORDS[trait]} it would be ${toldApart(this.#model, other)}.`;
    }
    return undefined;
  }

  #match(row: Row, trait: Trait): Match {
    const text = this.#text(row, ...TRAIT_FIELDS[trait]);
    const [word, { one }] = [trait === 'nid' ? 'NID_BG' : trait, DECLARED[this.#table.kind]];
    if (text === '') return { row, unmatched: `The row has no ${word}.` };
    const { assets, isExact } = this.#with(row, trait);
    const isKnownNow = this.#register.with(trait, text).assets.length > 0;
    const imported = isKnownNow ? [] : this.#register.importedWith(trait, text);
    const damaged = isKnownNow || trait !== 'name' ? [] : this.#withDamagedName(row, text);
    const found = [...assets, ...damaged, ...imported.flatMap((key) => this.#model.asset(key) ?? [])];
    const inStation = trait === 'name' ? found.filter((each) => !this.#isElsewhere(row, each)) : found;
    const candidates = this.#narrowed(row, inStation);
    const [asset, other] = candidates;
    if (other) return this.#ambiguity(row, `The ${word} "${text}"`, candidates);
    if (asset && isExact && isKnownNow) return { row, asset, remark: this.#contradiction(row, asset, trait) };
    if (asset) {
      const why = imported.length > 0 ? `, whose ${word} has been changed since the import` : '';
      return { row, asset, remark: `"${text}" is taken to be ${labelOf(asset)}${why}.` };
    }
    if (found.length > 0)
      return { row, unmatched: `No ${one} in ${this.#text(row, ...STATION)} has the name "${text}".` };
    if (imported.length > 0) return { row, remark: `"${text}" has been removed here, so its row is passed over.` };
    const country = trait === 'nid' && this.#countryOf(row);
    return { row, unmatched: `No ${one} has the ${word} "${text}"${country ? ` with NID_C ${country}` : ''}.` };
  }

  /** A row that is repeated word for word counts once. */
  matchAll(rows: Row[], trait: Trait | 'place'): Match[] {
    const firstRows = new Map<number, Row>();
    return rows.flatMap((row): Match[] => {
      const match = trait === 'place' ? this.#matchByPlace(row) : this.#match(row, trait);
      if (!('asset' in match)) return [match];
      const first = firstRows.get(match.asset.key);
      firstRows.set(match.asset.key, first ?? row);
      if (!first) return [match];
      if (rowText(first) === rowText(row)) return [];
      const asset = toldApart(this.#model, match.asset);
      return [
        { row, fault: `By its ${MATCH_WORDS[trait]} this is ${asset}, as is row ${first.number}, with other values.` },
      ];
    });
  }

  /** An asset that a row would double if it were added, and what the two have in common. */
  doubleOf(row: Row): { asset: Asset; shared: Trait | 'place' } | undefined {
    const isBalise = this.#table.kind === 'balises';
    for (const trait of ['designator', 'nid'] as const) {
      const isTelling = trait === 'designator' || !isBalise || this.#text(row, PIG) !== '';
      const [asset] = isTelling && this.#text(row, ...TRAIT_FIELDS[trait]) ? this.#with(row, trait).assets : [];
      if (asset) return { asset, shared: trait };
    }
    // Several signals may share a post, but no two balises a place.
    const letters = (name: string | null): string => loosely(name ?? '').replace(/[^\p{L}\p{N}]/gu, '');
    const asset = this.#atPlace(row).find(
      ({ name }) => this.#table.kind.startsWith('balise') || letters(name) === letters(this.#text(row, 'name')),
    );
    return asset && { asset, shared: 'place' };
  }
}
