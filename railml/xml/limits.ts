/** Far above any real file. Past them a file is refused by name, before it can exhaust the machine. */
export const LIMITS = {
  fileBytes: 1024 ** 3,
  depth: 200,
  /** One asset, route or the like is held in memory whole. */
  entityCharacters: 64 * 1024 ** 2,
} as const;
