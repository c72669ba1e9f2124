import { clamp, directionFrom, type Xy } from '../geometry.ts';
import { symbolSize } from '../scene.ts';

/** From a plan's units to a picture's pixels. Zoomed far out, a plan keeps more of its height than of its length. */
export class Lens {
  readonly left: number;
  readonly scaleX: number;
  readonly scaleY: number;
  /** Of symbols. */
  readonly size: number;
  readonly #far: number;

  /** Lines end `far` pixels away, as a browser draws badly what lies millions of pixels away. */
  constructor(left: number, scaleX: number, scaleY = scaleX, far = 30_000) {
    [this.left, this.scaleX, this.scaleY, this.#far] = [left, scaleX, scaleY, far];
    this.size = symbolSize(scaleX);
  }

  readonly point = ([x, y]: Xy): Xy => [clamp((x - this.left) * this.scaleX, -this.#far, this.#far), y * this.scaleY];

  readonly way = ([dx, dy]: Xy): Xy => directionFrom([0, 0], [dx * this.scaleX, dy * this.scaleY]);
}
