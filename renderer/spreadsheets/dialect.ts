/** Whether spreadsheets write 3,5 in a locale, and so put semicolons between cells. */
export function writesDecimalComma(locale: string): boolean {
  try {
    // Linux may give it as de_DE.UTF-8.
    return (1.5).toLocaleString(locale.replace(/[.@].*/, '').replace('_', '-')).includes(',');
  } catch {
    return false;
  }
}
