export async function firstSheet(desk) {
  const { sheets } = await desk.call('planSheets');
  return sheets.find(({ type }) => type === 'computed').id;
}

/** All of the first computed sheet. */
export async function sceneOf(desk, scale = 1) {
  return desk.call('planScene', { sheet: await firstSheet(desk), left: -1e9, right: 1e9, scale });
}

export async function marksByLabel(desk, scale = 1) {
  const { marks } = await sceneOf(desk, scale);
  return Object.fromEntries(marks.map((mark) => [mark.label, mark]));
}
