import type { Frame } from '../../service/api/types.ts';

/** Pixels that the km scale and the station names take. */
export const SCALE_HEIGHT = 20;
export const STATION_HEIGHT = 18;

const MARGIN = 44;
/** For the names above the first lane. */
const HEADROOM = 12;
const LANE_PIXELS = { least: 30, most: 72 };
const NEAREST = 0.01;

/** Which part of a sheet is in view. */
export class Camera {
  width = $state(0);
  height = $state(0);
  left = $state(0);
  perPixel = $state(1);
  /** The lane in the middle of the view. */
  middle = $state(0);
  frame: Frame = $state.raw({ left: 0, right: 1, top: 0, bottom: 0, omitted: 0 });

  readonly right = $derived(this.left + this.width * this.perPixel);
  readonly #room = $derived(Math.max(1, this.height - SCALE_HEIGHT - STATION_HEIGHT - HEADROOM));
  readonly laneHeight = $derived(
    Math.min(LANE_PIXELS.most, Math.max(LANE_PIXELS.least, this.#room / (this.frame.bottom - this.frame.top + 1))),
  );
  /** Lanes that do not fit, above and below. */
  readonly #slack = $derived(Math.max(0, this.frame.bottom - this.frame.top + 1 - this.#room / this.laneHeight) / 2);
  readonly #centre = $derived((this.frame.top + this.frame.bottom) / 2);
  readonly #lane = $derived(Math.min(this.#centre + this.#slack, Math.max(this.#centre - this.#slack, this.middle)));
  /** Where lane 0 is on screen. */
  readonly top = $derived(STATION_HEIGHT + HEADROOM + this.#room / 2 - this.#lane * this.laneHeight);
  readonly hidesLanes = $derived(this.#slack > 0.01);
  readonly #farthest = $derived(
    Math.max(this.frame.right - this.frame.left, 50) / Math.max(100, this.width - 2 * MARGIN),
  );

  /** Whether the whole sheet is in view. It then stays so when the panel changes its width. */
  isFitted = false;

  fit(): void {
    this.centreOn((this.frame.left + this.frame.right) / 2, this.#farthest);
  }

  centreOn(x: number, perPixel: number = this.perPixel): void {
    this.perPixel = Math.min(this.#farthest, Math.max(NEAREST, perPixel));
    this.isFitted = perPixel >= this.#farthest && x === (this.frame.left + this.frame.right) / 2;
    const half = (this.width * this.perPixel) / 2;
    this.left = Math.min(this.frame.right, Math.max(this.frame.left, x)) - half;
  }

  pan(across: number, down: number): void {
    this.centreOn(this.left + (this.width / 2 + across) * this.perPixel);
    this.middle = this.#lane + down / this.laneHeight;
  }

  /** What is at `pixel` stays there. */
  zoom(factor: number, pixel: number = this.width / 2): void {
    const x = this.left + pixel * this.perPixel;
    const perPixel = Math.min(this.#farthest, Math.max(NEAREST, this.perPixel / factor));
    this.centreOn(x + (this.width / 2 - pixel) * perPixel, perPixel);
  }

  /** Moves only if the place is out of view. */
  reveal(x: number, lane: number): void {
    const [across, down] = [
      (x - this.left) / this.perPixel,
      this.top + lane * this.laneHeight - STATION_HEIGHT - HEADROOM,
    ];
    if (across < MARGIN / 2 || across > this.width - MARGIN / 2) this.centreOn(x);
    if (down < this.laneHeight / 2 || down > this.#room - this.laneHeight / 2) this.middle = lane;
  }
}
