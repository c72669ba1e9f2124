import type { Workspace } from '../../db/workspace.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Xy } from '../../railml/plan/geometry.ts';
import { figure } from '../../railml/plan/picture/figures.ts';
import type { Side } from '../../railml/plan/scene.ts';
import { withAtlas, type Atlas } from './atlas.ts';
import { facingOnPlan, itemsOn, leanOnPlan, sideOf } from './items.ts';
import { notesOnPaper } from './notes.ts';
import type { Sheet } from './sheets.ts';

interface SheetJson {
  name: string;
  lines: { element: string; points: Xy[] }[];
  symbols: { id: string | null; kind: Kind; x: number; y: number; side: Side; facing: Side }[];
  bridges: { x: number; y: number }[];
  notes: string[];
}

function sheetJson(atlas: Atlas, sheet: Sheet): SheetJson {
  const [{ model }, drawing] = [atlas, atlas.drawingOf(sheet)];
  const items = itemsOn(model, drawing, [...drawing.courses.keys()]).sort((a, b) => a.key - b.key);
  model.preloadAssets(items.map(({ key }) => key));
  const rounded = ({ x, y }: { x: number; y: number }): { x: number; y: number } => ({ x: figure(x), y: figure(y) });
  return {
    name: sheet.label,
    lines: [...drawing.courses.values()]
      .sort((a, b) => a.element.key - b.element.key)
      .map(({ element, line }) => ({
        element: element.id,
        points: line.points.map(([x, y]) => [figure(x), figure(y)]),
      })),
    symbols: items.map((item) => ({
      id: model.asset(item.key)?.id ?? null,
      kind: item.kind,
      ...rounded(item),
      side: sideOf(model, item) || leanOnPlan(model, item),
      facing: facingOnPlan(model, item),
    })),
    bridges: drawing.fixtures.filter(({ type }) => type === 'bridge').map(rounded),
    notes: notesOnPaper(model, sheet, drawing),
  };
}

/** The computed plan, as `trackside plan --json` prints it. */
export function planJson(workspace: Workspace, name?: string): Promise<{ sheets: SheetJson[] }> {
  return withAtlas(
    () => workspace,
    (atlas) => ({ sheets: atlas.sheetsCalled(name).map((sheet) => sheetJson(atlas, sheet)) }),
  );
}
