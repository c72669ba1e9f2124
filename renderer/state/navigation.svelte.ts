import type { Field } from '../../railml/catalogue/field.ts';
import { columnsOfKind } from '../../railml/catalogue/index.ts';
import { KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Filter, Query } from '../../service/api/types.ts';
import { app } from './app.svelte.ts';
import { walking } from './walk.svelte.ts';

export type View = Kind | 'problems' | 'changes' | 'records' | 'defects' | 'telegrams' | 'near' | 'walk';

interface TableChoices {
  filters: Filter[];
  sort: Query['sort'];
}

interface Place {
  view: View;
  selected: number | null;
}

const USUAL_TABS: Partial<Record<View, string>> = {
  walk: 'Site',
  records: 'Site',
  defects: 'Site',
  telegrams: 'Telegram',
};

export function isKind(view: string): view is Kind {
  return KINDS.includes(view as Kind);
}

function freshChoices(): Record<Kind, TableChoices> {
  const choices = (kind: Kind): TableChoices => ({
    filters: [],
    sort: kind === 'aspects' ? null : { key: 'mileage', descending: false },
  });
  return Object.fromEntries(KINDS.map((kind) => [kind, choices(kind)])) as Record<Kind, TableChoices>;
}

/** Where the user is: the view, its query, and the selected asset. */
class Navigation {
  view: View = $state('balises');
  /** The table that is in view, or was last. */
  kind: Kind = $state('balises');
  search = $state('');
  tables = $state(freshChoices());
  selected: number | null = $state(null);
  /** The rows that an action on many applies to. */
  marked: number[] = $state.raw([]);
  problemOrigin: 'any' | 'new' | 'imported' = $state('any');
  /** The cause that the list of problems should open at. */
  soughtProblem: { rule: string; cause: string } | null = $state(null);
  tab = $state('Details');
  /** Set once the user has asked where they are, so that any number in the search box is a km. */
  expectsKm = $state(false);
  /** A field that the detail view should focus. An empty key means its first. */
  focusField: string | null = $state(null);
  trail: Place[] = $state([]);
  /** Set while the keyboard should move from the search box to its first result. */
  enterResults = $state(false);

  readonly query: Query = $derived({ kind: this.kind, search: this.search, ...this.tables[this.kind] });
  readonly showsDetails = $derived(this.selected !== null && (this.view !== 'walk' || walking.showsDetails));
  readonly fields: Field[] = $derived(this.fieldsOf(this.kind));
  /** The columns on screen. The table sets them: see table/columns.svelte.ts. */
  columns: Field[] = $state.raw([]);
  /** The user's own choice of columns for this table, if there is one. */
  readonly chosenColumns: string[] | undefined = $derived(app.settings.columns[this.#columnsKey]);
  /** The tables in the sidebar: those with rows, and the one in view. */
  readonly listedKinds: Kind[] = $derived(KINDS.filter((kind) => app.status?.counts[kind] || kind === this.view));

  get #columnsKey(): string {
    return `${app.status?.version} ${this.kind}`;
  }

  fieldsOf(kind: Kind): Field[] {
    return columnsOfKind(app.status?.version ?? '3.2', kind, kind === 'balise-groups' ? app.status?.groupTags : []);
  }

  /** Null goes back to the columns that fit the file. */
  chooseColumns(keys: string[] | null): void {
    const others = Object.entries(app.settings.columns).filter(([name]) => name !== this.#columnsKey);
    void app.changeSettings({ columns: Object.fromEntries(keys ? [...others, [this.#columnsKey, keys]] : others) });
  }

  showProblem(problem: { rule: string; cause: string }): void {
    this.go('problems');
    [this.soughtProblem, this.problemOrigin] = [problem, 'any'];
  }

  reset(): void {
    this.soughtProblem = null;
    this.tables = freshChoices();
    this.search = '';
    this.trail = [];
    this.problemOrigin = 'any';
    this.go(KINDS.find((kind) => app.status?.counts[kind]) ?? 'balises');
    this.selected = null;
  }

  /** A km in the search box has done its job once another view is chosen, and would only narrow the tables. */
  go(view: View, keepsSearch = false): void {
    if (this.view === 'near' && view !== 'near' && !keepsSearch) this.search = '';
    if (view !== this.view) [this.selected, this.marked] = [null, []];
    if (view !== this.view && !(isKind(view) && isKind(this.view))) this.tab = USUAL_TABS[view] ?? 'Details';
    if (view !== 'walk') walking.planned = null;
    if (view !== 'near') this.expectsKm = false;
    this.view = view;
    if (isKind(view)) this.kind = view;
  }

  /** The table before or after the one in view. From any other view, that which was last in view. */
  tableBeside(step: 1 | -1): Kind {
    const kinds = this.listedKinds;
    if (!isKind(this.view)) return this.kind;
    return kinds.at((kinds.indexOf(this.view) + step) % kinds.length) ?? this.kind;
  }

  /** Follows a link. A table changes to the asset's kind; any other view stays, with the asset beside it. */
  open(asset: { key: number; kind: Kind }, field: string | null = null): void {
    if (this.selected !== null && this.selected !== asset.key)
      this.trail = [...this.trail.slice(-30), { view: this.view, selected: this.selected }];
    if (isKind(this.view)) this.go(asset.kind);
    if (this.view === 'walk') walking.showsDetails ||= field !== null;
    this.selected = asset.key;
    this.focusField = field;
  }

  back(): void {
    const place = this.trail.pop();
    if (!place) return;
    this.go(place.view);
    this.selected = place.selected;
  }

  /** On a walk the asset stays the current one. */
  closeDetails(): void {
    if (this.view === 'walk') walking.showsDetails = false;
    else this.selected = null;
  }

  clearQuery(): void {
    this.search = '';
    this.tables[this.kind].filters = [];
  }
}

export const navigation = new Navigation();
