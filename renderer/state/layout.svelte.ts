import { MediaQuery } from 'svelte/reactivity';
import { app } from './app.svelte.ts';

const narrow = new MediaQuery('width < 1180px');
const upright = new MediaQuery('(width < 1000px) and (orientation: portrait)');
const cramped = new MediaQuery('width < 860px');
const low = new MediaQuery('height < 620px');

/** In pixels: the least that a gloved finger can hit. styles/theme.css has it too. */
const GLOVED = 48;

/** How the window's parts share its room. */
class Layout {
  /** On a wide screen the sidebar stands beside the view until it is folded. On a narrow one it is a drawer. */
  #isFolded = $state(false);
  isDrawerOpen = $state(false);

  readonly isNarrow = $derived(narrow.current);
  readonly isLow = $derived(low.current);
  readonly hasSidebar = $derived(!this.isNarrow && !this.#isFolded);
  readonly details: 'beside' | 'below' | 'over' = $derived(
    upright.current ? 'below' : cramped.current ? 'over' : 'beside',
  );
  readonly leastTarget = $derived(app.settings.gloves ? GLOVED : 0);
  readonly rowHeight = $derived(Math.max(32, this.leastTarget));

  toggleSidebar(): void {
    if (this.isNarrow) this.isDrawerOpen = !this.isDrawerOpen;
    else this.#isFolded = !this.#isFolded;
  }
}

export const layout = new Layout();
