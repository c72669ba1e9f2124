export const REPORT_STYLE = `
@page { size: A4; margin: 14mm 14mm 18mm; }
body { max-width: 60em; margin: 2em auto; padding: 0 1em; color: #131c2b; background: #fff;
  font: 10pt/1.35 system-ui, 'Segoe UI', 'Liberation Sans', sans-serif; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
h1 { margin: 0 0 .4em; padding-bottom: .15em; border-bottom: 3px solid #ffc72c; font-size: 2em; }
h2 { margin: 1.3em 0 .3em; font-size: 1.25em; break-after: avoid; }
h3 { margin: 1em 0 .3em; font-size: 1em; break-after: avoid; }
p, ul, dl, dd, figure { margin: 0; padding: 0; }
li { list-style: none; }
dt, small, figcaption, .muted { color: #4f5c70; }
small { display: block; font-size: .9em; font-weight: 400; }

dl { display: grid; grid-template-columns: max-content 3fr max-content 2fr; gap: .35em 1em; }
dd { min-width: 0; font-weight: 600; overflow-wrap: anywhere; }
dd:last-child { grid-column: span 3; }
dd.blank { border-bottom: 1px solid #8996a8; }
.figures { display: flex; gap: .6em; margin-top: .9em; }
.figures li { flex: auto; padding: .3em .7em; border: 1px solid #ccd4df; border-radius: 4px; font-weight: 400; }
.figures b { font-size: 1.5em; }
.figures .critical, .figures .warning { border-color: currentcolor; }
.caution { margin-top: .4em; color: #855000; font-weight: 600; }
.tally span { margin-right: 1em; white-space: nowrap; }
.first h2 { margin-top: .8em; }
.signatures { display: flex; gap: 3em; margin: 1.5em 0 .8em; break-inside: avoid; }
.signatures div { display: grid; flex: 1; grid-template-columns: 2fr 1fr; gap: 0 1em; }
.signatures b, .signatures .wide { grid-column: span 2; }
.signatures span { margin-top: 2.4em; border-top: 1px solid #131c2b; color: #4f5c70; font-size: .85em; }

table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th { background: #eef2f7; text-align: left; }
th, td { padding: .25em .5em; border-bottom: 1px solid #ccd4df; vertical-align: top; overflow-wrap: anywhere; }
tr, figure { break-inside: avoid; }
td p + p { margin-top: .2em; }
img { max-width: 100%; max-height: 58mm; margin: .4em .4em .2em 0; vertical-align: top; }
.lead { break-after: avoid; }
.text { white-space: pre-wrap; }
.line { display: block; }
table + p { margin-top: .3em; }
.columns { columns: 3; font-size: .9em; }
.columns li { break-inside: avoid; }
.critical, .unrated { color: #b3201a; font-weight: 600; }
.warning { color: #855000; font-weight: 600; }
.pin { padding: 0 .35em; border-radius: 3px; color: #fff; font-weight: 700; white-space: nowrap; }
.defect { background: #b3201a; }
.deviation { background: #855000; }
.change { background: #6b2fb3; }
figure { margin-bottom: .6em; }
figure > svg { display: block; box-sizing: border-box; width: 100%; height: auto; max-height: 225mm; border: 1px solid #ccd4df; }
.legend > svg { border: 0; }

@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 9pt; }
  /* The rows of the first page share its lines, so the signatures stay on it. The site records have the whole text. */
  .first { display: flex; flex-direction: column; min-height: 262mm; break-after: page; }
  .first .above { flex: 1; }
  .first .line { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .first .name, .lines { display: -webkit-box; overflow: hidden; -webkit-box-orient: vertical; -webkit-line-clamp: 2; }
  .first td :is(.name, .lines) { -webkit-line-clamp: var(--lines); }
  td > .lines { -webkit-line-clamp: 3; }
  .first + h2 { margin-top: 0; }
}
`;
