export interface MenuItem {
  label: string;
  hint?: string;
  disabled?: boolean;
  run: () => unknown;
}
