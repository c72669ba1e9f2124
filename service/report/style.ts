export const REPORT_STYLE = `
@page { size: A4; margin: 16mm 14mm 18mm; }
body { max-width: 60em; margin: 2em auto; padding: 0 1em; color: #131c2b; background: #fff;
  font: 10pt/1.4 system-ui, 'Segoe UI', 'Liberation Sans', sans-serif; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9pt; } }
h1 { margin: 0 0 .6em; padding-bottom: .3em; border-bottom: 3px solid #ffc72c; font-size: 2em; }
h2 { margin: 1.6em 0 .4em; font-size: 1.35em; break-after: avoid; }
h3 { margin: 1em 0 .2em; font-size: 1em; break-after: avoid; }
p { margin: 0; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .2em 1.5em; margin: 0; }
dd { margin: 0; overflow-wrap: anywhere; }
dt, small { color: #4f5c70; }
small { display: block; font-size: .9em; font-weight: 400; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th { background: #eef2f7; text-align: left; }
th, td { padding: .35em .6em; border-bottom: 1px solid #ccd4df; vertical-align: top; overflow-wrap: anywhere; }
tr { break-inside: avoid; }
td p + p { margin-top: .3em; }
img { max-width: 48%; max-height: 55mm; margin: .5em .5em 0 0; vertical-align: top; }
.text { white-space: pre-wrap; }
.error, .defect, .missing, .beyond { color: #b3201a; font-weight: 600; }
.warning { color: #855000; font-weight: 600; }
footer { margin-top: 2em; color: #4f5c70; }
`;
