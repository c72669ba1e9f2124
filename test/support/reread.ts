import { MemoryGraph } from '../../db/index/memory.ts';
import { PairFilter } from '../../db/index/pairs.ts';
import { deriveAsset } from '../../railml/assets/derive.ts';
import { ownerOf } from '../../railml/assets/halves.ts';
import { factsOf } from '../../railml/document/facts.ts';
import { scanFile } from '../../railml/document/scanner.ts';
import { detectEncoding } from '../../railml/xml/encoding.ts';

/** An asset's values as an import of this text reads and derives them, without the time that storing them takes. */
export function reread(xml, id) {
  const bytes = Buffer.from(xml);
  const read = (start, length) => bytes.subarray(start, start + length);
  const pairs = new PairFilter();
  let graph;
  const scan = scanFile(read, detectEncoding(read), ({ element, ...placement }, dialect) => {
    const facts = factsOf(element, dialect.version);
    graph ??= new MemoryGraph(dialect);
    graph.add({ ...placement, tag: element.name }, facts, pairs.elementsOf(element.name, facts));
  });
  while (!scan.next().done);
  const node = [...graph.assetNodes()].find((each) => each.id === id);
  return deriveAsset(graph, ownerOf(graph, node)).values;
}
