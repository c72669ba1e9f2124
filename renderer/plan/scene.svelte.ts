import { untrack } from 'svelte';
import type { Scene } from '../../railml/plan/scene.ts';
import { call, messageOf } from '../backend/client.svelte.ts';
import { app } from '../state/app.svelte.ts';
import type { Camera } from './camera.svelte.ts';

export interface Shot extends Scene {
  /** Where the view began when it was asked for. It holds half a view more on each side. */
  left: number;
  signature: string;
}

/** What is near the view. One request is under way at a time, always for the latest place. */
export class SceneLoader {
  shot: Shot | undefined = $state.raw();
  error: string | null = $state(null);
  readonly #camera: Camera;
  readonly #sheet: () => string;
  #isLoading = false;

  constructor(camera: Camera, sheet: () => string) {
    [this.#camera, this.#sheet] = [camera, sheet];
    $effect(() => {
      if (this.#isStale()) untrack(() => void this.#catchUp());
    });
  }

  #signature(): string {
    return `${app.revision} ${this.#sheet()} ${this.#camera.scale} ${this.#camera.width} ${app.settings.miles}`;
  }

  #isStale(): boolean {
    const { left, right, width } = this.#camera;
    return (
      width > 0 && (this.shot?.signature !== this.#signature() || Math.abs(this.shot.left - left) > (right - left) / 6)
    );
  }

  async #catchUp(): Promise<void> {
    if (this.#isLoading) return;
    this.#isLoading = true;
    try {
      while (this.#isStale()) {
        const [{ left, right, scale }, signature] = [this.#camera, this.#signature()];
        const spare = (right - left) / 2;
        const scene = await call('planScene', {
          sheet: this.#sheet(),
          left: left - spare,
          right: right + spare,
          scale,
          miles: app.settings.miles === 'file' ? undefined : app.settings.miles,
        });
        this.shot = { ...scene, left, signature };
      }
      this.error = null;
    } catch (error) {
      this.error = messageOf(error);
    } finally {
      this.#isLoading = false;
    }
  }
}
