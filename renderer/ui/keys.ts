/** Whether a key is pressed with Ctrl or Cmd. Ctrl with Alt is AltGr, which types characters. */
export function isWithControl({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return (ctrlKey || metaKey) && !altKey;
}
