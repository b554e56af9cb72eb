/** The server's messages name fields, times and durations as the API does. Here they get the page's words. */
import { Duration } from 'luxon';
import { formatDuration, formatTime } from './format.js';

/** The labels of fields whose control does not bear the API's name. @type {Map<string, string>} */
const LABELS = new Map(
  Object.entries({
    'rule.exceed': 'Rows above the limit',
    'rule.of': 'Among the last',
    'rule.lasting': 'Lasting at least',
    'rule.quiet': 'Quiet rows',
    'rule.quietFor': 'Quiet for at least',
    'rule.closeBelow': 'Back below (%)',
    'chart.lambda': 'Weight λ of the newest row',
    'chart.memory': 'Memory',
    'mean.bandwidth': 'Mean bandwidth',
    'mean.bandwidths': 'Mean bandwidth',
    'mean.breakpoint': 'Breakpoint',
    'mean.breakpoints': 'Breakpoint',
    'mean.penalties': 'Roughness penalties',
    'covariance.bandwidth': 'Covariance bandwidth',
    'covariance.bandwidths': 'Bandwidth matrix',
    'covariance.loss': 'Loss',
    'validation.folds': 'Folds',
    'validation.holdout': 'Share held out (%)',
    'validation.seed': 'Seed',
    'validation.block': 'Tuning blocks',
    'validation.blockRows': 'Tuning blocks',
    'limit.falseAlarmRate': 'False-alarm rate (%)',
    'limit.block': 'Calibration blocks',
    'limit.blockRows': 'Calibration blocks',
    'data.exclude': 'Exclusions',
    chart: 'Chart',
    model: 'Model',
    name: 'Name',
    description: 'Description',
    tags: 'Tags',
    from: 'From',
    to: 'To',
    of: 'Among the last',
    quiet: 'Quiet rows',
    lags: 'Lags in hours',
    fromRow: 'From row',
    toRow: 'To row',
    staleAfter: 'Stale after',
    holdConfounder: 'Hold the confounder for',
    horizonRows: 'Rows to watch',
    leaveOneOut: 'Leave one out',
    maxGap: 'Largest gap to bridge',
    timeZone: 'Time zone',
  }),
);

/** Turns of phrase that only the API's values make true. @type {[RegExp, string][]} */
const PHRASES = [
  [/, or PT0S for none/, ', or blank for none'],
  [/(?<=(?:falseAlarmRate|holdout) must be )a share between 0 and 1(, such as 0\.01)?/, 'above 0 and below 100'],
  [/(?<=closeBelow is )a share of the limit.*/, 'a percentage of the limit, above 0 and at most 100.'],
  [/(?<= is now )“(P[\dT][\d.DHMS]+)”/g, '$1'],
  [/(?<='chart' is now )“(\w+), (P[\dT][\d.DHMS]+)”/, '$1, $2'],
  [/Set 'safeguards' to true/g, 'Turn on “Safeguards”'],
  [/^'data' chooses no rows/, 'The period holds no rows'],
  [/(Use|block or) blockRows/, '$1 blocks counted in rows'],
];

/** A quoted word after one of these nouns is a user's name for something, and stays as it is. */
const NAMED = /(?<!\b(?:named|channel|output|confounder|covariate|[Dd]ataset|[Mm]odel|alias|action|type|of) )/.source;

/** In turn: a field in quotes, other quoted text, a bare field, a time, and a duration. */
const TOKENS = new RegExp(
  [
    `${NAMED}(?<!\\w)'(?<quoted>[a-z][\\w.]*)(?:\\[\\d+\\])*'(?!\\w)`,
    /(?<!\w)'.*?'(?!\w)|".*?"|“.*?”/.source,
    /\b(?<bare>[a-z]+(?:\.[a-z]|[A-Z])[a-zA-Z]+)\b/.source,
    /\b(?<time>\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?Z)/.source,
    /\b(?<duration>P(?:\d+D|T(?:-?\d+(?:\.\d+)?[HMS])+))\b/.source,
  ].join('|'),
  'g',
);

/** @param {string} field as the API names it */
export const labelOfField = (field) => LABELS.get(field);

/** What may be names of fields in a message, in its order. @param {string} message */
export const fieldsNamedIn = (message) =>
  [...message.matchAll(TOKENS)].flatMap(({ groups }) => groups?.quoted ?? groups?.bare ?? []);

/** @param {string} message @param {(field: string) => string | undefined} [labelHere] the labels of the form at hand */
export function inPageWords(message, labelHere) {
  const rephrased = PHRASES.reduce((text, [phrase, words]) => text.replace(phrase, words), message);
  return rephrased.replace(TOKENS, (token, quoted, bare, time, duration) => {
    if (time) return formatTime(time, { exact: true });
    if (duration) return Duration.fromISO(duration).toMillis() === 0 ? '0' : formatDuration(duration);
    const field = quoted ?? bare;
    const label = field && (labelHere?.(field) || labelOfField(field));
    return label ? `“${label}”` : token;
  });
}
