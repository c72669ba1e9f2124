// Chooses the sheets of a file that are to be applied.
import { greatest } from 'd3-array';
import { z } from 'zod';
import type { SqlModel } from '../../db/index/model.ts';
import { shortList } from '../../railml/catalogue/display.ts';
import { DECLARED, KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { Refusal } from '../../railml/refusal.ts';
import { ABOUT_SHEET } from '../workbook/frame.ts';
import { LIST_SHEETS } from '../workbook/list-sheets.ts';
import { keyCalled } from './columns.ts';
import type { Grid, TableFile } from './grid.ts';
import { findHeadings, type Headed } from './heading.ts';
import { kindByIds, kindByWords, kindNamed } from './kinds.ts';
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
  isKindAssumed: boolean;
  /** What stands in the way of reading any row. */
  faults: string[];
}

const OWN_LISTS = [...LIST_SHEETS, ABOUT_SHEET];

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

  kindOf(headed: Headed, { name }: Grid): Kind | undefined {
    const known = kindByIds(this.#model, headed) ?? listWith(this.#known, headed.headings)?.kind ?? kindNamed(name);
    return known ?? kindByWords(this.#model, headed, name);
  }

  read(grid: Grid): ChosenSheet | undefined {
    const { kind: chosen, likelyKind = 'balises', headingRow, unmatched } = this.#choices;
    const headed = findHeadings(
      grid.rows,
      this.#knownTo(chosen ? [chosen] : KINDS),
      grid.name !== undefined,
      headingRow,
    );
    if (!headed) return undefined;
    const kind = chosen ?? this.kindOf(headed, grid);
    const faults =
      !kind && unmatched === 'add' ? ['The list does not show which kind of asset it has. Name the kind.'] : [];
    return { ...headed, grid, kind: kind ?? likelyKind, isKindAssumed: !kind, faults };
  }

  /** A cover sheet has few rows and no known headings, and another kind's list has other assets. */
  likeliest(sheets: ChosenSheet[]): ChosenSheet | undefined {
    if (sheets.length < 2) return sheets[0];
    const best = greatest(sheets, (sheet) => {
      const known = sheet.headings.filter(this.#knownTo([sheet.kind])).length;
      const isOfKind = (this.kindOf(sheet, sheet.grid) ?? sheet.kind) === sheet.kind;
      const size = Math.log10(1 + sheet.rows.length * sheet.headings.length);
      return sheet.rows.length === 0 ? -1 : known + size + (isOfKind && known > 0 ? 5 : 0);
    });
    // Two revisions of one list look alike, and so do two stations' lists.
    const isAlike = (sheet: ChosenSheet): boolean =>
      sheet.rows.length > 0 &&
      sheet.headings.join() === best?.headings.join() &&
      (this.kindOf(sheet, sheet.grid) ?? best.kind) === best.kind;
    const alike = sheets.filter(isAlike).map(({ grid }) => `"${grid.name}"`);
    if (alike.length > 1)
      best?.faults.push(`The sheets ${shortList(alike)} have the same headings. Choose the one that is meant.`);
    return best;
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
