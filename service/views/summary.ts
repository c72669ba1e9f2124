import { requireMeta } from '../../db/file/meta.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { keptElements, partsOfFile } from '../../db/queries/contents.ts';
import { countAssets, type Counts } from '../../db/queries/tables.ts';
import type { Version } from '../../railml/version.ts';

/** What an import found. */
export interface Summary {
  version: Version;
  encoding: string;
  counts: Counts;
  warnings: string[];
  parts: string[];
  /** Elements that are kept and exported, but have no table. */
  kept: Record<string, number>;
}

export function summaryOf(model: SqlModel): Summary {
  const { db, dialect } = model;
  return {
    version: dialect.version,
    encoding: dialect.encoding,
    counts: countAssets(model),
    warnings: requireMeta(db, 'warnings'),
    parts: partsOfFile(db),
    kept: Object.fromEntries(keptElements(db)),
  };
}
