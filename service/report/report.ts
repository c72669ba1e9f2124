import { html, raw } from 'hono/html';
import { requireMeta } from '../../db/file/meta.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { shortened } from '../../railml/plan/picture/text.ts';
import type { Job } from '../../railml/site/job.ts';
import type { Atlas } from '../plan/atlas.ts';
import { recordsByPlace } from '../site/records.ts';
import { listUnfinished } from '../site/unfinished.ts';
import { countDiffering, groupsWithTelegrams } from '../telegrams/overview.ts';
import { describedChanges } from '../views/changes.ts';
import { changedAssetsOf, changesSection, type ChangedAsset } from './changes.ts';
import { closedDefectsTable, findingsOf, type Findings } from './findings.ts';
import { firstPage } from './first-page.ts';
import { scopeOf, storedJob } from './job.ts';
import { heading } from './markup.ts';
import { pinAt, type Pin } from './pins.ts';
import { planSection } from './plan.ts';
import { openProblems, problemsSections } from './problems.ts';
import { recordsSection, unfinishedSection } from './records.ts';
import { REPORT_STYLE } from './style.ts';
import { telegramsSection } from './telegrams.ts';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
/** More changes than this would crowd out the findings. Each still has its mark on the plan. */
const MOST_CHANGES_PINNED = 25;

function pinsFor(model: SqlModel, { open, deviations }: Findings, changed: ChangedAsset[]): Pin[] {
  const pinned = changed.length > MOST_CHANGES_PINNED ? [] : changed;
  return [
    ...open.map(({ pin, node }) => pinAt(model, 'defect', pin, node)),
    ...deviations.map(({ pin, record }) => pinAt(model, 'deviation', pin, record.asset?.key ?? null)),
    ...pinned.map(({ pin, first }) => pinAt(model, 'change', pin, first.node)),
  ];
}

/** The hand-over report as one file that needs nothing else. `given` overrules what the workspace says of the job. */
export function* reportHtml(atlas: Atlas, who: string, given: Partial<Job> = {}): Generator<string> {
  const { model } = atlas;
  const scope = scopeOf(model, { ...storedJob(model), ...given });
  const changes = describedChanges(model);
  const [records, changed, unfinished] = [
    recordsByPlace(model),
    changedAssetsOf(model, changes),
    listUnfinished(model),
  ];
  const [findings, made] = [findingsOf(model, records), openProblems(model, 'new')];
  const telegrams = groupsWithTelegrams(model);
  const tally = {
    changedAssets: changed.length,
    newErrors: made.filter(({ severity }) => severity === 'error').length,
    unfinished: unfinished.length,
    differingTelegrams: countDiffering(telegrams),
  };

  yield '<!doctype html><html lang="en">';
  yield String(
    html`<head>
      <meta charset="utf-8" />
      <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
      <meta name="viewport" content="width=device-width" />
      <title>Hand-over report: ${shortened(scope.words.reference || requireMeta(model.db, 'source').name, 80)}</title>
      ${raw(`<style>${REPORT_STYLE}</style>`)}
    </head>`,
  );
  yield '<body><main>';
  yield* firstPage(model, scope, findings, tally, who);
  yield* planSection(atlas, scope, pinsFor(model, findings, changed));
  yield* changesSection(model, changed, changes);
  if (findings.closed.length > 0) {
    yield heading('Closed defects', findings.closed.length);
    yield* closedDefectsTable(model, findings.closed);
  }
  yield* recordsSection(model, records, findings.open);
  yield* telegramsSection(model, telegrams);
  yield* unfinishedSection(model, unfinished);
  yield* problemsSections(model, made);
  yield '</main></body></html>\n';
}
