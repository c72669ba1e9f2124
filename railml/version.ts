export const VERSIONS = ['2.2', '2.3', '2.4', '2.5', '3.1', '3.2', '3.3'] as const;
export type Version = (typeof VERSIONS)[number];

export function isRailml2(version: Version): boolean {
  return version < '3';
}
