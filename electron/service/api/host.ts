import { z } from 'zod';
import { exportSchema, exportTo, suggestedName } from '../transfer/export.ts';
import { method } from './method.ts';

const file = z.object({ path: z.string(), uploadedAs: z.string().optional() });

/** What only a host may ask for, with a path from its own dialog, upload or command line. */
export const HOST_METHODS = {
  open: method(file, (session, given) => session.open(given)),
  exportName: method(exportSchema, ({ workspace }, request) => suggestedName(workspace, request)),
  export: method(z.object({ request: exportSchema, path: z.string() }), ({ workspace }, { request, path }) =>
    exportTo(workspace, request, path),
  ),
};
