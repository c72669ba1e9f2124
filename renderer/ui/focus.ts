/** Gives the keyboard to the table or list of the view in front. */
export function focusList(): void {
  document.getElementById('list')?.focus();
}

export function isFocusLost(): boolean {
  return document.activeElement === document.body;
}
