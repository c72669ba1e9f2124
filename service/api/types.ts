import type { Failure } from '../files/failures.ts';
import type { HOST_METHODS } from './host.ts';
import type { Method } from './method.ts';
import type { PAGE_METHODS } from './page.ts';

export type { Progress } from '../../db/file/create.ts';
export type { FindingFilter } from '../../db/queries/findings.ts';
export type { Filter, Query, State } from '../../db/queries/table-sql.ts';
export type { Frame } from '../plan/frame.ts';
export type { Pointed } from '../plan/pointing.ts';
export type { Neighbour, Selection } from '../plan/selection.ts';
export type { SheetName } from '../plan/sheets.ts';
export type { Arrival, Choice, Question, Subject } from '../update-and-merge/review.ts';
export type { Backup } from '../files/backups.ts';
export type { Failure } from '../files/failures.ts';
export type { Settings } from '../files/preferences.ts';
export type { Opened } from '../session/session.ts';
export type { DescribedRecord } from '../site/records.ts';
export type { DescribedDefect } from '../site/defects.ts';
export type { Sight } from '../site/sights.ts';
export type { Subject as SiteSubject } from '../site/subject.ts';
export type { RecordDraft, Unfinished } from '../site/unfinished.ts';
export type { Stop, Walk } from '../site/walk.ts';
export type { DescribedTelegram, TelegramWords } from '../telegrams/describe.ts';
export type { PreviewRow } from '../telegrams/preview.ts';
export type { Span } from '../plan/spans.ts';
export type { Plan as TablePreview } from '../apply-table/apply.ts';
export type { Layout } from '../apply-table/layout.ts';
export type { Remark } from '../apply-table/remarks.ts';
export type { Choices } from '../apply-table/sheets.ts';
export type { ExportRequest } from '../import-export/export.ts';
export type { Written } from '../import-export/remember.ts';
export type { DescribedCandidate as Candidate } from '../views/candidates.ts';
export type { DescribedChange } from '../views/changes.ts';
export type { TableProfile } from '../views/columns.ts';
export type { Detail } from '../views/detail.ts';
export type { Related } from '../views/related.ts';
export type { GroupView, Member } from '../views/members.ts';
export type { Problem, ProblemEntry, ProblemGroup } from '../views/problems.ts';
export type { Page, Row, Target, Targets } from '../views/rows.ts';
export type { Status } from '../views/status.ts';
export type Caller = 'page' | 'host';
export type Reply<T> = { ok: true; value: T } | { ok: false; failure: Failure };

export type PageApi = typeof PAGE_METHODS;
export type HostApi = typeof HOST_METHODS;
export type ArgumentsOf<M> = M extends Method<infer A, unknown> ? A : never;
export type ResultOf<M> = M extends { run: (...args: never[]) => infer R } ? Awaited<R> : never;

/** The host methods that take a file from the user. */
export type FileUse = 'open' | 'csv' | 'update' | 'merge' | 'schema' | 'schemaFolder';

/** What the menu, the system or a shortcut can ask the page to do. */
export type Command =
  | 'open'
  | 'open-given'
  | 'close'
  | 'export-railml'
  | 'export-workbook'
  | 'export-csv'
  | 'export-report'
  | 'apply-csv'
  | 'update'
  | 'merge'
  | 'save-copy'
  | 'schema'
  | 'telegrams'
  | 'backups'
  | 'undo'
  | 'redo'
  | 'search'
  | 'near'
  | 'settings'
  | 'help';
