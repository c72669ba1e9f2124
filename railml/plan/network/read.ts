import { greatest } from 'd3-array';
import type { Asset, Model } from '../../model.ts';
import type { NetElement } from '../../position/element.ts';
import { isRailml2 } from '../../version.ts';
import { addHandsByShape, findSides, openSides, straightestByShape } from './bearings.ts';
import type { Leg, Network } from './network.ts';
import type { ShapeOf } from './shapes.ts';
import { surveyRailml2, type Viewpoint } from './survey-railml2.ts';
import { surveyRailml3 } from './survey-railml3.ts';
import { Survey } from './survey.ts';

/** What a network is read from. */
export interface Railway {
  model: Model;
  elements: NetElement[];
  /** The switches and crossings on those elements. */
  switches: Asset[];
  shapeOf: ShapeOf;
}

/** Metres up to which an edge between the branches of two switches is taken for a crossover. */
const LONGEST_CROSSOVER = 150;

/** Makes one edge of all that follow each other without a switch between them. */
function joinPlainLine(network: Network): void {
  const gone = new Set<unknown>();
  for (const junction of network.junctions) {
    const [a, b, third] = junction.legs;
    const isPlain = junction.assets.length === 0 && junction.station === undefined;
    if (!a || !b || third || !isPlain || a.edge === b.edge || a.way !== b.way || a.side === b.side) continue;
    const [kept, taken] = a.edge.pieces.length >= b.edge.pieces.length ? [a, b] : [b, a];
    const [edge, other] = [kept.edge, taken.edge];
    if ((edge.end === kept) !== (other.start === taken)) other.reverse();
    if (edge.end === kept) {
      edge.pieces.push(...other.pieces);
      edge.end = other.end;
    } else {
      edge.pieces.unshift(...other.pieces);
      edge.start = other.start;
    }
    for (const leg of edge.legs) leg.edge = edge;
    gone.add(junction).add(other);
  }
  network.junctions = network.junctions.filter((junction) => !gone.has(junction));
  network.edges = network.edges.filter((edge) => !gone.has(edge));
}

function leadsAside({ edge, far }: Leg): boolean {
  const endsSoon = far.junction.legs.length === 1 || far.siblings.length > 1;
  return far.isBranch === true || (endsSoon && edge.metres < LONGEST_CROSSOVER);
}

/** Where the file does not say which leg of a switch runs straight on, it is the one that looks most like a line. */
function chooseStraightLegs({ junctions }: Network, shapeOf: ShapeOf): void {
  for (const { legs } of junctions.filter(({ isCrossing }) => !isCrossing)) {
    for (const { siblings } of legs) {
      if (siblings.length < 2 || siblings.some(({ isBranch }) => isBranch !== undefined)) continue;
      const [through, another] = siblings.filter((leg) => !leadsAside(leg));
      const straight =
        (another ? undefined : through) ??
        straightestByShape(siblings, shapeOf) ??
        greatest(siblings, ({ edge }) => edge.metres);
      for (const leg of siblings) leg.isBranch = leg !== straight;
    }
  }
}

/** The network as the file states it. */
export function surveyNetwork({ model, elements, switches, shapeOf }: Railway, viewpoint: Viewpoint): Network {
  const survey = new Survey((system) => model.topology.line(system).scale);
  if (isRailml2(model.dialect.version)) surveyRailml2(model, survey, elements, switches, viewpoint);
  else
    surveyRailml3(
      model,
      survey,
      elements,
      switches.flatMap(({ key }) => model.node(key) ?? []),
    );
  const { network, unsided } = survey.finish();
  for (const junction of unsided) findSides(junction, shapeOf);
  joinPlainLine(network);
  return network;
}

/** The same with what coordinates and common sense add, where the file leaves switches open. */
export function completeNetwork(railway: Railway, viewpoint: Viewpoint): Network {
  const network = surveyNetwork(railway, viewpoint);
  if (network.junctions.some((junction) => !junction.isCrossing && openSides(junction).length > 0))
    addHandsByShape(network, railway.shapeOf);
  chooseStraightLegs(network, railway.shapeOf);
  return network;
}
