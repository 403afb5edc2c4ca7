// How far down the page the first figure starts, and the share of the folded tables that can be seen.
(() => {
  const folded = [...document.querySelectorAll('details table')];
  const seen = folded.filter(table => table.checkVisibility());
  return [document.querySelector('figure').getBoundingClientRect().top, seen.length / folded.length];
})()
