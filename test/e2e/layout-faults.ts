/**
 * The controls in front that are cut off, overlap another, do not hold their own text or are smaller than `least`.
 * It runs in the page. What can be scrolled into view is not cut off, but only a table may scroll sideways.
 */
function faultsInPage(least) {
  const CONTROLS =
    'button, input, select, textarea, summary, [role=menuitem], [role=option], [role=rowgroup] [role=row]';
  const SLACK = 1;
  const front = [...document.querySelectorAll('dialog[open], .popup')].at(-1) ?? document.body;
  const isShown = (element) => element.getClientRects().length > 0 && getComputedStyle(element).visibility !== 'hidden';
  const controls = [...front.querySelectorAll(CONTROLS)]
    .map((each) => (each.matches('[type=checkbox], [type=radio]') ? (each.closest('label') ?? each) : each))
    .filter(isShown);
  const nameOf = (each) =>
    `${each.localName} "${(each.getAttribute('aria-label') ?? (each.labels?.[0] ?? each).textContent).trim().slice(0, 40)}"`;
  const AXES = [
    ['left', 'right', 'overflowX'],
    ['top', 'bottom', 'overflowY'],
  ];
  const boxOf = (element) => element.getBoundingClientRect().toJSON();
  const faults = [];

  const seen = controls.map((control) => {
    const fault = (text) => faults.push(`${nameOf(control)} ${text}`);
    const own = boxOf(control);
    const [visible, needed] = [{ ...own }, { ...own }];
    const isInTable = control.closest('[role=grid]') !== null;
    let scroller = null;
    const frames = [];
    for (let each = control.parentElement; each !== front.parentElement; each = each.parentElement)
      frames.push([each, boxOf(each), getComputedStyle(each)]);
    frames.push([
      null,
      { left: 0, top: 0, right: innerWidth, bottom: innerHeight },
      { overflowX: 'clip', overflowY: 'clip' },
    ]);
    for (const [element, frame, style] of frames) {
      for (const [start, end, overflow] of AXES) {
        if (style[overflow] === 'visible' || style.display === 'contents') continue;
        const scrolls = /auto|scroll/.test(style[overflow]) && (start === 'top' || isInTable);
        const fits = needed[end] - needed[start] <= frame[end] - frame[start] + SLACK;
        if (
          scrolls ? !fits && start === 'top' : needed[start] < frame[start] - SLACK || needed[end] > frame[end] + SLACK
        )
          fault(`is cut off at its ${start} or ${end}`);
        if (scrolls) [scroller, needed[start], needed[end]] = [scroller ?? element, frame[start], frame[end]];
        visible[start] = Math.max(visible[start], frame[start]);
        visible[end] = Math.min(visible[end], frame[end]);
      }
    }

    const texts = document.createTreeWalker(control, NodeFilter.SHOW_TEXT);
    while (!control.matches('select, textarea') && texts.nextNode()) {
      const range = document.createRange();
      range.selectNode(texts.currentNode);
      const [text, holder] = [range.getBoundingClientRect(), texts.currentNode.parentElement];
      let isShortened = false;
      for (let each = holder; each !== control.parentElement; each = each.parentElement) {
        const { textOverflow, clipPath, webkitLineClamp } = getComputedStyle(each);
        isShortened ||= textOverflow === 'ellipsis' || clipPath !== 'none' || webkitLineClamp !== 'none';
      }
      const sticksOut = AXES.some(([start, end]) => text[start] < own[start] - 3 || text[end] > own[end] + 3);
      if (text.width > 0 && sticksOut && !isShortened) fault('does not hold its text');
    }
    if (control.matches('input, select') && own.width < 64) fault(`is a sliver of ${Math.round(own.width)} px`);
    if (Math.min(own.width, own.height) < least - 0.5)
      fault(`is only ${Math.round(own.width)} by ${Math.round(own.height)} px`);
    return { control, own, visible, scroller, isHeading: control.closest('[role=columnheader]') !== null };
  });

  for (const [index, a] of seen.entries()) {
    for (const b of seen.slice(index + 1)) {
      // Rows scroll away under a table's headings.
      if (a.control.contains(b.control) || b.control.contains(a.control) || (a.isHeading && a.scroller === b.scroller))
        continue;
      const [first, second] = a.scroller === b.scroller ? [a.own, b.own] : [a.visible, b.visible];
      const overlap = AXES.every(
        ([start, end]) => Math.min(first[end], second[end]) - Math.max(first[start], second[start]) > SLACK,
      );
      if (overlap) faults.push(`${nameOf(a.control)} overlaps ${nameOf(b.control)}`);
    }
  }
  return controls.length > 0 ? [...new Set(faults)] : ['There is no control at all.'];
}

export const layoutFaults = (page, least = 0) => page.evaluate(faultsInPage, least);
