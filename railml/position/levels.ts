import { referringNodes, type Node, type Nodes } from '../nodes.ts';

/** Whether a net element belongs to a coarser view of the railway than that of single tracks. */
export function isCoarse(model: Nodes, element: Node): boolean {
  if (element.details.geometry?.parts) return true;
  const levels = referringNodes(model, element.id, 'networkResource', 'networkResource').map(
    ({ parent }) => model.node(parent ?? -1)?.details.level,
  );
  return !levels.includes('Micro') && levels.some((level) => level === 'Meso' || level === 'Macro');
}

/** The element that gathers this one, then the one that gathers that, and so on. */
export function gatherersOf(model: Nodes, id: string): Node[] {
  const chain: Node[] = [];
  for (let next: string | null = id; next !== null;) {
    const gatherer: Node | undefined = referringNodes(model, next, 'elementPart', 'netElement')[0];
    if (!gatherer || chain.some(({ key }) => key === gatherer.key)) break;
    chain.push(gatherer);
    next = gatherer.id;
  }
  return chain;
}
