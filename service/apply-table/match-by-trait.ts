// Finds the asset of a row that has no id: by its designator, its NID_BG or its name.
import type { SqlModel } from '../../db/index/model.ts';
import { shortList } from '../../railml/catalogue/display.ts';
import { PIG } from '../../railml/catalogue/keys.ts';
import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import { plainText, valueOf } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { metresIn, says, textIn } from './cells.ts';
import type { Column } from './columns.ts';
import { cellText, saysNothing, type Row } from './grid.ts';
import { columnOf, type Table } from './table.ts';
import { MATCH_WORDS, type Match } from './match.ts';
import { toldApart, TRAIT_FIELDS, type Register, type Trait } from './register.ts';
import { loosely, type Targets } from './targets.ts';

/** What tells apart the assets that share a trait, the surest first. */
const TELLING = ['line', 'station', 'track', 'belongsToBaliseGroup', 'belongsToParent', PIG];

export class TraitMatcher {
  readonly #model: SqlModel;
  readonly #table: Table;
  readonly #register: Register;
  readonly #targets: Targets;

  constructor(model: SqlModel, table: Table, register: Register, targets: Targets) {
    [this.#model, this.#table, this.#register, this.#targets] = [model, table, register, targets];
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
    const [country, position] = [this.#text(row, ...TRAIT_FIELDS.country), this.#text(row, PIG)];
    const fits = (cell: string, stated: string[]): boolean =>
      cell === '' || stated.length === 0 || stated.some((text) => loosely(text) === loosely(cell));
    const assets = found.assets.filter(
      (asset) =>
        fits(country, this.#register.traitsOf(asset, 'country')) &&
        fits(position, [plainText(asset.values[PIG])].filter(Boolean)),
    );
    return { assets, isExact: true };
  }

  #match(row: Row, trait: Trait): Match {
    const text = this.#text(row, ...TRAIT_FIELDS[trait]);
    const [word, { one }] = [trait === 'nid' ? 'NID_BG' : trait, DECLARED[this.#table.kind]];
    if (text === '') return { row, unmatched: `The row has no ${word}.` };
    const { assets, isExact } = this.#with(row, trait);
    const isKnownNow = this.#register.with(trait, text).assets.length > 0;
    const imported = isKnownNow ? [] : this.#register.importedWith(trait, text);
    const candidates = this.#narrowed(row, [...assets, ...imported.flatMap((key) => this.#model.asset(key) ?? [])]);
    const [asset, other] = candidates;
    if (other) {
      const choices = shortList(
        candidates.map((each) => toldApart(this.#model, each)),
        '; ',
      );
      const advice = 'Add a column that tells them apart, such as the track, the km or the id';
      return { row, fault: `The ${word} "${text}" could be ${choices}. ${advice}.` };
    }
    if (asset && isExact) return { row, asset };
    if (asset) {
      const why = imported.length > 0 ? `, whose ${word} has been changed since the import` : '';
      return { row, asset, remark: `"${text}" is taken to be ${labelOf(asset)}${why}.` };
    }
    if (imported.length > 0) return { row, remark: `"${text}" has been removed here, so its row is passed over.` };
    const country = trait === 'nid' && this.#text(row, ...TRAIT_FIELDS.country);
    return { row, unmatched: `No ${one} has the ${word} "${text}"${country ? ` with NID_C ${country}` : ''}.` };
  }

  /** A row that is repeated word for word counts once. */
  matchAll(rows: Row[], trait: Trait): Match[] {
    const firstRows = new Map<number, Row>();
    return rows.flatMap((row): Match[] => {
      const match = this.#match(row, trait);
      if (!('asset' in match)) return [match];
      const first = firstRows.get(match.asset.key);
      firstRows.set(match.asset.key, first ?? row);
      if (!first) return [match];
      if (first.cells.join('\0') === row.cells.join('\0')) return [];
      const asset = toldApart(this.#model, match.asset);
      return [
        { row, fault: `By its ${MATCH_WORDS[trait]} this is ${asset}, as is row ${first.number}, with other values.` },
      ];
    });
  }

  /** An asset that a row would double if it were added, and what the two have in common. */
  doubleOf(row: Row): { asset: Asset; shared: string } | undefined {
    const isBalise = this.#table.kind === 'balises';
    for (const trait of ['designator', 'nid'] as const) {
      const isTelling = trait === 'designator' || !isBalise || this.#text(row, PIG) !== '';
      const [asset] = isTelling && this.#text(row, ...TRAIT_FIELDS[trait]) ? this.#with(row, trait).assets : [];
      if (asset) return { asset, shared: trait === 'nid' ? 'NID_BG' : trait };
    }
    const [mileage, track, name] = [this.#mileage(row), columnOf(this.#table, 'track'), this.#text(row, 'name')];
    // Several signals may share a post, but no two balises a place.
    const isAlike = (asset: Asset): boolean =>
      (!track || this.#text(row, 'track') === '' || this.#agrees(row, track, asset)) &&
      (this.#table.kind.startsWith('balise') || loosely(asset.name ?? '') === loosely(name));
    const asset = mileage === undefined ? undefined : this.#register.at(mileage).find(isAlike);
    return asset && { asset, shared: 'place' };
  }
}
