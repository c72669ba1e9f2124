import { messageOf } from '../backend/client.svelte.ts';
import { app } from './app.svelte.ts';

/** Data from the service. It loads again when the workspace or an argument changes, and shows the old meanwhile. */
export class Resource<T> {
  value: T | undefined = $state.raw();
  error: string | null = $state(null);
  #attempt = $state(0);

  constructor(load: () => Promise<T>) {
    $effect(() => {
      void [app.revision, this.#attempt];
      let current = true;
      load().then(
        (value) => {
          if (current) [this.value, this.error] = [value, null];
        },
        (error: unknown) => {
          if (current) this.error = messageOf(error);
        },
      );
      return () => (current = false);
    });
  }

  retry(): void {
    this.#attempt++;
  }
}
