/** How a model's channels and settings are named on the page. */
import { Duration } from 'luxon';
import { channelLabel, channelTitle } from '../../ui/channel-names.js';
import { counted, digitsFor, formatDuration, formatList, formatNumber, shorten } from '../../ui/format.js';

/** @import { Bandwidth, BlockLength, Confounder, FitSettings, Model, Reference } from '../../client/models.js' */
/** @import { Described } from '../../ui/channel-names.js' */

/** @param {string | undefined} lag */
export const isLag = (lag) => lag === 'auto' || (!!lag && Duration.fromISO(lag).toMillis() > 0);

/** @param {string | undefined} lag */
const lagSuffix = (lag) => (!isLag(lag) ? '' : lag === 'auto' ? ', tuned lag' : `, lag ${formatDuration(lag)}`);

/** Such as "T, lag 6 h". @param {Confounder} confounder @param {Described} [described] */
export const confounderName = ({ channel, lag }, described = {}) => channelLabel(described, channel) + lagSuffix(lag);

/** The title of an axis, such as "T (°C), lag 6 h". @param {Model} model @param {number} index */
export function confounderLabel(model, index) {
  const { channel, lag } = model.confounders[index];
  return channelTitle(model, channel) + lagSuffix(lag);
}

/** A confounder's value with its unit. @param {Model} model @param {number} index @param {number} value */
export function confounderValue(model, index, value) {
  const { min, max } = model.reference.ranges[index];
  return amount(model, model.confounders[index].channel, value, digitsFor(min, max));
}

/** @param {Model} model @param {number[]} point */
export const pointName = (model, point) =>
  point.map((value, index) => confounderValue(model, index, value)).join(' / ');

/** @param {Model} model @param {string} output */
export const outputLabel = (model, output) => channelTitle(model, output);

/** The outputs' labels, in their order. @param {Model} model @param {string[]} [outputs] */
export const outputNames = (model, outputs = model.outputs) => outputs.map((output) => channelLabel(model, output));

/** Names for tight places, as short as need be and still distinct. Long ones lose the words that all of them begin
 * and end with, then the other words that all of them have, and then their middle.
 * @param {string[]} names @param {number} [most] the length to aim for */
export function shortNames(names, most = 22) {
  if (names.length < 2 || names.every((name) => name.length <= Math.min(14, most))) return names;
  const words = names.map((name) => name.split(/(?<=[\s_./:])|(?=[\s_./:])/));
  const shared = (/** @type {(count: number) => number} */ place) => {
    let count = 0;
    while (words.every((own) => count < own.length && own.at(place(count)) === words[0].at(place(count)))) count++;
    return count;
  };
  const [start, tail] = [shared((count) => count), shared((count) => -1 - count)];
  // A number keeps the word that says what it counts.
  const head = /^\d+$/.test(words[0][start] ?? '') ? Math.max(0, start - 2) : start;
  const cores = words.map((own) => own.slice(head, own.length - tail));
  const common = (/** @type {string} */ word) => /\p{L}/u.test(word) && words.every((own) => own.includes(word));
  const trimmed = cores.map((core) => core.join(''));
  const abridged = cores.map((core) =>
    core
      .map((word, index) => (index > 0 && common(word) ? '…' : word))
      .join('')
      .replace(/[\s_./:…]*…[\s_./:…]*/g, '…'),
  );
  const distinct = [trimmed, abridged, abridged.map((name) => shorten(name, most))].filter(
    (list) => new Set(list).size === names.length && !list.includes(''),
  );
  return distinct.find((list) => list.every((name) => name.length <= most)) ?? distinct.at(-1) ?? names;
}

/** Names for a heat map on a phone. @param {string[]} names */
export const briefNames = (names) => shortNames(names, 10);

/** Such as "T and RH". @param {Confounder[]} confounders @param {Described} described */
export const confounderNames = (confounders, described) =>
  confounders.map((one) => confounderName(one, described)).join(' and ');

/** @typedef {Pick<FitSettings, 'covariates' | 'season' | 'trend'>} Terms */

/** Such as "3 covariates" and "season". @param {Terms} terms */
export const termNames = ({ covariates = [], season, trend }) => [
  ...(covariates.length > 0 ? [counted(covariates.length, 'covariate')] : []),
  ...(season ? ['season'] : []),
  ...(trend ? ['trend'] : []),
];

/** @param {Terms} terms */
export const hasTerms = (terms) => termNames(terms).length > 0;

/** Such as "T, with 3 covariates and season". @param {Terms & { confounders: Confounder[] }} settings @param {Described} described */
export const conditionsName = (settings, described) =>
  confounderNames(settings.confounders, described) +
  (hasTerms(settings) ? `, with ${formatList(termNames(settings))}` : '');

/** Such as "rain, lags 3 d and 12 d". @param {import('../../client/models.js').Covariate} covariate @param {Described} described */
export const covariateName = ({ channel, lags }, described) =>
  channelLabel(described, channel) +
  (lags?.length ? `, lag${lags.length > 1 ? 's' : ''} ${formatList(lags.map(formatDuration))}` : '');

/** A value in a channel's unit. @param {Model} model @param {string} channel @param {number} value */
export const amount = ({ units }, channel, value, digits = 3) =>
  `${formatNumber(value, digits)} ${units[channel] ?? ''}`.trim();

/** Each reason for which some reference rows were left out, with their number. @param {Reference} reference */
export const leftOutRows = ({ leftOut }) =>
  Object.entries({
    'without an output': leftOut.missingOutput,
    'without a confounder': leftOut.missingConfounder,
    'with an implausible confounder': leftOut.wildConfounder,
    'with a gross outlier': leftOut.outliers,
    'with a stuck output': leftOut.stuck,
  }).filter(([, rows]) => rows > 0);

/** @param {Bandwidth} value */
export const formatBandwidth = (value) => (value === 'infinite' ? '∞' : formatNumber(value, 3));

/** @param {BlockLength} length */
export const blockName = ({ block, blockRows }) =>
  block ? formatDuration(block) : blockRows ? counted(blockRows, 'row') : undefined;
