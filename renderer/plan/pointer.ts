import { capitalised } from '../../railml/catalogue/display.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { clamp, type Xy } from '../../railml/plan/geometry.ts';
import type { Mark } from '../../railml/plan/scene.ts';
import type { Pointed } from '../../service/api/types.ts';
import { call } from '../backend/client.svelte.ts';
import { app } from '../state/app.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { plan } from '../state/plan.svelte.ts';
import type { Camera } from './camera.svelte.ts';
import type { Hit } from './hits.ts';

/** Pixels from a track within which a finger means it. */
const NEAR_TRACK = 16;

/** What clicking and hovering do on one sheet. Places are pixels of the drawing. */
export class Pointer {
  readonly #camera: Camera;
  readonly #sheet: string;
  readonly #onchoose: (key: number) => void;
  #isLooking = false;

  constructor(camera: Camera, sheet: string, onchoose: (key: number) => void) {
    [this.#camera, this.#sheet, this.#onchoose] = [camera, sheet, onchoose];
  }

  click(pixel: Xy, hit: Hit | undefined): void {
    plan.callout = null;
    if (plan.isAsking) void app.attempt(() => this.#answerWith(pixel));
    else if (!hit) void app.attempt(() => this.#chooseTrack(pixel));
    else if ('mark' in hit) this.#chooseMark(hit.mark);
    else if ('asset' in hit) this.#choose(hit.asset);
    else plan.callout = { text: hit.title, at: this.#camera.pointAt(...pixel) };
  }

  /** While a place is asked for, the one under the mouse is shown. */
  async hover(pixel: Xy): Promise<void> {
    if (!plan.isAsking || this.#isLooking) return;
    this.#isLooking = true;
    await this.tellOfTrack(pixel).catch(() => null);
    this.#isLooking = false;
    if (!plan.isAsking) plan.callout = null;
  }

  /** Says which track and km lie there. */
  async tellOfTrack(pixel: Xy): Promise<Pointed | null> {
    const [[x, y], { scale, scaleY }] = [this.#camera.pointAt(...pixel), this.#camera];
    const place = await call('planPlace', {
      sheet: this.#sheet,
      x,
      y,
      within: NEAR_TRACK / scaleY,
      squeeze: scaleY / scale,
    });
    plan.callout = place && { text: capitalised(place.text), at: [place.x, place.y] };
    return place;
  }

  async #answerWith(pixel: Xy): Promise<void> {
    const place = await this.tellOfTrack(pixel);
    if (place?.track?.id && (place.mileage ?? place.along) !== null) return plan.answer(place);
    const text = place ? `The file gives too little to name a place on ${place.text}.` : 'There is no track here.';
    plan.callout = { text, at: this.#camera.pointAt(...pixel) };
  }

  async #chooseTrack(pixel: Xy): Promise<void> {
    const track = (await this.tellOfTrack(pixel))?.track;
    if (track) this.#choose({ key: track.key, kind: 'tracks' });
  }

  /** Several assets are zoomed apart. Where they stand at one point, each click takes the next. */
  #chooseMark({ keys, kinds, count, x, y, right }: Mark): void {
    const before = this.#camera.scale;
    if (right > x)
      this.#camera.centreOn([(x + right) / 2, y], clamp((24 * count) / (right - x), before * 1.6, before * 6));
    if (this.#camera.scale > before) return;
    const next = (keys.indexOf(navigation.selected ?? -1) + 1) % keys.length;
    const [key, kind] = [keys[next], kinds[next]];
    if (key !== undefined && kind) this.#choose({ key, kind });
  }

  #choose(asset: { key: number; kind: Kind }): void {
    this.#onchoose(asset.key);
    navigation.open(asset);
  }
}
