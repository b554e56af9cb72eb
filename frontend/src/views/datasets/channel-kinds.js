/** Guesses at what a channel measures, from its unit, its name and its range. They only ever set a form's defaults. */

/** @import { Channel, Dataset } from '../../client/datasets.js' */

const TEMPERATURE_UNIT = /[°º]\s*[CF]|[℃℉]|^(o|deg(rees?)?|grad)?[\s._]*([CFK]|Celsius|Fahrenheit|Kelvin)$/i;
const TEMPERATURE_LETTER = /(^|[^A-Za-z])(T[A-Z]?|t)([^A-Za-z]|$)|^t[A-Z]/;

/** Names are matched word by word, so that "strain" is not taken for "rain". @type {[kind: string, word: RegExp, unit?: RegExp][]} */
const CONDITIONS = [
  [
    'weather',
    /^(rh|wind(speed|dir\w*)?|ws|wd|sun|weather|dew\w*|(rel)?humid\w*|gusts?|rain\w*|precip\w*|snow\w*|solar|radiation|irradian\w*|baro\w*)$|feuchte|niederschlag|strahlung/,
    /^(%\s*r\.?[HF]|W\s*\/\s*m|hPa$|mbar$|mm\/h)/i,
  ],
  ['traffic', /^(traffic|vehicles?|trucks?|lorries|trains|axles?|verkehr\w*)$/],
  ['logger status', /^(batt(ery|v)?|record|recnum|counter)$/],
];

/** Above 1, a channel is taken for a temperature. @param {Channel} channel */
function temperatureEvidence({ name, unit, min, max }) {
  if (min === null || max === null || min === max) return 0;
  const byUnit = TEMPERATURE_UNIT.test(unit ?? '') || /°\s*[CF]/.test(name);
  const plausible = min > -50 && max < 80 && max - min > 2;
  const otherUnit = !!unit && !byUnit;
  const byName = /temp/i.test(name) ? plausible || !otherUnit : TEMPERATURE_LETTER.test(name) && !otherUnit;
  return 4 * Number(byUnit) + 2 * Number(byName) + Number(plausible);
}

/** The channel most likely to be a temperature. @param {Channel[]} channels @returns {Channel | undefined} */
export const likelyTemperature = (channels) =>
  channels
    .filter((channel) => temperatureEvidence(channel) > 1)
    .sort((a, b) => temperatureEvidence(b) - temperatureEvidence(a))[0];

/** Whether a channel's least, mean and greatest value are all close to a temperature's, as those of a sensor's built-in
 * thermometer are. @param {Channel} channel @param {Channel} temperature */
function resembles(channel, temperature) {
  const tolerance = (Number(temperature.max) - Number(temperature.min)) / 5;
  const figures = /** @type {const} */ (['min', 'mean', 'max']);
  return figures.every((figure) => Math.abs(Number(channel[figure]) - Number(temperature[figure])) < tolerance);
}

/** Sunshine, rain and traffic rest at zero and leave it only upwards; a structure's response has no such floor.
 * @param {Channel} channel */
function comesInBursts({ min, mean, max }) {
  return Math.abs(Number(min)) < Number(max) / 1000 && Number(mean) < Number(max) / 3;
}

/** What a channel seems to be, if it is something other than the structure's response.
 * @param {Channel} channel @param {Channel[]} temperatures those of its dataset */
function conditionOf(channel, temperatures) {
  if (temperatures.includes(channel)) return 'temperature';
  const words = channel.name.split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})/u).map((word) => word.toLowerCase());
  const named = CONDITIONS.find(
    ([, word, unit]) => words.some((candidate) => word.test(candidate)) || unit?.test(channel.unit ?? ''),
  );
  if (named) return named[0];
  // A unit such as mm or Hz says more than the values do.
  if (channel.unit) return undefined;
  if (temperatures.some((temperature) => resembles(channel, temperature))) return 'like a temperature';
  return comesInBursts(channel) ? 'bursts, like rain or sun' : undefined;
}

/** By name, why channels make poor outputs. The `flawed` ones make poor confounders too.
 * @param {Dataset} dataset @returns {Map<string, { reason: string, flawed: boolean }>} */
export function unlikelyOutputs({ channels, rows }) {
  const temperatures = channels.filter((channel) => temperatureEvidence(channel) > 1);
  const found = new Map();
  for (const channel of channels) {
    const { name, min, max, missing } = channel;
    const flaw = missing >= rows / 2 ? 'mostly missing' : min === max ? 'constant' : undefined;
    const reason = flaw ?? conditionOf(channel, temperatures);
    if (reason) found.set(name, { reason, flawed: flaw !== undefined || reason === 'logger status' });
  }
  return found;
}

/** The names of the channels that seem to be the structure's response. @param {Dataset} dataset */
export function likelyOutputs(dataset) {
  const unlikely = unlikelyOutputs(dataset);
  return dataset.channels.map(({ name }) => name).filter((name) => !unlikely.has(name));
}

/** The names of those that seem to be conditions, such as the weather. @param {Dataset} dataset */
export const likelyConditions = (dataset) =>
  [...unlikelyOutputs(dataset)].filter(([, { flawed }]) => !flawed).map(([name]) => name);
