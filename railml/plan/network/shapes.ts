import { greatest } from 'd3-array';
import type { Model } from '../../model.ts';
import { referringNodes } from '../../nodes.ts';
import type { NetElement } from '../../position/element.ts';
import { childNamed, childrenNamed, descendants, numberAttribute, type XmlElement } from '../../xml/element.ts';
import { parseElement } from '../../xml/parse.ts';
import { Polyline, type Xy } from '../geometry.ts';

// How elements run on the file's map. Few files need that, so it is read from the XML and is not in the index.

/** An element's line, with y downwards as on a plan, and the distances along it at which known shares lie. */
export interface Shape {
  line: Polyline;
  shares: number[];
  distances: number[];
}

export type ShapeOf = (element: NetElement) => Shape | undefined;

type Corner = [share: number, point: Xy];

function shapeThrough(corners: Corner[]): Shape | undefined {
  const inOrder = corners.filter(([, point]) => point.every(Number.isFinite)).sort((a, b) => a[0] - b[0]);
  const points = inOrder.map(([, [x, y]]): Xy => [x, -y]);
  const line = new Polyline(points);
  if (line.length === 0) return undefined;
  return {
    line,
    shares: inOrder.map(([share]) => share),
    distances: points.map((point) => line.nearest(point).distance),
  };
}

export function shapeAlong(line: Polyline): Shape | undefined {
  return line.length > 0 ? { line, shares: [0, 1], distances: [0, line.length] } : undefined;
}

function figuresIn(text: string | undefined): number[] {
  return (text ?? '').trim().split(/\s+/).map(Number);
}

function cornersOfNetElement(xml: XmlElement): Corner[] {
  return childrenNamed(xml, 'associatedPositioningSystem')
    .flatMap((system) => childrenNamed(system, 'intrinsicCoordinate'))
    .flatMap((corner): Corner[] => {
      const [share, point] = [numberAttribute(corner, 'intrinsicCoord'), childNamed(corner, 'geometricCoordinate')];
      return share === null ? [] : [[share, [numberAttribute(point, 'x') ?? NaN, numberAttribute(point, 'y') ?? NaN]]];
    });
}

function cornersOfTrack(xml: XmlElement, { start, length }: NetElement): Corner[] {
  return [...descendants(xml)].flatMap((place): Corner[] => {
    const [x = NaN, y = NaN] = figuresIn(childNamed(place, 'geoCoord')?.attributes['coord']);
    const pos = numberAttribute(place, 'pos');
    return pos === null || !length ? [] : [[(pos - start) / length, [x, y]]];
  });
}

/** The GML line of a track that lies on this element alone. */
function shapeOfTrack(model: Model, element: NetElement): Shape | undefined {
  const tracks = referringNodes(model, element.id, 'netElementRef', 'track');
  const track = tracks.find(({ details }) => details.stretches?.length === 1);
  const [, attributes = '', list] =
    /<(?:\w+:)?posList([^>]*)>([^<]*)/.exec(model.sourceXml(track?.key ?? -1) ?? '') ?? [];
  const [figures, size] = [figuresIn(list), /srsDimension\s*=\s*["']3/.test(attributes) ? 3 : 2];
  const points = figures.flatMap((x, index): Xy[] => (index % size === 0 ? [[x, -(figures[index + 1] ?? NaN)]] : []));
  return shapeAlong(new Polyline(points.filter((point) => point.every(Number.isFinite))));
}

function shapeOnMap(model: Model, element: NetElement): Shape | undefined {
  const text = model.sourceXml(element.key);
  if (text === null || !/geo(Coord|metricCoordinate)/.test(text)) return shapeOfTrack(model, element);
  const xml = parseElement(text, model.dialect);
  return shapeThrough(element.node.tag === 'track' ? cornersOfTrack(xml, element) : cornersOfNetElement(xml));
}

/** The shapes on the map, or those of a drawing that has more of these elements. */
export function bestShapes(model: Model, elements: NetElement[], drawings: Map<number, Shape>[]): ShapeOf {
  const onMap = new Map<number, Shape | undefined>(
    elements.map((element) => [element.key, shapeOnMap(model, element)]),
  );
  const best = greatest([onMap, ...drawings], (shapes) => elements.filter(({ key }) => shapes.get(key)).length);
  return ({ key }) => best?.get(key);
}
