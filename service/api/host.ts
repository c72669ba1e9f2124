import { z } from 'zod';
import { exportSchema, exportTo, keepAs, suggestedName } from '../import-export/export.ts';
import { method } from './method.ts';

const file = z.object({ path: z.string(), uploadedAs: z.string().optional() });

/** What only a host may ask for, with a path from its own dialog, upload or command line. */
export const HOST_METHODS = {
  open: method(file, (session, given) => session.open(given)),
  csv: method(file, ({ table, task }, given) => task.run(() => table.load(given))),
  schema: method(file, ({ schema }, given) => schema.choose(given)),
  schemaFolder: method(file, ({ schema }, given) => schema.choose(given)),
  update: method(file, (session, given) => session.review.begin('update', given)),
  merge: method(file, (session, given) => session.review.begin('merge', given)),
  exportName: method(exportSchema, ({ workspace }, request) => suggestedName(workspace, request)),
  export: method(z.object({ request: exportSchema, path: z.string() }), ({ work }, { request, path }) =>
    exportTo(work.workspace, request, path, work.who),
  ),
  /** Gives a file that the host has printed the same care as an export. */
  keep: method(z.object({ printed: z.string(), path: z.string() }), (_session, { printed, path }) =>
    keepAs(printed, path),
  ),
};
