import { isBaliseOrGroup } from '../../catalogue/kinds/index.ts';
import type { Asset } from '../../model.ts';
import { identityOf, isWhole } from './design.ts';
import type { Directory } from './directory.ts';

/** These nodes, with the groups that they are in and all their balises. */
export function withTheirGroups(directory: Directory, nodes: number[]): number[] {
  const assets = nodes.flatMap((key) => directory.model.asset(key) ?? []).filter(isBaliseOrGroup);
  const designs = assets.map((asset) => directory.designOf(asset));
  return [
    ...nodes,
    ...designs.flatMap(({ asset, members }) => [asset.key, ...members.map(({ balise }) => balise.key)]),
  ];
}

/** The groups of changed rows, and the nodes with a telegram that names one of them. */
export function telegramsBearingOn(directory: Directory, rows: Asset[]): number[] {
  const { holdings, model } = directory;
  const changed = rows.filter(isBaliseOrGroup);
  const nodes = withTheirGroups(directory, [...new Set(changed.flatMap(({ key, group }) => [key, group ?? key]))]);
  const own = holdings.on(nodes);
  const stated = [...changed, ...nodes.flatMap((key) => model.asset(key) ?? [])].map(identityOf).filter(isWhole);
  const identities = [...stated, ...own.map(({ telegram }) => telegram.header)];
  const naming = identities.flatMap((each) => holdings.naming(each));
  return [...new Set([...nodes, ...naming.map(({ node }) => node)])];
}
