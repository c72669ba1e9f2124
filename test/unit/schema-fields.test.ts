// Holds the catalogue's fields to the official schemas, and names all that is no field.
import { describe, expect, test } from 'vitest';
import { liesIn } from '../../railml/catalogue/field.ts';
import { childOrder } from '../../railml/catalogue/order.ts';
import { hasSchemas } from '../support/files.ts';
import { leftOut } from '../support/left-out.ts';
import { assetsInSchema } from '../support/xsd.ts';

/** Our types that each of XML Schema's may be read as. */
const TYPES = [
  [/^(IDREF|tGenericRef)$/, 'reference'],
  [/^(ID|tGenericID)$/, 'id text'],
  [/^boolean$/, 'boolean enum'],
  [/^duration$/, 'duration'],
  [/^double$/, 'double'],
  [/^decimal$/, 'decimal'],
  [/([iI]nteger|[lL]ong|[bB]yte|^int)$/, 'integer'],
  [/^language$/, 'language'],
];

/** A track's last net element goes with its location, and in 3.1 either kind of length will do. */
const NEEDED_OTHERWISE = {
  '3.1': ['track associatedNetElement', 'track length', 'track otherLengths'],
  '3.3': ['track associatedNetElement'],
};

describe.skipIf(!hasSchemas).each(['2.4', '2.5', '3.1', '3.3'])(
  'the fields of railML %s (skipped where its schema is absent)',
  (version) => {
    const { assets, inner } = hasSchemas ? assetsInSchema(version) : { assets: [] };
    const stored = assets.flatMap(({ tag, fields, content }) =>
      fields
        .filter(({ place }) => place)
        .map((field) => ({
          name: `${tag} ${field.key}`,
          field,
          fields,
          content,
          holder: field.place.path.reduce(inner, content),
        })),
    );
    /** Each field, and each list's second attribute, with the schema's attribute. */
    const attributes = stored.flatMap(({ name, field, holder, ...rest }) =>
      [
        { name, domain: field, attribute: field.place.attribute },
        { name: `${name}@`, domain: field.second, attribute: field.second?.attribute },
      ]
        .filter(({ attribute }) => attribute)
        .map((each) => ({
          ...each,
          ...rest,
          field,
          holder,
          schema: holder?.attributes.find((own) => own.name === each.attribute),
        })),
    );
    const namesOf = (some) => some.map(({ name }) => name);

    test('cover every asset element and half', () => {
      const common = 'balise track bufferStop crossing';
      const halves = 'signalIL switchIL movableCrossing levelCrossingIL derailerIL';
      const first = `${common} ${halves} signalIS hasAspect switchIS trainDetectionElement levelCrossingIS derailerIS`;
      const expected =
        { '3.1': first, '3.3': `${first} baliseGroup linesideElectronicUnitIS linesideElectronicUnitIL` }[version] ??
        `${common} baliseGroup signal switch trainDetector trackCircuitBorder levelCrossing derailer`;
      const found = assets.filter(({ content }) => content).map(({ tag }) => tag);
      expect(found.sort()).toEqual(expected.split(' ').sort());
    });

    test('stand in elements and attributes that it has, in an order that we know', () => {
      expect(namesOf(stored.filter(({ holder }) => !holder))).toEqual([]);
      expect(namesOf(attributes.filter(({ schema }) => !schema))).toEqual([]);
      const unordered = stored.filter(({ field: { place }, content }) =>
        place.path.some((step, depth) => {
          const parent = place.path.slice(0, depth).reduce(inner, content);
          const hasRivals = parent.children.some(({ rank }) => rank > inner(parent, step).rank);
          return hasRivals && !childOrder(version, parent.name).includes(step);
        }),
      );
      expect(namesOf(unordered)).toEqual([]);
    });

    test('have its types, its values and no others, and are open where it is', () => {
      const faults = attributes.flatMap(({ name, domain, schema }) => {
        const written = (value) =>
          Object.entries(domain.spelling ?? {}).find(([, ours]) => ours === value)?.[0] ?? value;
        const plain = TYPES.find(([pattern]) => schema.bases.some((base) => pattern.test(base)))?.[1];
        const types = schema.values.length > 0 ? 'enum' : (plain ?? (schema.name === 'xml:lang' ? 'language' : 'text'));
        if (!types.split(' ').includes(domain.type)) return `${name} is ${types}`;
        if (schema.values.length === 0) return [];
        const [ours, theirs] = [domain.values.map(written), schema.values].map((values) => values.toSorted().join());
        const isOpen = schema.bases.includes('tOtherEnumerationValue');
        return [
          ours !== theirs && `${name} takes ${theirs}`,
          isOpen !== Boolean(domain.open) && `${name} is ${isOpen ? 'open' : 'closed'}`,
        ].filter(Boolean);
      });
      expect(attributes.filter(({ schema }) => schema.values.length > 0).length).toBeGreaterThan(30);
      expect(faults).toEqual([]);
    });

    test('are required where it says so, and only there', () => {
      const faults = attributes.filter(({ domain, field, fields, holder, schema }) => {
        if (field.readOnly || field.internal) return false;
        // A value that is its element's reason to exist is cleared with that element.
        const isElement = domain === field && field.place.anchor;
        const isNeeded = isElement ? holder.least > 0 && !holder.choice : schema.isRequired;
        const isEnforced =
          field.place.path.length === 0 ||
          holder.least > 0 ||
          isElement ||
          domain !== field ||
          fields.some((each) => each.place?.anchor && liesIn(field, each));
        return isNeeded !== Boolean(domain.required) || (isNeeded && !isEnforced);
      });
      expect(namesOf(faults)).toEqual(NEEDED_OTHERWISE[version] ?? []);
    });

    test('are lists only of what may repeat, and no longer than it allows', () => {
      const faults = stored.filter(
        ({ field, holder }) => field.list && !field.readOnly && (field.maxItems ?? Infinity) !== holder.most,
      );
      expect(namesOf(faults)).toEqual([]);
    });

    test('leave out exactly what is listed', () => {
      const unread = (content, fields, path) => {
        const within = (steps) =>
          fields.filter(({ place }) => place && steps.every((step, at) => place.path[at] === step));
        const own = within(path).filter(({ place }) => place.path.length === path.length);
        const read = own.flatMap(({ place, second }) => [place.attribute, second?.attribute]);
        const isSingle = own.length > 0 && own.every(({ list }) => !list) && path.length > 0 && content.most > 1;
        return [
          ...(isSingle ? [`${path.join('/')}[2]`] : []),
          ...content.attributes
            .filter(({ name }) => !read.includes(name))
            .map(({ name }) => `${path.join('/')}@${name}`),
          ...[...new Set(namesOf(content.children))]
            .filter((name) => name !== '*')
            .flatMap((name) =>
              within([...path, name]).length > 0
                ? unread(inner(content, name), fields, [...path, name])
                : [...path, name].join('/'),
            ),
        ];
      };
      const found = Object.fromEntries(
        assets.map(({ tag, fields, content }) => [tag, unread(content, fields, []).sort()]),
      );
      expect(found).toEqual(leftOut(version));
    });
  },
);
