/** Saving what the page holds as a file. */

/** @typedef {(string | number | boolean | null | undefined)[][]} Rows the header first */

/** @param {Blob} content @param {string} name made safe here @param {string} extension */
export function save(content, name, extension) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = `${
    name
      .replace(/(?<![\p{L}\p{N}])[−-](?=\d)/gu, 'minus ')
      .replace(/(?!(?<=\d)\.\d)[^\p{L}\p{N}]+/gu, '-')
      .slice(0, 200)
      .replace(/^-|-$/g, '')
      .toLowerCase() || 'isotherm'
  }.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {Rows} rows @param {string} name */
export function saveCsv(rows, name) {
  // The byte-order mark makes Excel read units such as °C as UTF-8.
  const text = `\uFEFF${rows.map((row) => `${row.map(csvCell).join(',')}\r\n`).join('')}`;
  save(new Blob([text], { type: 'text/csv' }), name, 'csv');
}

/** @param {Rows[number][number]} value */
function csvCell(value) {
  if (typeof value !== 'string') return value == null || Number.isNaN(value) ? '' : String(value);
  // A spreadsheet would run text that begins like a formula.
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
