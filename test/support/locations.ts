// Reads an asset's locations straight from railML text, so that a test need not ask Trackside where it put it.
import { XMLParser } from 'fast-xml-parser';

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '',
  removeNSPrefix: true,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});
const number = (text) => (text === undefined ? undefined : Number(text));

/** By id: each location as { element, pos, share, system, measure, isNormal }. */
export function locationsIn(xml) {
  const found = new Map();
  const visit = (tag, node, track) => {
    if (track && (tag === 'signal' || tag === 'balise'))
      found.set(node.id, [
        { element: track, pos: number(node.pos), measure: number(node.absPos), isNormal: node.dir === 'up' },
      ]);
    else if (node.spotLocation)
      found.set(
        node.id,
        node.spotLocation.map((spot) => ({
          element: spot.netElementRef,
          pos: number(spot.pos),
          share: number(spot.intrinsicCoord),
          system: spot.linearCoordinate?.[0].positioningSystemRef,
          measure: number(spot.linearCoordinate?.[0].measure),
          isNormal: spot.applicationDirection === 'normal',
        })),
      );
    for (const [name, children] of Object.entries(node))
      for (const child of Array.isArray(children) ? children : [])
        if (typeof child === 'object') visit(name, child, tag === 'track' ? node.id : track);
  };
  visit('', parser.parse(xml), undefined);
  return found;
}
