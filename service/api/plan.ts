import { z } from 'zod';
import { countUnplaced } from '../../db/queries/plan.ts';
import { withAtlas, type Atlas } from '../plan/atlas.ts';
import type { Drawing } from '../plan/drawing.ts';
import { frameOf } from '../plan/frame.ts';
import { placePointedAt, placesOfMileage } from '../plan/pointing.ts';
import { diagramFrame, diagramPlace, diagramScene, diagramSheets } from '../plan/released.ts';
import { sceneOf } from '../plan/scene.ts';
import { selectionOf } from '../plan/selection.ts';
import { spansOnPlan } from '../plan/spans.ts';
import { method, type Method } from './method.ts';
import { key, none, text } from './schemas.ts';

const onSheet = z.object({ sheet: text });
const between = onSheet.extend({ left: z.number(), right: z.number() });
const positive = z.number().positive();

function planView<A, R>(schema: z.ZodType<A>, read: (atlas: Atlas, args: A) => R): Method<A, Promise<R>> {
  return method(schema, (session, args) =>
    withAtlas(
      () => session.workspace,
      (atlas) => read(atlas, args),
    ),
  );
}

function drawingOf(atlas: Atlas, { sheet }: { sheet: string }): Drawing {
  return atlas.drawingOf(atlas.sheetWithId(sheet));
}

/** The page's requests for the track plan. */
export const PLAN_METHODS = {
  planSheets: planView(none, (atlas) => ({
    sheets: atlas.sheets().map(({ id, label, type, line, hasFaults }) => ({ id, label, type, line, hasFaults })),
    unplaced: countUnplaced(atlas.model.db),
  })),
  planFrame: planView(onSheet, (atlas, { sheet }) => frameOf(atlas, sheet)),
  planScene: planView(
    between.extend({ scale: positive, miles: z.enum(['yards', 'chains']).optional() }),
    (atlas, args) => sceneOf(atlas.model, drawingOf(atlas, args), args),
  ),
  planSelection: planView(onSheet.extend({ key }), (atlas, args) => selectionOf(atlas, args.key, args.sheet)),
  planPlace: planView(
    onSheet.extend({ x: z.number(), y: z.number(), within: positive, squeeze: positive }),
    (atlas, args) => placePointedAt(atlas.model, drawingOf(atlas, args), args),
  ),
  planMileage: planView(onSheet.extend({ mileage: z.number(), near: z.number() }), (atlas, args) =>
    placesOfMileage(atlas.model, drawingOf(atlas, args), args.mileage, args.near),
  ),
  planSpans: planView(
    onSheet.extend({ spans: z.array(z.object({ element: key, from: z.number(), to: z.number() })) }),
    (atlas, { spans, sheet }) => spansOnPlan(atlas, spans, sheet),
  ),

  diagramSheets: planView(none, diagramSheets),
  diagramFrame: planView(onSheet, (atlas, { sheet }) => diagramFrame(atlas, sheet)),
  diagramScene: planView(between.extend({ perPixel: positive }), diagramScene),
  diagramPlace: planView(onSheet.extend({ key }), (atlas, args) => diagramPlace(atlas, args.key, args.sheet)),
};
