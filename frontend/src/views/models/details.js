/** A model's settings, reference rows and provenance, as cards. */
import { html } from 'lit';
import { apiUrl, path } from '../../client/http.js';
import {
  capitalise,
  counted,
  digitsFor,
  formatCount,
  formatNumber,
  formatPercent,
  formatPeriod,
  formatTime,
  withUnit,
} from '../../ui/format.js';
import { card, facts } from '../../ui/parts.js';
import { nameCell, table } from '../../ui/table.js';
import { describeCorrection } from '../datasets/correction-words.js';
import { COVARIANCES, LIMITS, MEANS, MISSING } from '../fit/methods.js';
import {
  blockName,
  confounderName,
  confounderValue,
  covariateName,
  formatBandwidth,
  leftOutRows,
  outputLabel,
} from './names.js';

/** @import { Bandwidth, Bounds, Model } from '../../client/models.js' */
/** @import { Subject } from './section.js' */

/** @param {Subject} subject */
export const detailCards = (subject) =>
  html`<div class="columns paired">
    ${[settings(subject.model), provenance(subject), reference(subject.model), outputs(subject.model)]}
  </div>`;

/** @param {Model} model */
function settings(model) {
  const { mean, covariance, validation, limit, confounders, missing, requested, units } = model;
  const unit = units[confounders[0].channel] ?? '';
  const origin = requested.covariance.bandwidth || requested.covariance.bandwidths ? 'given' : 'tuned';
  const widths = [...new Set([covariance.bandwidth ?? covariance.bandwidths ?? []].flat(2))].sort(
    (a, b) => widthOf(a) - widthOf(b),
  );
  const ends = [...new Set([...widths.slice(0, 1), ...widths.slice(-1)])].map(formatBandwidth);
  const split = validation.holdout ? `${formatPercent(validation.holdout)} held out` : `${validation.folds} folds`;
  return card(
    'Settings',
    html`${facts([
        [
          'Confounders',
          confounders.map(
            (one, index) =>
              html`<div>
                ${confounderName(one, model)}${index > 0 && one.scale ? `, scale ${formatNumber(one.scale, 3)}` : ''}
              </div>`,
          ),
        ],
        [
          'Covariates',
          model.covariates.length > 0 && model.covariates.map((one) => html`<div>${covariateName(one, model)}</div>`),
        ],
        ['Season', model.season ? 'on' : 'off'],
        ['Trend', model.trend ? 'on' : 'off'],
        ['Safeguards', model.safeguards ? 'on' : 'off'],
        ['Mean', MEANS[mean.method ?? '']],
        ['Its bandwidth', mean.bandwidth && `${formatBandwidth(mean.bandwidth)} ${unit}`],
        ['Its breakpoint', mean.breakpoint != null && `${formatNumber(mean.breakpoint)} ${unit}`],
        ['Covariance', COVARIANCES[covariance.method ?? '']],
        ['Its bandwidth', ends.length > 0 && `${ends.join(' to ')} ${unit} (${origin})`],
        [
          'Tuning',
          model.tuned &&
            `${split}, blocks of ${blockName(validation)}, seed ${validation.seed}${covariance.loss ? `, ${covariance.loss} loss` : ''}`,
        ],
        ['Control limit', `${formatNumber(limit.value)} for ${formatPercent(limit.falseAlarmRate)} false alarms`],
        ['Limit method', `${LIMITS[limit.method]}${blockName(limit) ? `, blocks of ${blockName(limit)}` : ''}`],
        ['Missing outputs', MISSING[missing]],
      ])}
      <p class="no-print after-facts">
        <a href=${apiUrl(path`/models/${model.id}`)} target="_blank">Every setting, as JSON</a>
      </p>`,
  );
}

/** @param {Bandwidth} bandwidth */
const widthOf = (bandwidth) => (bandwidth === 'infinite' ? Infinity : bandwidth);

/** @param {Subject} subject */
function provenance({ model: { id, provenance, sources, imported, createdBy, createdAt }, dataset }) {
  const by = (/** @type {string} */ who, /** @type {string} */ when) => `${formatTime(when)} by ${who}`;
  const source = provenance?.dataset;
  const name = dataset
    ? html`<a href=${path`#/datasets/${dataset.id}`}>${dataset.name}</a>`
    : source && `${source.name} (not on this server)`;
  return card(
    'Provenance',
    facts([
      [
        'Fitted',
        provenance
          ? by(provenance.createdBy, provenance.createdAt)
          : 'elsewhere; a shared copy, or a file of the library, does not say by whom',
      ],
      ['Imported', imported && by(createdBy, createdAt)],
      ['Software', provenance?.software],
      ['Dataset', name],
      [
        'Copied from',
        sources.length > 0 &&
          sources.map(
            ({ dataset, data }) => html`<div>${nameCell(dataset.name)}, ${formatPeriod(data.from, data.to)}</div>`,
          ),
      ],
      [
        'Its rows at the time',
        source &&
          `${formatCount(source.rows)}${dataset && dataset.checksum !== source.checksum ? ' (it has changed since)' : ''}`,
      ],
      ['Checksum', source && html`<code>${source.checksum}</code>`],
      [
        'Corrections',
        provenance?.corrections.length
          ? provenance.corrections.map((one) => html`<div>${describeCorrection(dataset ?? {}, one)}</div>`)
          : null,
      ],
      ['Model id', html`<code>${id}</code>`],
    ]),
  );
}

/** @param {Model} model */
function reference(model) {
  const { start, end, rowsUsed, rowsSelected, rowsInterpolated, ranges } = model.reference;
  const excluded = model.provenance?.data.exclude ?? [];
  const some = (/** @type {number} */ rows) => rows > 0 && counted(rows, 'row');
  return card(
    'Reference period',
    facts([
      ['Period', start ? formatPeriod(start, end) : model.provenance && boundsName(model.provenance.data)],
      ['Excluded', excluded.length > 0 && excluded.map((bounds) => html`<div>${boundsName(bounds)}</div>`)],
      ['Used', `${formatCount(rowsUsed)} of ${counted(rowsSelected, 'row')}`],
      ['Interpolated', some(rowsInterpolated)],
      ...leftOutRows(model.reference).map(
        ([why, rows]) => /** @type {[string, unknown]} */ ([capitalise(why), some(rows)]),
      ),
      [
        'Range',
        ranges.map(
          ({ min, max }, index) =>
            html`<div>
              ${confounderName(model.confounders[index], model)}: ${formatNumber(min, digitsFor(min, max))} to
              ${confounderValue(model, index, max)}
            </div>`,
        ),
      ],
    ]),
  );
}

/** @param {Bounds} bounds */
function boundsName({ from, to, fromRow, toRow }) {
  if (from || to) return `${from ? formatTime(from) : 'the start'} to ${to ? formatTime(to) : 'the end'}`;
  return `row ${formatCount(fromRow ?? 0)} to ${toRow == null ? 'the end' : formatCount(toRow)}`;
}

/** @param {Model} model */
function outputs(model) {
  const { bandwidths, breakpoints, penalties } = model.mean;
  const parameters = bandwidths ?? breakpoints ?? penalties;
  const unit = model.units[model.confounders[0].channel];
  const deviations = model.report.heldOut?.residualDeviations;
  return card(
    'Outputs',
    table(
      'Outputs',
      [...model.outputs.keys()],
      [
        { label: 'Output', cell: (j) => nameCell(outputLabel(model, model.outputs[j])) },
        !!parameters && {
          label: bandwidths ? withUnit('Mean bandwidth', unit) : breakpoints ? withUnit('Breakpoint', unit) : 'Penalty',
          numeric: true,
          cell: (j) => formatBandwidth(parameters[j]),
        },
        !!deviations && { label: 'Held-out residual', numeric: true, cell: (j) => formatNumber(deviations[j], 3) },
      ],
      { tall: true },
    ),
  );
}
