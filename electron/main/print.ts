import { BrowserWindow } from 'electron';

const FOOTER = `<div style="width: 100%; color: #4f5c70; font: 8px sans-serif; text-align: center">
  <span class="title"></span> · page <span class="pageNumber"></span> of <span class="totalPages"></span></div>`;

/** Prints one of our own HTML files, in a window that is never shown and runs no script. */
export async function printToPdf(path: string): Promise<Buffer> {
  const window = new BrowserWindow({
    show: false,
    webPreferences: { sandbox: true, javascript: false, spellcheck: false },
  });
  try {
    await window.loadFile(path);
    return await window.webContents.printToPDF({
      preferCSSPageSize: true,
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER,
    });
  } finally {
    window.destroy();
  }
}
