// Tells which kind of asset a sheet lists.
import { sort, sum } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { columnsOf, kindsWithName } from '../../db/queries/tables.ts';
import { DECLARED, KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { assetsWithId } from '../views/find.ts';
import { keyCalled } from './columns.ts';
import { cellText } from './grid.ts';
import { isIdHeading, type Headed } from './heading.ts';
import { loosely } from './targets.ts';

const ROWS_SAMPLED = 12;

export function kindNamed(sheet = ''): Kind | undefined {
  return KINDS.find((kind) => [kind, DECLARED[kind].many].some((name) => loosely(name) === loosely(sheet)));
}

/** The kind of the first asset that the sheet has the id of. */
export function kindByIds(model: SqlModel, { headings, rows }: Headed): Kind | undefined {
  const index = headings.findIndex(isIdHeading);
  for (const { cells } of index < 0 ? [] : rows.slice(0, 1000)) {
    const [asset] = assetsWithId(model, cellText(cells[index]).trim());
    if (asset) return asset.kind;
  }
  return undefined;
}

/**
 * Each name of an asset speaks for its kind, as does each of its headings, and a title that names it. Undefined
 * where that leaves several. Every list names tracks, so their names tell nothing.
 */
export function kindByWords(model: SqlModel, { headings, rows, above }: Headed, sheet = ''): Kind | undefined {
  const texts = new Set(rows.slice(0, ROWS_SAMPLED).flatMap(({ cells }) => cells.slice(0, 8).map(cellText)));
  const named = [...texts].filter((text) => /\p{L}/u.test(text)).flatMap((text) => kindsWithName(model.db, text));
  const title = loosely([sheet, ...above.flatMap(({ cells }) => cells)].join(' '));
  const scoreOf = (kind: Kind): number => {
    const fields = columnsOf(model, kind);
    const byHeadings = headings.filter((heading) => keyCalled(fields, heading)).length;
    const byNames = kind === 'tracks' ? 0 : sum(named, (each) => Number(each === kind));
    return (
      byNames + byHeadings + Number(byHeadings === fields.length) + Number(title.includes(loosely(DECLARED[kind].many)))
    );
  };
  const [best, next] = sort(
    KINDS.map((kind) => ({ kind, score: scoreOf(kind) })),
    ({ score }) => -score,
  );
  return best?.score === next?.score ? undefined : best?.kind;
}
