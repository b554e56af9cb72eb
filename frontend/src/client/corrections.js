/** Corrections of a dataset's values, and what leads to one. */
import { path, post } from './http.js';

/**
 * @typedef {object} CorrectionRequest
 * @property {string} channel
 * @property {'invalid' | 'offset' | 'replace'} action
 * @property {string} from
 * @property {string | null} [to]
 * @property {number | null} [value]
 * @property {string | null} [comment]
 */

/** @typedef {CorrectionRequest & { id: string, createdBy: string, createdAt: string, undoneBy: string | null, undoneAt: string | null }} Correction */

/**
 * @typedef {object} Finding a sensor fault in a dataset, from its first row to its last
 * @property {string | null} channel null for a wrong clock
 * @property {string} fault
 * @property {string} from
 * @property {string} to
 * @property {string} message
 * @property {CorrectionRequest | null} correction
 */

/** @typedef {{ start: string, end: string, rows: number, level: number, exceeding: number, points: { time: string, level: number }[] }} OffsetSide */

/**
 * @typedef {object} OffsetEstimate
 * @property {number} offset
 * @property {number} standardError
 * @property {OffsetSide} before
 * @property {OffsetSide} after
 * @property {number} exceedingCorrected
 * @property {string | null} likelierTime
 * @property {import('./datasets.js').Warning[]} warnings
 * @property {CorrectionRequest} correction
 */

/** @param {string} dataset */
export const correctionsRoute = (dataset) => path`/datasets/${dataset}/corrections`;

/** @param {string} dataset @param {Partial<CorrectionRequest>} correction */
export const correct = (dataset, correction) => post(correctionsRoute(dataset), correction);
