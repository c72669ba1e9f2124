/**
 * Things that are known to be alike or opposite, such as the two ends of a track, and all that follows from that.
 * With only "alike" said of them, it tells which things hang together.
 */
export class Parity<T> {
  readonly #parents = new Map<T, [parent: T, isOpposite: boolean]>();

  /** The thing that stands for all that are related to this one, and whether this one is its opposite. */
  rootOf(item: T): [root: T, isOpposite: boolean] {
    const path: [T, boolean][] = [];
    let [root, isOpposite] = [item, false];
    for (let link = this.#parents.get(root); link; link = this.#parents.get(root)) {
      path.push([root, isOpposite]);
      [root, isOpposite] = [link[0], isOpposite !== link[1]];
    }
    // The next search is short.
    if (path.length > 1) for (const [each, passed] of path) this.#parents.set(each, [root, isOpposite !== passed]);
    return [root, isOpposite];
  }

  /** Undefined while nothing relates the two. */
  areAlike(a: T, b: T): boolean | undefined {
    const [[rootA, flipA], [rootB, flipB]] = [this.rootOf(a), this.rootOf(b)];
    return rootA === rootB ? flipA === flipB : undefined;
  }

  /** False, and without effect, if it contradicts what is known. */
  relate(a: T, b: T, areAlike = true): boolean {
    const [[rootA, flipA], [rootB, flipB]] = [this.rootOf(a), this.rootOf(b)];
    if (rootA === rootB) return (flipA === flipB) === areAlike;
    this.#parents.set(rootB, [rootA, (flipA === flipB) !== areAlike]);
    return true;
  }
}
