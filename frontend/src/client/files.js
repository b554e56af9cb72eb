import { path, upload, withQuery } from './http.js';

/**
 * How a file would be read.
 * @typedef {object} Preview
 * @property {string | null} format
 * @property {Record<string, string | string[] | null>} settings
 * @property {string[]} columns
 * @property {{ name: string, unit: string | null }[]} channels
 * @property {{ time: string | null, values: Record<string, number | null> }[]} rows
 * @property {string[]} lines
 * @property {Record<string, string[]>} choices
 * @property {import('./datasets.js').Warning[]} warnings
 * @property {boolean} complete
 * @property {{ message: string, option: string | null } | null} problem
 */

const HEAD_BYTES = 8_000_000;

/** How zip, MATLAB, Parquet, TDMS and xls files begin, decoded as UTF-8. */
const READ_WHOLE = /^(PK|MATLAB|.HDF|PAR1|TDSm|.{3}\u0871)/s;

/** Of a large text file only the head is sent. Zips and most binary files cannot be read from their head.
 * @param {File} file @param {import('./http.js').Query} options @param {AbortSignal} signal
 * @param {string} [dataset] the one that it would be appended to
 * @returns {Promise<Preview & { partial: boolean }>} */
export async function previewFile(file, options, signal, dataset) {
  const partial = file.size > HEAD_BYTES && !READ_WHOLE.test(await file.slice(0, 8).text());
  const route = withQuery(dataset ? path`/datasets/${dataset}/preview` : '/datasets/preview', {
    ...options,
    partial,
    rows: 6,
  });
  return { ...(await upload(route, partial ? file.slice(0, HEAD_BYTES) : file, { signal })), partial };
}
