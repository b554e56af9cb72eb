/** How a model's channels and settings are named on the page. */
import { Duration } from 'luxon';
import { counted, formatDuration, formatNumber, shorten, withUnit } from '../../ui/format.js';

/** @import { Bandwidth, BlockLength, Confounder, Model } from '../../client/models.js' */

/** @param {string | undefined} lag */
export const isLag = (lag) => lag === 'auto' || (!!lag && Duration.fromISO(lag).toMillis() > 0);

/** @param {string | undefined} lag */
const lagSuffix = (lag) => (!isLag(lag) ? '' : lag === 'auto' ? ', tuned lag' : `, lag ${formatDuration(lag)}`);

/** Such as "T, lag 6 h". @param {Confounder} confounder */
export const confounderName = ({ channel, lag }) => channel + lagSuffix(lag);

/** The title of an axis, such as "T (°C), lag 6 h". @param {Model} model @param {number} index */
export function confounderLabel({ confounders, units }, index) {
  const { channel, lag } = confounders[index];
  return withUnit(channel, units[channel]) + lagSuffix(lag);
}

/** A confounder's value with its unit. @param {Model} model @param {number} index @param {number} value */
export const confounderValue = ({ confounders, units }, index, value) =>
  `${formatNumber(value)} ${units[confounders[index].channel] ?? ''}`.trim();

/** @param {Model} model @param {number[]} point */
export const pointName = (model, point) =>
  point.map((value, index) => confounderValue(model, index, value)).join(' / ');

/** @param {Model} model @param {string} output */
export const outputLabel = ({ units }, output) => withUnit(output, units[output]);

/** Names for tight places. Long ones lose the words that all of them begin and end with, and then their middle.
 * @param {string[]} names */
export function shortNames(names) {
  if (names.length < 2 || names.every((name) => name.length <= 14)) return names;
  const words = names.map((name) => name.split(/(?<=[\s_./:])|(?=[\s_./:])/));
  const shared = (/** @type {(count: number) => number} */ place) => {
    let count = 0;
    while (words.every((own) => count < own.length && own.at(place(count)) === words[0].at(place(count)))) count++;
    return count;
  };
  const [head, tail] = [shared((count) => count), shared((count) => -1 - count)];
  const cores = words.map((own) => own.slice(head, own.length - tail).join(''));
  // Bare numbers would not say what they count.
  const numbered = cores.map((core) =>
    /^\d+$/.test(core) ? `…${words[0].slice(Math.max(0, head - 2), head).join('')}${core}` : core,
  );
  const distinct = (/** @type {string[]} */ list) => new Set(list).size === names.length && !list.includes('');
  return [numbered.map((name) => shorten(name, 26)), numbered].find(distinct) ?? names;
}

/** @param {Bandwidth} value */
export const formatBandwidth = (value) => (value === 'infinite' ? '∞' : formatNumber(value, 3));

/** @param {BlockLength} length */
export const blockName = ({ block, blockRows }) =>
  block ? formatDuration(block) : blockRows ? counted(blockRows, 'row') : undefined;
