import type { Values } from '../catalogue/field.ts';
import { numberOf, round, textOf } from '../catalogue/values.ts';
import type { Graph, Node } from '../model.ts';
import type { NetElement } from './element.ts';
import type { Point } from './types.ts';

/** Where an asset is, worked out from whichever forms its file uses. */
export interface Position {
  element: NetElement | undefined;
  share: number | null;
  offset: number | null;
  /** In metres. */
  mileage: number | null;
  isMileageStated: boolean;
  system: string | undefined;
}

export const NOWHERE: Position = {
  element: undefined,
  share: null,
  offset: null,
  mileage: null,
  isMileageStated: false,
  system: undefined,
};

export function elementOf(model: Graph, host: number | null, values: Values): NetElement | undefined {
  const id = textOf(values['netElementRef']);
  return id === null ? model.topology.element(host) : model.topology.elementWithId(id);
}

/** The stated mileage in metres. */
export function statedMileage(model: Graph, values: Values): number | null {
  const measure = numberOf(values['measure']);
  return measure === null ? null : round(measure * model.topology.scale(textOf(values['positioningSystemRef'])), 6);
}

export function positionAt(element: NetElement, share: number, system: string | undefined = element.system): Position {
  const mileage = element.mileageAt(share, system);
  const offset = element.length === null ? null : round(share * element.length, 6);
  return {
    element,
    share,
    offset,
    mileage: mileage === null ? null : round(mileage, 3),
    isMileageStated: false,
    system,
  };
}

export function positionOf(model: Graph, node: Pick<Node, 'host'>, values: Values): Position {
  const element = elementOf(model, node.host, values);
  const mileage = statedMileage(model, values);
  const system = textOf(values['positioningSystemRef']) ?? element?.system;
  const stated = mileage === null ? {} : { mileage, isMileageStated: true };
  if (!element) return { ...NOWHERE, system, ...stated };

  const pos = numberOf(values['pos']);
  const intrinsic = numberOf(values['intrinsicCoord']);
  let share = pos !== null && element.length !== null ? (pos - element.start) / element.length : null;
  // Without a stated length, intrinsicCoord is often a share of the drawing, so the mileage goes first.
  share ??= element.hasStatedLength ? intrinsic : null;
  share ??= (mileage === null ? null : element.sharesAt(mileage, system)[0]) ?? intrinsic;
  const position = share === null ? { ...NOWHERE, element, system } : positionAt(element, share, system);
  return { ...position, ...stated, offset: pos === null ? position.offset : pos - element.start };
}

export function pointOf(place: {
  element: number | NetElement | null | undefined;
  offset: number | null;
}): Point | null {
  const element = typeof place.element === 'number' ? place.element : place.element?.key;
  return element === undefined || place.offset === null ? null : { element, offset: place.offset };
}
