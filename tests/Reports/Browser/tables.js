// Each table's caption, and the text that the browser shows in each cell of its body, once all is unfolded.
document.querySelectorAll('details').forEach(fold => { fold.open = true; });
[...document.querySelectorAll('table')].map(table => ({
  caption: table.caption.innerText,
  rows: [...table.tBodies[0].rows].map(row => [...row.cells].map(cell => cell.innerText)),
}))
