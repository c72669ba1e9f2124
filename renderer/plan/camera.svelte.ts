import { clamp, type Box, type Xy } from '../../railml/plan/geometry.ts';

/** Pixels around the tracks, for their names. */
const MARGIN = { x: 40, top: 46, bottom: 24 };
const SCALES = { legible: 0.6, natural: 1, mostFitted: 1.35, most: 12 };
/** However far out it is zoomed, tracks stay this far apart, for as long as they all fit. */
const LEAST_SCALE_Y = 0.45;

/** Which part of a sheet is in view. */
export class Camera {
  width = $state(0);
  height = $state(0);
  /** The x at the left edge, and the y in the middle. */
  left = $state(0);
  middle = $state(0);
  /** Pixels to a unit of the plan. */
  scale = $state(1);
  box: Box = $state.raw({ left: 0, right: 1, top: 0, bottom: 0 });
  /** What becomes of the scale when the panel changes its size: all stays in view, it suits the room, or it is kept. */
  #mode: 'fitted' | 'automatic' | 'chosen' = 'automatic';

  readonly right = $derived(this.left + this.width / this.scale);
  readonly centre = $derived((this.left + this.right) / 2);
  readonly #room = $derived(Math.max(20, this.height - MARGIN.top - MARGIN.bottom));
  readonly #fittingY = $derived(this.#room / Math.max(1, this.box.bottom - this.box.top));
  readonly #fittingX = $derived(Math.max(100, this.width - 2 * MARGIN.x) / Math.max(1, this.box.right - this.box.left));
  readonly #fitting = $derived(Math.min(this.#fittingX, this.#fittingY, SCALES.mostFitted));
  readonly scaleY = $derived(Math.max(this.scale, Math.min(LEAST_SCALE_Y, this.#fittingY)));
  /** How much of the sheet does not fit, above and below. */
  readonly #slack = $derived(Math.max(0, this.box.bottom - this.box.top - this.#room / this.scaleY) / 2);
  readonly #level = $derived.by(() => {
    const centre = (this.box.top + this.box.bottom) / 2;
    return clamp(this.middle, centre - this.#slack, centre + this.#slack);
  });
  /** Where y = 0 is on screen. */
  readonly top = $derived(MARGIN.top + this.#room / 2 - this.#level * this.scaleY);
  /** Whether the sheet is too long to be read at once. */
  readonly isLong = $derived(this.#fittingX < SCALES.legible);

  pointAt(across: number, down: number): Xy {
    return [this.left + across / this.scale, (down - this.top) / this.scaleY];
  }

  pixelOf([x, y]: Xy): Xy {
    return [(x - this.left) * this.scale, this.top + y * this.scaleY];
  }

  /** The scale at which a place is shown that the user has not chosen one for. */
  get #comfortable(): number {
    return clamp(this.#fittingY, SCALES.legible, SCALES.natural);
  }

  /** All of it if that can be read, and else the part around a place. */
  open(place: Xy): void {
    this.centreOn(place, this.#fitting >= SCALES.legible ? this.#fitting : this.#comfortable);
    this.#mode = 'automatic';
  }

  /** For when the panel has changed its size. */
  adjust(): void {
    if (this.#mode === 'fitted') this.fit();
    else if (this.#mode === 'automatic') this.open([this.centre, this.#level]);
    else this.pan(0, 0);
  }

  fit(): void {
    this.centreOn([(this.box.left + this.box.right) / 2, this.middle], this.#fitting);
    this.#mode = 'fitted';
  }

  centreOn([x, y]: Xy, scale: number = this.scale): void {
    if (scale !== this.scale || this.#mode === 'fitted') this.#mode = 'chosen';
    this.scale = clamp(scale, Math.min(this.#fitting, this.scale), SCALES.most);
    const half = this.width / this.scale / 2;
    // The sheet's ends stop short of the middle, so that the view is never half empty.
    const inset = Math.min(half - MARGIN.x / this.scale, (this.box.right - this.box.left) / 2);
    this.left = clamp(x, this.box.left + inset, this.box.right - inset) - half;
    this.middle = y;
  }

  goTo(place: Xy): void {
    this.centreOn(place, Math.max(this.scale, this.#comfortable));
  }

  pan(across: number, down: number): void {
    this.centreOn([this.centre + across / this.scale, this.#level + down / this.scaleY]);
  }

  /** What is at that pixel stays there. */
  zoom(factor: number, [across, down]: Xy = [this.width / 2, this.height / 2]): void {
    const [x, y] = this.pointAt(across, down);
    this.scale = clamp(this.scale * factor, Math.min(this.#fitting, this.scale), SCALES.most);
    this.#mode = 'chosen';
    const offMiddle = MARGIN.top + this.#room / 2 - down;
    this.centreOn([x + (this.width / 2 - across) / this.scale, y + offMiddle / this.scaleY]);
  }

  /** Moves only if the place is out of view, or the scale too small. */
  reveal(place: Xy, leastScale: number): void {
    if (this.scale < leastScale) {
      this.centreOn(place, Math.max(leastScale, this.#comfortable));
      this.#mode = 'automatic';
      return;
    }
    const [across, down] = this.pixelOf(place);
    const isBeside = across < MARGIN.x / 2 || across > this.width - MARGIN.x / 2;
    const isBeyond = down < MARGIN.bottom || down > this.height - MARGIN.bottom;
    if (isBeside || isBeyond) this.centreOn([isBeside ? place[0] : this.centre, place[1]]);
  }
}
