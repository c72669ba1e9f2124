import { isHalfTag, withoutHalf } from '../catalogue/elements.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { needsAttribute, needsChild } from '../catalogue/required.ts';
import { itemsOf, splitItem } from '../catalogue/values.ts';
import { isReferenceAttribute } from '../document/facts.ts';
import { change } from '../edits/entity.ts';
import type { Store } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2, type Version } from '../version.ts';
import { XmlEditor } from '../xml/editor.ts';
import { childrenNamed, type XmlElement } from '../xml/element.ts';

/** What becomes of something that refers to a removed asset. */
export type Effect = 'detached' | 'removed' | 'left';

/** Entities that exist only to refer to something. */
const MERE_REFERENCES = /Projection$|Vis$|^(controlsTrackAsset|controlsSystemAsset|elementState)$/;

function referencesIn(element: XmlElement, ids: Set<string>): string[] {
  if (element.name === 'external') return [];
  return Object.entries(element.attributes)
    .filter(([name, value]) => isReferenceAttribute(name) && ids.has(value.trim()))
    .map(([name]) => name);
}

/** The chain from the entity down to the first element that refers to one of the ids, skipping some. */
function pathToReference(element: XmlElement, ids: Set<string>, skip: { left: number }): XmlElement[] | undefined {
  if (referencesIn(element, ids).length > 0 && skip.left-- === 0) return [element];
  for (const child of element.children) {
    const path = pathToReference(child, ids, skip);
    if (path) return [element, ...path];
  }
  return undefined;
}

/** Takes out the last element of the path, or else the nearest one around it that the schema lets the entity do without. */
function cutElement(editor: XmlEditor, version: Version, path: XmlElement[]): boolean {
  const [element, parent] = [path.at(-1), path.at(-2)];
  if (!element || !parent) return false;
  if (element.name === 'connection' && (parent.name === 'trackBegin' || parent.name === 'trackEnd')) {
    editor.replace(element, editor.newChild(parent, 'openEnd', { id: element.attributes['id'] ?? '' }));
    return true;
  }
  const isLastNeeded =
    needsChild(version, parent.name, element.name) && childrenNamed(parent, element.name).length === 1;
  const leavesNoConnection = parent.name === 'connections' && parent.children.length === 1;
  if (isLastNeeded || leavesNoConnection) return cutElement(editor, version, path.slice(0, -1));
  editor.remove(element);
  return true;
}

/** Takes one reference out. False if the entity cannot do without it. */
function cutReference(editor: XmlEditor, version: Version, path: XmlElement[], ids: Set<string>): boolean {
  const element = path.at(-1);
  const [name] = element ? referencesIn(element, ids) : [];
  if (!element || name === undefined || needsAttribute(version, name)) return cutElement(editor, version, path);
  editor.setAttribute(element, name, null);
  return true;
}

/** What an extension requires is unknown, so only one of several plain references is taken out of it. */
function cutFromExtension(editor: XmlEditor, path: XmlElement[]): boolean {
  const [element, parent] = [path.at(-1), path.at(-2)];
  if (!element || !parent || !('ref' in element.attributes) || childrenNamed(parent, element.name).length < 2)
    return false;
  editor.remove(element);
  return true;
}

function detachFields(store: Store, node: Node, ids: Set<string>): void {
  const own = ownValues(node);
  for (const field of fieldsOfTag(store.dialect.version, node.tag).filter(
    (each) => each.type === 'reference' && each.place && !each.readOnly,
  )) {
    const items = itemsOf(own[field.key]);
    const kept = items.filter((item) => !ids.has(splitItem(field, item)[0]));
    if (kept.length === items.length) continue;
    // What the interlocking needs, such as the tracks of a switch, is left like a route's entry signal.
    if (kept.length === 0 && field.required && isHalfTag(node.tag) && withoutHalf(field.key) !== 'refersTo') continue;
    if (kept.length === 0 && field.required) {
      const advice =
        field.key === 'belongsToBaliseGroup'
          ? 'Remove the group with its balises, or put them in another group first.'
          : 'Change or remove it first.';
      throw new Refusal(
        `${labelOf(node)} cannot be without its ${field.label.toLowerCase()} in railML ${store.dialect.version}. ${advice}`,
      );
    }
    change(store, node, { [field.key]: kept.length > 0 ? kept : null });
  }
}

/**
 * Takes the references to these ids out of a node. The caller removes the node if that is the effect.
 * A reference that the node cannot be without, such as a route's entry signal, is left: the route is
 * the office's to redesign, and not ours to delete.
 */
export function detach(store: Store, node: Node, ids: Set<string>): Effect {
  if (node.details.values) detachFields(store, node, ids);
  const editor = new XmlEditor(store.xml(node.key) ?? '', store.dialect, store.lead(node.key));
  let left = 0;
  for (
    let path = pathToReference(editor.root, ids, { left });
    path;
    path = pathToReference(editor.root, ids, { left })
  ) {
    if (
      !node.details.values &&
      (MERE_REFERENCES.test(node.tag) || (path.length === 1 && 'ref' in editor.root.attributes))
    )
      return 'removed';
    const isInExtension = [node.tag, ...path.map(({ name }) => name)].some((name) => name.includes(':'));
    const isCut = isInExtension
      ? cutFromExtension(editor, path)
      : cutReference(editor, store.dialect.version, path, ids);
    if (!isCut) left++;
  }
  // The schema of railML 2 allows a line neither to have no track nor to name one that is gone.
  if (left > 0 && node.tag === 'line' && isRailml2(store.dialect.version)) return 'removed';
  store.write(node.key, editor.xml);
  if (left > 0) return 'left';
  const isSpent = node.tag === 'aspectRelation' && !editor.root.children.some((child) => child.name.endsWith('Aspect'));
  return isSpent ? 'removed' : 'detached';
}
