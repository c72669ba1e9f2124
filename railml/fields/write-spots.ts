import type { Values } from '../catalogue/field.ts';
import { plainNumber } from '../catalogue/values.ts';
import { otherSpotsOf, readSpot, SPOT_KEYS } from '../position/spots.ts';
import type { XmlEditor } from '../xml/editor.ts';
import { childNamed } from '../xml/element.ts';
import { locate } from './locate.ts';
import { otherSpotElements } from './read.ts';

const IN_COORDINATE = ['positioningSystemRef', 'measure'];

/** Makes an asset's further locations say what is wanted. They are never added, and go only with the main one. */
export function writeOtherSpots(editor: XmlEditor, wanted: Values): void {
  const count = otherSpotElements(editor.root).length;
  if (count === 0 || editor.root.name === 'track') return;
  const isCleared = !wanted['netElementRef'] && locate(editor.root, ['spotLocation'])?.attributes['netElementRef'];
  const spots = otherSpotsOf(wanted);
  for (let index = count - 1; index >= 0; index--) {
    const [element, spot] = [otherSpotElements(editor.root)[index], spots[index]];
    if (element && isCleared) editor.remove(element);
    if (!element || !spot || isCleared) continue;
    const stated = readSpot(element);
    for (const key of SPOT_KEYS.filter((each) => stated[each] !== spot[each])) {
      const [current, value = null] = [otherSpotElements(editor.root)[index], spot[key]];
      const holder = IN_COORDINATE.includes(key) ? childNamed(current, 'linearCoordinate') : current;
      if (holder) editor.setAttribute(holder, key, typeof value === 'number' ? plainNumber(value) : value);
    }
  }
}
