// Reads the official schemas far enough to say which children and attributes each element has.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { elementsOfKind } from '../../railml/catalogue/elements.ts';
import { KINDS } from '../../railml/catalogue/kinds/index.ts';
import { SHARED } from './files.ts';

const local = (name) => name?.replace(/.*:/, '');
const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  removeNSPrefix: true,
});

function tree(entry) {
  const tag = Object.keys(entry).find((key) => key !== ':@');
  return { tag, ...entry[':@'], inner: Array.isArray(entry[tag]) ? entry[tag].map(tree) : [] };
}

class Schema {
  #named = new Map();
  #contents = new Map();

  constructor(version) {
    const folder = join(SHARED, 'xsd', version);
    for (const file of readdirSync(folder).filter((name) => name.endsWith('.xsd') && !/^(nor|dc|xml)/.test(name))) {
      const root = parser
        .parse(readFileSync(join(folder, file), 'utf8'))
        .map(tree)
        .find(({ tag }) => tag === 'schema');
      for (const part of root.inner) this.#named.set(`${part.tag} ${part.name}`, part);
    }
    this.root = this.#named.get(`element ${version < '3' ? 'railml' : 'railML'}`);
  }

  /** A simple type's listed values, and the names of all the types that it is made of. */
  #domainOf(node, domain = { values: [], bases: [] }) {
    if (node.tag === 'enumeration') domain.values.push(node.value);
    // A restriction that lists values has those, and not its base's.
    const base = node.inner.some(({ tag }) => tag === 'enumeration') ? undefined : node.base;
    const names = [node.type, base, ...(node.memberTypes?.split(' ') ?? [])].filter(Boolean).map(local);
    domain.bases.push(...names);
    const parts = [...names.flatMap((name) => this.#named.get(`simpleType ${name}`) ?? []), ...node.inner];
    for (const part of parts) this.#domainOf(part, domain);
    return domain;
  }

  #collect(node, content, isOptional, place) {
    for (const part of node?.inner ?? []) {
      const optional = isOptional || part.minOccurs === '0';
      // Children of one choice or `all`, or of a sequence that repeats, may come in any order among themselves.
      const isFree =
        part.tag === 'all' || (['choice', 'sequence'].includes(part.tag) && Number(part.maxOccurs ?? 1) !== 1);
      if (part.tag === 'extension')
        this.#collect(this.#named.get(`complexType ${local(part.base)}`), content, isOptional, place);
      if (part.tag === 'element' || part.tag === 'any') {
        const element = part.ref ? this.#named.get(`element ${local(part.ref)}`) : part;
        const name = part.tag === 'any' ? '*' : local(part.ref ?? part.name);
        const least = optional ? 0 : Number(part.minOccurs ?? 1);
        content.children.push({
          name,
          element,
          least,
          most: [part.maxOccurs, place.most].includes('unbounded')
            ? Infinity
            : Number(part.maxOccurs ?? 1) * Number(place.most ?? 1),
          choice: place.choice,
          rank: place.rank ?? content.children.length,
        });
      } else if (part.tag === 'attribute')
        content.attributes.push({
          name: part.name ?? part.ref,
          isRequired: part.use === 'required',
          type: local(part.type),
          ...this.#domainOf(part),
        });
      else if (part.tag === 'attributeGroup' || part.tag === 'group')
        this.#collect(this.#named.get(`${part.tag} ${local(part.ref)}`), content, optional, place);
      else if (part.tag !== 'annotation') {
        const isChoice = part.tag === 'choice' && part.inner.filter(({ tag }) => tag !== 'annotation').length > 1;
        const inner = {
          rank: place.rank ?? (isFree ? content.children.length : undefined),
          choice: isChoice ? part : place.choice,
          most: part.maxOccurs ?? place.most,
        };
        this.#collect(part, content, optional, inner);
      }
    }
  }

  /** The children in order, and the attributes. */
  contentOf(element) {
    const type = element?.type
      ? this.#named.get(`complexType ${local(element.type)}`)
      : element?.inner.find(({ tag }) => tag === 'complexType');
    if (!this.#contents.has(type)) {
      this.#contents.set(type, { children: [], attributes: [] });
      this.#collect(type, this.#contents.get(type), false, {});
    }
    return this.#contents.get(type);
  }

  /** Every element that a file can hold: once for each name and type, with a path that leads to it. */
  elements() {
    const found = [{ path: [this.root.name], name: this.root.name, ...this.contentOf(this.root) }];
    const seen = new Map();
    for (const { path, children, name: parent } of found) {
      for (const { name, element } of children.filter((child) => child.element && child.name !== '*')) {
        const [content, key] = [this.contentOf(element), `${parent} ${name}`];
        if (seen.get(key)?.includes(content)) continue;
        seen.set(key, [...(seen.get(key) ?? []), content]);
        found.push({ path: [...path, name], name, ...content });
      }
    }
    return found;
  }
}

export function schemaElements(version) {
  return new Schema(version).elements();
}

/** Each element that the catalogue declares, halves too, as the schema has it at the place that is declared. */
export function assetsInSchema(version) {
  const schema = new Schema(version);
  const inner = (parent, name) => {
    const child = parent?.children.find((each) => each.name === name);
    return child && { ...child, ...schema.contentOf(child.element) };
  };
  const declared = KINDS.flatMap((kind) => elementsOfKind(version, kind)).flatMap((each) =>
    [each, each.half ?? []].flat(),
  );
  const assets = declared.map(({ tag, container, isTrackPart, fields }) => {
    const inTrack = isTrackPart ? ['trackTopology', tag === 'bufferStop' ? 'trackEnd' : 'connections'] : container;
    const path = version < '3' && tag !== 'track' ? ['infrastructure', 'tracks', 'track', ...inTrack] : container;
    return { tag, fields, content: [...path, tag].reduce(inner, schema.contentOf(schema.root)) };
  });
  // A balise is declared by two kinds, and 3.1 has no baliseGroup, though files do.
  const isFirst = ({ tag }, index) => assets.findIndex((each) => each.tag === tag) === index;
  return { inner, assets: assets.filter(isFirst).filter(({ tag }) => version !== '3.1' || tag !== 'baliseGroup') };
}
