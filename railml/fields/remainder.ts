// All that an asset's XML states and no field shows. It is worked out when asked for, and never stored.
import { isAssetTag } from '../catalogue/elements.ts';
import { isReferenceAttribute } from '../document/facts.ts';
import { partsIn } from '../document/track-parts.ts';
import type { Asset, Model } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { isRailml2 } from '../version.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseForEdit } from '../xml/parse.ts';
import { textIn } from '../xml/text.ts';
import { shownIn, type Shown } from './shown.ts';

/** An element on the way down. One that has siblings of its name has a number, from 1. */
export interface Step {
  name: string;
  number?: number;
}

/** An attribute, an element's text, or an element that holds nothing. */
export interface Statement {
  /** From the asset's element, or its half's, which is the first. */
  steps: Step[];
  attribute: string | null;
  value: string;
  isReference: boolean;
}

interface Source {
  xml: string;
  shown: Shown;
  /** Elements that are assets of their own. */
  skipped: Set<XmlElement>;
}

/** An element of another default namespace has a colon before its name. */
function stepsFor(names: string[]): Step[] {
  const [totals, seen] = [new Map<string, number>(), new Map<string, number>()];
  for (const name of names) totals.set(name, (totals.get(name) ?? 0) + 1);
  return names.map((name) => {
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return { name: name.replace(/^:/, ''), number: totals.get(name) === 1 ? undefined : seen.get(name) };
  });
}

function* statementsIn(element: XmlElement, steps: Step[], source: Source): Generator<Statement> {
  if (source.skipped.has(element)) return;
  const shown = source.shown.get(element);
  const attributes = Object.entries(element.attributes).filter(([name]) => !/^xmlns(:|$)/.test(name));
  for (const [attribute, value] of attributes) {
    // The ref of <external> names something outside the file.
    const isReference = element.name !== 'external' && isReferenceAttribute(attribute.replace(/.*:/, ''));
    if (!shown?.has(attribute)) yield { steps, attribute, value, isReference };
  }
  const text = textIn(source.xml, element);
  if (text || (!shown && attributes.length + element.children.length === 0))
    yield { steps, attribute: null, value: text, isReference: false };
  const inner = stepsFor(element.children.map(({ name }) => name));
  for (const [index, child] of element.children.entries())
    yield* statementsIn(child, [...steps, ...inner.slice(index, index + 1)], source);
}

/** What a railML 2 track holds in nodes of their own, such as speed changes and platform edges. */
function* statementsBelow(model: Model, parent: Node, steps: Step[]): Generator<Statement> {
  const nodes = model.children(parent.key).filter(({ tag }) => !isAssetTag(tag, model.dialect.version));
  const inner = stepsFor(nodes.map(({ tag }) => tag));
  for (const [index, node] of nodes.entries()) {
    const [xml, path] = [model.xml(node.key) ?? '', [...steps, ...inner.slice(index, index + 1)]];
    const root = parseForEdit(xml, model.dialect);
    // A container says nothing by being there.
    const shown: Shown = new Map(node.tag.includes(':') ? [] : [[root, new Set()]]);
    yield* statementsIn(root, path, { xml, shown, skipped: new Set() });
    yield* statementsBelow(model, node, path);
  }
}

/** In file order, the asset's own element first and then its half. */
export function* remainderOf(model: Model, asset: Asset): Generator<Statement> {
  const { version } = model.dialect;
  for (const node of [asset.key, asset.half].flatMap((key) => model.node(key ?? -1) ?? [])) {
    const xml = model.xml(node.key) ?? '';
    const root = parseForEdit(xml, model.dialect);
    const showsMeasure =
      typeof ownValues(node)['measure'] === 'number' &&
      asset.origins['mileage'] === undefined &&
      asset.values['mileage'] !== undefined &&
      (isRailml2(version) || asset.values['line'] === ownValues(node)['positioningSystemRef']);
    const steps = [{ name: node.tag }];
    const shown = shownIn(root, version, showsMeasure);
    yield* statementsIn(root, steps, { xml, shown, skipped: new Set(partsIn(root, version)) });
    if (node.tag === 'track' && isRailml2(version)) yield* statementsBelow(model, node, steps);
  }
}

/** As in `switch/connection[2]/@ref`. */
export function pathOf({ steps, attribute }: Statement): string {
  const elements = steps.map(({ name, number }) => (number ? `${name}[${number}]` : name));
  return [...elements, ...(attribute === null ? [] : [`@${attribute}`])].join('/');
}
