// Everything that is wrong with the page's layout, as a list of sentences.
(() => {
  const faults = [];
  document.querySelectorAll('details').forEach(fold => { fold.open = true; });
  const page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) faults.push(`The page is ${page.scrollWidth} pixels wide.`);
  for (const block of document.querySelectorAll('table, pre, td, th')) {
    if (block.scrollWidth > block.clientWidth + 1) faults.push(`A cell overflows: ${block.textContent}`);
  }

  for (const figure of document.querySelectorAll('figure')) {
    const shown = [...figure.querySelectorAll('svg')].filter(svg => svg.checkVisibility());
    if (shown.length !== 1) faults.push(`A figure shows ${shown.length} layouts.`);
    for (const svg of shown) {
      const frame = svg.getBoundingClientRect();
      const zoom = Math.min(frame.width / svg.viewBox.baseVal.width, frame.height / svg.viewBox.baseVal.height);
      if (12 * zoom < 9) faults.push(`A figure's text is ${12 * zoom} pixels high.`);
      const outside = box => box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 || box.bottom > frame.bottom + 1;
      const marks = [...svg.querySelectorAll('text, path, circle')].map(mark => ({ text: mark.textContent, box: mark.getBoundingClientRect() }));
      faults.push(...marks.filter(mark => outside(mark.box)).map(mark => `A mark leaves its figure: ${mark.text}`));

      // A text's box includes its font's line spacing, so neighbouring lines may share a few pixels.
      const shared = (a, b, from, to) => Math.min(a.box[to], b.box[to]) - Math.max(a.box[from], b.box[from]);
      const texts = marks.filter(mark => mark.text);
      texts.forEach((a, index) => faults.push(...texts.slice(0, index)
        .filter(b => shared(a, b, 'left', 'right') > 1 && shared(a, b, 'top', 'bottom') > 7)
        .map(b => `Texts collide: ${a.text} and ${b.text}`)));
    }
  }

  return faults;
})()
