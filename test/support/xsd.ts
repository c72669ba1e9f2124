// Reads the official schemas far enough to say which children and attributes each element has.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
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
          choice: place.choice,
          rank: place.rank ?? content.children.length,
        });
      } else if (part.tag === 'attribute')
        content.attributes.push({
          name: part.name ?? part.ref,
          isRequired: part.use === 'required',
          type: local(part.type),
        });
      else if (part.tag === 'attributeGroup' || part.tag === 'group')
        this.#collect(this.#named.get(`${part.tag} ${local(part.ref)}`), content, optional, place);
      else if (part.tag !== 'annotation') {
        const isChoice = part.tag === 'choice' && part.inner.filter(({ tag }) => tag !== 'annotation').length > 1;
        const inner = {
          rank: place.rank ?? (isFree ? content.children.length : undefined),
          choice: isChoice ? part : place.choice,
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
