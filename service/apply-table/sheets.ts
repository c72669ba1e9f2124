// Chooses the sheets of a file that are to be applied, and tells the kind of asset in each.
import { greatest, sum } from 'd3-array';
import { z } from 'zod';
import type { SqlModel } from '../../db/index/model.ts';
import { columnsOf, kindsWithName } from '../../db/queries/tables.ts';
import { shortList } from '../../railml/catalogue/display.ts';
import { DECLARED, KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { Refusal } from '../../railml/refusal.ts';
import { assetsWithId } from '../views/find.ts';
import { ABOUT_SHEET } from '../workbook/frame.ts';
import { LIST_SHEETS } from '../workbook/list-sheets.ts';
import { keyCalled } from './columns.ts';
import { cellText, type Grid, type TableFile } from './grid.ts';
import { findHeadings, isIdHeading, type Headed } from './heading.ts';
import { listFields } from './list-fields.ts';
import { entryFor, listWith, mappingSchema, type KnownList } from './mappings.ts';
import { MATCH_KEYS } from './match.ts';
import { loosely } from './targets.ts';

/** What the user has said about a file. Whatever is left out is worked out from it. */
export const choicesSchema = z.object({
  kind: z.enum(KINDS).optional(),
  /** The table on screen, for a list that gives no sign of its kind. */
  likelyKind: z.enum(KINDS).optional(),
  sheet: z.string().optional(),
  headingRow: z.number().int().positive().optional(),
  mapping: mappingSchema.optional(),
  match: z.enum(MATCH_KEYS).optional(),
  /** What becomes of the rows that match nothing. Left out, they are faults. */
  unmatched: z.enum(['add', 'skip']).optional(),
  /** For new groups whose rows do not say. */
  countryID: z.string().optional(),
  spacing: z.string().optional(),
  /** The cells to apply although they undo a later edit. */
  chosen: z.union([z.array(z.string()), z.literal('all')]).optional(),
});
export type Choices = z.infer<typeof choicesSchema>;

export interface ChosenSheet extends Headed {
  grid: Grid;
  kind: Kind;
}

const OWN_LISTS = [...LIST_SHEETS, ABOUT_SHEET];
const ROWS_SAMPLED = 12;

function kindNamed(sheet = ''): Kind | undefined {
  return KINDS.find((kind) => [kind, DECLARED[kind].many].some((name) => loosely(name) === loosely(sheet)));
}

/** A country's workbook is large, so the sheets that are plainly about something else stay packed. */
export function isWorthReading(name: string, { kind, sheet }: Choices): boolean {
  return sheet !== undefined || kind === undefined || (kindNamed(name) ?? kind) === kind;
}

class SheetChooser {
  readonly #model: SqlModel;
  readonly #choices: Choices;
  readonly #known: KnownList[];

  constructor(model: SqlModel, choices: Choices, known: KnownList[]) {
    [this.#model, this.#choices, this.#known] = [model, choices, known];
  }

  /** Tells the headings that mean something for one of these kinds. */
  #knownTo(kinds: readonly Kind[]): (heading: string) => boolean {
    const fields = kinds.map((kind) => listFields(this.#model, kind));
    const mappings = [
      this.#choices.mapping,
      ...this.#known.map((list) => (kinds.includes(list.kind) ? list.mapping : {})),
    ];
    return (heading) =>
      mappings.some((mapping) => entryFor(mapping, heading)) || fields.some((own) => keyCalled(own, heading));
  }

  /** The kind of the first asset that the sheet has the id of. */
  #kindByIds({ headings, rows }: Headed): Kind | undefined {
    const index = headings.findIndex(isIdHeading);
    for (const { cells } of index < 0 ? [] : rows.slice(0, 1000)) {
      const [asset] = assetsWithId(this.#model, cellText(cells[index]).trim());
      if (asset) return asset.kind;
    }
    return undefined;
  }

  /** Each name of an asset and each heading of a kind speaks for it. Tracks are named in every list, and so count less. */
  #kindByWords({ headings, rows }: Headed): Kind {
    const texts = new Set(rows.slice(0, ROWS_SAMPLED).flatMap(({ cells }) => cells.slice(0, 8).map(cellText)));
    const named = [...texts]
      .filter((text) => /\p{L}/u.test(text))
      .flatMap((text) => kindsWithName(this.#model.db, text));
    const scoreOf = (kind: Kind): number => {
      const fields = columnsOf(this.#model, kind);
      const byNames = sum(named, (each) => (each === kind ? (kind === 'tracks' ? 0.02 : 1) : 0));
      const byHeadings = headings.filter((heading) => keyCalled(fields, heading)).length;
      const inDoubt = byHeadings / fields.length + (kind === this.#choices.likelyKind ? 0.3 : 0);
      return byNames + byHeadings + inDoubt / 2;
    };
    return greatest(KINDS, scoreOf) ?? 'balises';
  }

  kindOf(headed: Headed, { name }: Grid): Kind {
    return (
      this.#kindByIds(headed) ??
      listWith(this.#known, headed.headings)?.kind ??
      kindNamed(name) ??
      this.#kindByWords(headed)
    );
  }

  read(grid: Grid): ChosenSheet | undefined {
    const { kind, headingRow } = this.#choices;
    const headed = findHeadings(grid.rows, this.#knownTo(kind ? [kind] : KINDS), grid.name !== undefined, headingRow);
    return headed && { ...headed, grid, kind: kind ?? this.kindOf(headed, grid) };
  }

  /** A cover sheet has few rows and no known headings, and another kind's list has other assets. */
  likeliest(sheets: ChosenSheet[]): ChosenSheet | undefined {
    if (sheets.length < 2) return sheets[0];
    return greatest(sheets, (sheet) => {
      const known = sheet.headings.filter(this.#knownTo([sheet.kind])).length;
      const isOfKind = this.kindOf(sheet, sheet.grid) === sheet.kind;
      const size = Math.log10(1 + sheet.rows.length * sheet.headings.length);
      return sheet.rows.length === 0 ? -1 : known + size + (isOfKind && known > 0 ? 5 : 0);
    });
  }
}

/** The sheets that could be applied. The lists in a workbook of ours are only there to be read. */
export function gridsOffered({ grids, mark }: TableFile): Grid[] {
  return grids.filter(({ name = '', rows }) => rows.length > 0 && !(mark && OWN_LISTS.includes(name)));
}

function gridNamed(file: TableFile, name: string): Grid {
  const grid = file.grids.find((each) => loosely(each.name ?? '') === loosely(name));
  const names = gridsOffered(file).flatMap((each) => each.name ?? []);
  if (grid) return grid;
  throw new Refusal(`${file.name} has no sheet "${name}".${names.length > 0 ? ` It has ${shortList(names)}.` : ''}`);
}

/** The sheet that was asked for, or else all those that are named after a kind, or else the likeliest. */
export function chooseSheets(model: SqlModel, file: TableFile, choices: Choices, known: KnownList[]): ChosenSheet[] {
  const chooser = new SheetChooser(model, choices, known);
  const offered = gridsOffered(file);
  const { sheet, kind, headingRow } = choices;
  const ours = offered.filter(({ name }) => kindNamed(name) && kindNamed(name) === (kind ?? kindNamed(name)));
  const visible = offered.filter(({ isHidden }) => !isHidden);
  const read = (grids: Grid[]): ChosenSheet[] => grids.flatMap((grid) => chooser.read(grid) ?? []);
  const named = read(sheet === undefined ? ours : [gridNamed(file, sheet)]);
  const sheets = named.length > 0 || sheet !== undefined ? named : [chooser.likeliest(read(visible)) ?? []].flat();
  if (sheets.length > 0) return sheets;
  if (headingRow !== undefined) throw new Refusal(`Row ${headingRow} of ${file.name} is empty, so it has no headings.`);
  throw new Refusal(`${file.name} has no sheet with ${kind ? DECLARED[kind].many.toLowerCase() : 'a table'} in it.`);
}
