import { applyTable, previewTable } from '../apply-table/apply.ts';
import { knownListSchema } from '../apply-table/mappings.ts';
import { choicesSchema } from '../apply-table/sheets.ts';
import { method } from './method.ts';

/** The page's requests for applying a workbook or a CSV. The host has already handed over the file. */
export const TABLE_METHODS = {
  previewCsv: method(choicesSchema, ({ workspace, table, preferences }, choices) =>
    previewTable(workspace, table.file, choices, preferences.knownLists()),
  ),
  applyCsv: method(choicesSchema, ({ work, table, preferences }, choices) => {
    const { label, subject, notices, changed } = work.act((store) =>
      applyTable(store, table.file, choices, preferences.knownLists()),
    );
    return { label, subject, notices, changed };
  }),
  rememberList: method(knownListSchema, ({ preferences }, list) => preferences.rememberList(list) ?? null),
};
