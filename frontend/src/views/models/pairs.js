/** Pairs of outputs, by their places in the model. The URL writes one as `0-1`. */
import { html } from 'lit';
import { hrefWith } from '../../app/router.js';
import { emptyState } from '../../ui/states.js';

/** @typedef {[number, number]} Pair */

/** @param {number} outputs @returns {Pair[]} */
export const allPairs = (outputs) =>
  [...Array(outputs).keys()].flatMap((j) =>
    [...Array(outputs).keys()].slice(j + 1).map((k) => /** @type {Pair} */ ([j, k])),
  );

/** @param {number[]} pair */
export const pairKey = (pair) => pair.toSorted((a, b) => a - b).join('-');

/** The pairs that a query names. @param {URLSearchParams} query @param {number} outputs */
export const pairsIn = (query, outputs) =>
  [...new Set(query.getAll('pair'))]
    .filter((key) => /^\d+-\d+$/.test(key))
    .map((key) => /** @type {Pair} */ (key.split('-').map(Number)))
    .filter(([j, k]) => j < k && k < outputs);

/** @param {string[]} names @param {number[]} pair */
export const pairName = (names, [j, k]) => `${names[j]} × ${names[k]}`;

/** The link to a pair's curves. @param {number[]} pair */
export const pairLink = (pair) => hrefWith({ tab: 'covariance', pair: pairKey(pair) });

export const noPairs = () =>
  html`<div class="card">${emptyState('One output has no correlations', 'Its variance is under Covariance.')}</div>`;
