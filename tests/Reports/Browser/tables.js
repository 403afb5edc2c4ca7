// Each table's caption, and the text that the browser shows in each cell of its body.
[...document.querySelectorAll('table')].map(table => ({
  caption: table.caption.innerText,
  rows: [...table.tBodies[0].rows].map(row => [...row.cells].map(cell => cell.innerText)),
}))
