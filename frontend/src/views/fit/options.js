/** Every option of a fit that has a default. A field shows only where its method uses it. */
import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import { checkbox, field, numberInput, onText, select, textInput } from '../../ui/fields.js';
import { formatRange, hoursToIso } from '../../ui/format.js';
import { readNumbers } from '../../ui/typed-numbers.js';
import { COVARIANCES, LIMITS, MEANS, MISSING } from './methods.js';
import { boundsFields } from './period.js';
import { lagFields } from './terms.js';

/** @import { BlockLength } from '../../client/models.js' */
/** @import { Form } from './draft.js' */

/** @param {Form} form */
export const optionFields = (form) =>
  Object.entries({
    Mean: mean,
    ...(form.dataset.timed && form.draft.covariates?.length ? { Covariates: lagFields } : {}),
    Covariance: covariance,
    Tuning: validation,
    'Control limit': limit,
    Rows: rows,
    Labels: labels,
  }).map(
    ([legend, fields]) =>
      html`<fieldset class="option-group">
        <legend>${legend}</legend>
        <div class="fields">${fields(form)}</div>
      </fieldset>`,
  );

/** @param {Form} form */
function mean({ dataset, draft: { mean, confounders }, change }) {
  const { min, max, unit } = dataset.channels.find(({ name }) => name === confounders[0]?.channel) ?? {};
  const outside = [mean.breakpoints ?? mean.breakpoint ?? []].flat().some((at) => at < (min ?? at) || at > (max ?? at));
  const method = mean.method ?? 'local-linear';
  /** @param {string} label @param {'bandwidth' | 'breakpoint'} key @param {unknown} hint */
  const oneOrEach = (label, key, hint) =>
    field(
      label,
      textInput(
        [mean[`${key}s`] ?? mean[key] ?? []].flat().join(', '),
        (text) => {
          const values = readNumbers(text, { infinite: key === 'bandwidth' });
          change({ mean: { method, [values.length > 1 ? `${key}s` : key]: values.length > 1 ? values : values[0] } });
        },
        'tuned',
      ),
      hint,
    );
  const penalties = (/** @type {string} */ text) => change({ mean: { method, penalties: readNumbers(text) } });
  return [
    field(
      'Mean method',
      select(MEANS, method, (method) => change({ mean: { method } })),
    ),
    ['local-linear', 'kernel'].includes(method)
      ? oneOrEach('Mean bandwidth', 'bandwidth', 'In the confounder’s unit: one, or one for each output.')
      : nothing,
    method === 'bilinear'
      ? oneOrEach(
          'Breakpoint',
          'breakpoint',
          outside
            ? html`<span class="text-warn"
                >The data lie from ${formatRange(min, max)} ${unit}, so the line would not break.</span
              >`
            : 'Where the two lines meet: one, or one for each output.',
        )
      : nothing,
    method === 'spline'
      ? field('Roughness penalties', textInput(mean.penalties?.join(', '), penalties, 'tuned'), 'One for each output.')
      : nothing,
  ];
}

/** @param {Form} form */
function covariance({ draft: { covariance, outputs }, change }) {
  const method = covariance.method ?? 'kernel';
  const set = (/** @type {object} */ changes) => change({ covariance: { ...covariance, ...changes } });
  const matrix = (/** @type {string} */ text) => {
    const rows = text
      .split('\n')
      .map((line) => readNumbers(line, { infinite: true }))
      .filter((row) => row.length > 0);
    set({ bandwidths: rows.flat().length === 1 ? outputs.map(() => outputs.map(() => rows[0][0])) : rows });
  };
  const bandwidth = (/** @type {string} */ text) => {
    const [bandwidth, another] = readNumbers(text, { infinite: true });
    if (another !== undefined) throw new RangeError('Give one bandwidth, or choose the pairwise covariance.');
    set({ bandwidth });
  };
  return [
    field(
      'Covariance method',
      select(COVARIANCES, method, (method) => change({ covariance: { method } })),
    ),
    method === 'kernel'
      ? [
          field(
            'Covariance bandwidth',
            textInput(String(covariance.bandwidth ?? ''), bandwidth, 'tuned'),
            'In the confounder’s unit, or “infinite”.',
          ),
          field(
            'Loss',
            select({ likelihood: 'Likelihood', squared: 'Squared error' }, covariance.loss ?? 'likelihood', (loss) =>
              set({ loss }),
            ),
            'What tuning minimises.',
          ),
        ]
      : nothing,
    method === 'pairwise'
      ? field(
          'Bandwidth matrix',
          html`<textarea
            rows="3"
            placeholder="tuned"
            .value=${covariance.bandwidths?.map((row) => [row].flat().join(', ')).join('\n') ?? ''}
            @change=${onText(matrix)}
          ></textarea>`,
          'Symmetric, with a line for each output.',
        )
      : nothing,
  ];
}

/** @param {Form} form */
function validation({ dataset, draft: { validation }, change }) {
  const set = (/** @type {object} */ changes) => change({ validation: { ...validation, ...changes } });
  const holdout = validation.holdout != null;
  return [
    field(
      'Held-out rows',
      select({ folds: 'Several folds', holdout: 'One validation set' }, holdout ? 'holdout' : 'folds', (kind) =>
        set({ folds: undefined, holdout: kind === 'holdout' ? 0.2 : undefined }),
      ),
    ),
    holdout
      ? field(
          'Share held out (%)',
          percentInput(validation.holdout, (holdout) => set({ holdout }), ''),
        )
      : field(
          'Folds',
          numberInput(validation.folds, (folds) => set({ folds }), { placeholder: '5', min: 2, whole: true }),
        ),
    blockField('Tuning blocks', validation, dataset.timed, set, 'Rows are held out in blocks; a day by default.'),
    field(
      'Seed',
      numberInput(validation.seed, (seed) => set({ seed }), { placeholder: '1', whole: true }),
    ),
  ];
}

/** @param {Form} form */
function limit({ dataset, draft: { limit }, change }) {
  const method = limit.method ?? 'calibrated';
  const set = (/** @type {object} */ changes) => change({ limit: { ...limit, ...changes } });
  return [
    field(
      'Limit method',
      select(LIMITS, method, (method) => change({ limit: { method, falseAlarmRate: limit.falseAlarmRate } })),
    ),
    field(
      'False-alarm rate (%)',
      percentInput(limit.falseAlarmRate, (falseAlarmRate) => set({ falseAlarmRate }), '1'),
      'The share of healthy rows that may alarm.',
    ),
    method === 'calibrated'
      ? blockField(
          'Calibration blocks',
          limit,
          dataset.timed,
          set,
          'By default they outlast the residuals’ memory. Shorter ones detect more, with more false alarms.',
        )
      : nothing,
  ];
}

/** @param {Form} form */
const rows = ({ dataset, draft: { missing, data, safeguards = true }, change }) => [
  checkbox(
    html`Safeguards
      <small class="muted"
        >Leaves out gross outliers and stuck stretches, counts thin data in days, and continues the mean beyond the
        range.</small
      >`,
    safeguards,
    (safeguards) => change({ safeguards }),
  ),
  field(
    'Missing outputs',
    select(MISSING, missing ?? 'skip', (missing) => change({ missing })),
  ),
  dataset.timed
    ? boundsFields(['Only from', 'Only before'], data, false, (bounds) => change({ data: { ...data, ...bounds } }))
    : nothing,
];

/** @param {Form} form */
const labels = ({ draft: { description, tags }, change }) => [
  field(
    'Description',
    textInput(description, (description) => change({ description })),
  ),
  field(
    'Tags',
    textInput(tags?.join(', '), (text) => change({ tags: tagsOf(text) })),
    'Separated by commas.',
  ),
];

/** @param {string} text */
export const tagsOf = (text) =>
  text
    .split(',')
    .map((tag) => tag.trim())
    .filter(Boolean);

/** @param {number | undefined} share @param {(share: number | undefined) => void} onChange @param {string} placeholder */
function percentInput(share, onChange, placeholder) {
  const times = (/** @type {number | undefined} */ value, /** @type {number} */ factor) =>
    value === undefined ? value : Number((value * factor).toPrecision(12));
  return numberInput(times(share, 100), (percent) => onChange(times(percent, 0.01)), { placeholder, min: 0, max: 100 });
}

/** @param {string} label @param {BlockLength} length @param {boolean} timed @param {(length: BlockLength) => void} onChange @param {string} hint */
function blockField(label, { block, blockRows }, timed, onChange, hint) {
  const hours = block ? Duration.fromISO(block).as('hours') : undefined;
  const unit = blockRows != null || !timed ? 'rows' : hours && hours % 24 !== 0 ? 'hours' : 'days';
  const amount = blockRows ?? (hours && unit === 'days' ? hours / 24 : hours);
  /** @param {number | undefined} amount @param {string} unit */
  const set = (amount, unit) =>
    onChange({
      block: amount && unit !== 'rows' ? hoursToIso(unit === 'days' ? 24 * amount : amount) : undefined,
      blockRows: amount && unit === 'rows' ? Math.round(amount) : undefined,
    });
  return field(
    label,
    html`<span class="joined">
      ${numberInput(amount, (amount) => set(amount, unit), { placeholder: 'default', min: 0 })}
      ${select(timed ? ['days', 'hours', 'rows'] : ['rows'], unit, (unit) => set(amount ?? { days: 1, hours: 12 }[unit] ?? 100, unit), `Unit of ${label}`)}
    </span>`,
    timed ? hint : undefined,
  );
}
