// Walks the official schemas, and holds to them what Trackside believes of order, required children and references.
import { describe, expect, test } from 'vitest';
import { childOrder } from '../../railml/catalogue/order.ts';
import { needsAttribute, needsChild } from '../../railml/catalogue/required.ts';
import { isReferenceAttribute } from '../../railml/document/facts.ts';
import { hasSchemas } from '../support/files.ts';
import { schemaElements } from '../support/xsd.ts';

/** These attributes are references by type, but can only name stations, lines and parts of a timetable. */
const NEVER_TO_AN_ASSET = /^(from|to)@(line|ocp)$|^(commercialScheduling|range)@(start|end)$|@next$/;

/** The names of the elements that are a reference, or hold one at any depth. */
function holdersOfReferences(elements) {
  const names = new Set(
    elements.filter((each) => each.attributes.some(({ name }) => isReferenceAttribute(name))).map(({ name }) => name),
  );
  for (let size = 0; size < names.size;) {
    size = names.size;
    for (const { name, children } of elements) if (children.some((child) => names.has(child.name))) names.add(name);
  }
  return names;
}

describe.skipIf(!hasSchemas).each(['2.4', '2.5', '3.1', '3.3'])(
  'the schema of railML %s (skipped where it is absent)',
  (version) => {
    const elements = hasSchemas
      ? schemaElements(version).filter(({ path }) => !['rollingstock', 'metadata'].includes(path[1]))
      : [];
    const isOurs = ({ path }) => [undefined, 'infrastructure', 'interlocking'].includes(path[1]);

    test('has our child orders, with nothing left out before a child that we name', () => {
      const ordered = elements.filter((each) => isOurs(each) && childOrder(version, each.name).length > 0);
      const faults = ordered.flatMap(({ path, name, children }) => {
        const order = childOrder(version, name);
        const named = children.filter((child) => child.name !== '*' && order.includes(child.name));
        const last = Math.max(...named.map(({ rank }) => rank));
        const missing = children.filter((child) => child.rank < last && !order.includes(child.name));
        const swapped = named.filter((a) =>
          named.some((b) => a.rank < b.rank && order.indexOf(a.name) > order.indexOf(b.name)),
        );
        return [...missing, ...swapped].map((child) => `${path.join('/')}/${child.name}`);
      });
      expect(ordered.length).toBeGreaterThan(8);
      expect(faults).toEqual([]);
    });

    test('requires the children that we keep, and no others', () => {
      const holders = holdersOfReferences(elements);
      const pairs = elements.flatMap(({ name, children }) =>
        children.filter((child) => holders.has(child.name)).map((child) => ({ parent: name, ...child })),
      );
      const textsOf = (some) => [...new Set(some.map(({ parent, name }) => `${parent}/${name}`))].sort();
      const required = textsOf(pairs.filter(({ least }) => least > 0));
      expect(required.length).toBeGreaterThan(20);
      expect(textsOf(pairs.filter(({ parent, name }) => needsChild(version, parent, name)))).toEqual(required);
    });

    test('asks for two of a child only where we know it', () => {
      const twice = elements.flatMap(({ children }) =>
        children.filter(({ least }) => least > 1).map(({ name }) => name),
      );
      // Of these, only aspects can be removed.
      const known = ['hasAspect', 'ocpRef', 'coordinate', 'point'];
      expect(twice.filter((name) => !known.includes(name))).toEqual([]);
      expect(twice.includes('hasAspect')).toBe(version === '3.1');
    });

    test('has no reference that we overlook, and requires those that we keep', () => {
      const attributes = elements.flatMap(({ name, attributes: own }) =>
        own.map((each) => ({ element: name, ...each })),
      );
      const overlooked = attributes
        .filter(({ name, type }) => /^t(Generic)?Ref|IDREF/.test(type ?? '') && !isReferenceAttribute(name))
        .map(({ element, name }) => `${element}@${name}`);
      expect(overlooked.filter((each) => !NEVER_TO_AN_ASSET.test(each))).toEqual([]);
      const required = attributes.filter(({ name, isRequired }) => isRequired && isReferenceAttribute(name));
      expect(required.length).toBeGreaterThan(10);
      expect(required.filter(({ name }) => !needsAttribute(version, name))).toEqual([]);
    });
  },
);
