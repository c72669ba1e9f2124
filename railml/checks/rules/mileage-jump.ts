import { counted, metres } from '../../catalogue/display.ts';
import { round } from '../../catalogue/values.ts';
import type { Node } from '../../nodes.ts';
import type { NetElement } from '../../position/element.ts';
import { extentOf } from '../../position/extent.ts';
import type { HiddenJump } from '../../position/mileage.ts';
import { kmText } from '../../position/names.ts';
import type { CheckedModel } from '../checked-model.ts';
import type { Rule } from '../rule.ts';
import { hasImplausibleUnit } from './mileage-unit.ts';

interface Found extends HiddenJump {
  element: NetElement;
  system: string;
}

const UNMEASURED =
  'The file’s net elements have no lengths, and its mileage does not add up with the lengths of its tracks. Between known points, a km is uncertain.';

/** Each jump is reported once: on the track that it lies in, or on its net element where there is none. */
function jumpsReportedOn(model: CheckedModel, node: Node): Found[] {
  const own = node.tag === 'netElement' ? model.topology.element(node.key) : undefined;
  const elements =
    node.tag === 'track' ? extentOf(model, node).parts.map(({ element }) => element) : [own ?? []].flat();
  return [...new Set(elements)].flatMap((element) =>
    element.systems
      .flatMap((system) => (element.mileage(system)?.hiddenJumps ?? []).map((jump) => ({ ...jump, element, system })))
      .filter(({ from, to, system }) => {
        const track = model.topology.trackAt(element, (from + to) / 2 / (element.length ?? 1));
        return (track ?? element).key === node.key && !element.isCoarse && !hasImplausibleUnit(model, system);
      }),
  );
}

export const mileageJump: Rule = {
  id: 'mileage-jump',
  title: 'Mileage that jumps, though no jump is declared',
  source: 'railML mileageChange and anchor',
  on: 'nodes',
  check({ node }, { model }) {
    if (node.tag !== 'track' && node.tag !== 'netElement') return undefined;
    const jumps = jumpsReportedOn(model, node).sort((a, b) => Math.abs(b.size) - Math.abs(a.size));
    const [largest] = jumps;
    if (!largest) return undefined;
    const { system, start, end, from, to, size, element } = largest;
    const [first, second] = [start, end].map((km) => kmText(model, { system, metres: round(km, 1) }));
    const more = jumps.length > 1 ? ` It does not add up in ${counted(jumps.length - 1, 'other place')} either.` : '';
    return {
      severity: 'warning',
      measure: round(size, 0),
      cause: element.hasStatedLength ? undefined : UNMEASURED,
      message: `From ${first} to ${second} there are ${metres(to - from)} of track, so the mileage jumps by ${metres(Math.abs(size))} somewhere between, or a figure is wrong. A km there is uncertain.${more}`,
    };
  },
};
