import { firstsOf } from '../catalogue/values.ts';
import type { CheckedModel } from './checked-model.ts';
import type { Reference, Subject } from './subject.ts';
import { eachStated } from './values.ts';

/** The references that a subject makes, with their catalogue fields where they have one. */
export function referencesOf(subject: Subject, model: CheckedModel): Reference[] {
  if (subject.references) return subject.references;
  const references: Reference[] = subject.nodes.flatMap((node) =>
    model
      .resolvedLinks(node.key)
      .map((link) => ({ target: link.target, via: link.via, tags: link.tags, field: undefined })),
  );
  subject.references = references;
  if (!subject.asset) return references;
  const byName =
    references.length > 8 ? new Map(references.map((each) => [`${each.via} ${each.target}`, each])) : undefined;
  eachStated(model, subject, (field, own) => {
    if (field.type !== 'reference') return;
    const via = (field.place?.attribute === 'ref' ? field.place.path.at(-1) : field.place?.attribute) ?? '';
    for (const target of firstsOf(field, own[field.key])) {
      const link =
        byName?.get(`${via} ${target}`) ?? references.find((each) => each.via === via && each.target === target);
      // The index has no links for an asset's place, as nearly every asset has the same few.
      const tags = (): string[] =>
        model.topology.remember(`tags ${target}`, () => [...new Set(model.holders(target).map(({ tag }) => tag))]);
      if (link) link.field = field;
      else references.push({ target, via, field, tags: tags() });
    }
  });
  return references;
}
