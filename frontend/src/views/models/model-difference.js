import { html, nothing } from 'lit';
import '../../charts/chart.js';
import { path, withQuery } from '../../client/http.js';
import { modelRoute, refOf } from '../../client/models.js';
import { placeOf } from '../../client/structures.js';
import { breakable } from '../../ui/breakable.js';
import { channelLabel } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { labelOfField } from '../../ui/error-words.js';
import { picker } from '../../ui/fields.js';
import {
  capitalise,
  formatCount,
  formatDuration,
  formatList,
  formatNumber,
  formatPercent,
  formatRange,
  shorten,
} from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { callout, card, pageHeader, printButton } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { table, wholeDates } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { getModel } from './model-dataset.js';
import { referenceDates } from './model-table.js';
import {
  confounderLabel,
  confounderName,
  covariateName,
  formatBandwidth,
  hasTerms,
  outputNames,
  pointName,
} from './names.js';
import { verdictBadge } from './verdict-level.js';

/** @import { Plot } from '../../charts/types.js' */
/** @import { HeldOut, ListedModel, Model } from '../../client/models.js' */

/** @typedef {Pick<Model, 'id' | 'name' | 'version' | 'limit' | 'reference' | 'verdict'> & { heldOut: HeldOut | null }} Side */
/** @typedef {{ outputs: string[], value: number }} LargestChange */
/** @typedef {{ at: number[], divergence: number, mean: LargestChange, deviation: LargestChange, correlation: LargestChange | null }} PointDifference */
/** @typedef {{ first: Side, second: Side, settings: { setting: string, first: unknown, second: unknown }[], points: PointDifference[], largest: PointDifference | null, incomparable: string | null }} Difference */

/** Two models side by side: by default a version and the one before it. */
class ModelDifference extends View {
  /** @type {Resource<Model>} */
  #model = new Resource(this, () => this.params.ref, {
    load: async (ref, signal) => (await getModel(ref, signal)).model,
  });
  /** @type {Listing<ListedModel>} */
  #models = new Listing(
    this,
    () => this.#model.value && withQuery('/models', { structure: placeOf(this.#model.value) }),
    { whole: true },
  );
  /** @type {Resource<Difference>} */
  #difference = new Resource(
    this,
    () => this.#model.value && this.#other && modelRoute(this.#model.value, 'compare', { with: this.#other }),
  );

  get #others() {
    return this.#models.items?.filter(({ id }) => id !== this.#model.value?.id) ?? [];
  }

  /** @returns {string | undefined} */
  get #other() {
    const model = this.#model.value;
    const versions = this.#others.filter(({ name }) => name === model?.name);
    return (
      this.query.get('with') ??
      (versions.find(({ version }) => version < (model?.version ?? 0)) ?? versions.at(-1) ?? this.#others[0])?.id
    );
  }

  render() {
    return this.#model.render(
      (model) =>
        html`${pageHeader({
          title: 'Compare models',
          crumbs: [
            ['Models', '#/models'],
            [refOf(model), path`#/models/${model.id}`],
          ],
          actions: [
            this.#other
              ? picker(
                  'With',
                  this.#others.map((other) => [other.id, refOf(other)]),
                  this.#difference.value?.second.id ?? null,
                  (id) => this.setQuery({ with: id }),
                )
              : nothing,
            printButton(),
          ],
        })}
        ${this.#models.render(() =>
          this.#other
            ? this.#difference.render((difference) => sideBySide(model, difference))
            : html`<div class="card">
                ${emptyState('There is no other model', 'Refit this one to make a second version.')}
              </div>`,
        )}`,
    );
  }
}

/** @param {Model} model @param {Difference} difference */
export function sideBySide(model, { first, second, settings, points, largest, incomparable }) {
  const sorted = (/** @type {any} */ outputs) => JSON.stringify(outputs.toSorted());
  const alike = settings.every(
    ({ setting, first, second }) => setting !== 'outputs' || sorted(first) === sorted(second),
  );
  const label = (/** @type {string} */ name) => channelLabel(model, name);
  /** @type {[string, (side: Side) => unknown][]} */
  const figures = [
    ['Verdict', ({ verdict }) => verdictBadge(verdict)],
    ['Recommended chart', ({ verdict }) => verdict.chart.type],
    ['Reference', ({ reference }) => wholeDates(referenceDates(reference))],
    ['Rows used', ({ reference }) => formatCount(reference.rowsUsed)],
    ['Range', ({ reference }) => reference.ranges.map(({ min, max }) => formatRange(min, max, 3)).join('; ')],
    ['Control limit', ({ limit }) => formatNumber(limit.value)],
    ['Held-out false alarms', ({ heldOut }) => formatPercent(heldOut?.falseAlarmRate)],
    ['Forward false alarms', ({ verdict }) => formatPercent(verdict.falseAlarmRate)],
    ['False episodes a year', ({ verdict }) => formatNumber(verdict.falseEpisodesPerYear, 2)],
    [
      'Held-out log-likelihood',
      ({ heldOut }) => (alike ? formatNumber(heldOut?.logLikelihood) : 'not comparable: other outputs'),
    ],
  ];
  /** @param {string} label @param {unknown[][]} rows */
  const columns = (label, rows) =>
    table(
      label,
      rows,
      [label, refOf(first), refOf(second)].map((label, index) => ({
        label,
        cell: (/** @type {unknown[]} */ row) => row[index],
      })),
      {
        empty: html`<p class="muted">Their settings are the same.</p>`,
      },
    );
  return html`${largest ? summary(model, second, largest) : callout('warn', 'Their estimates cannot be compared', incomparable)}
    <div class="stack side-by-side">
      ${card(
        'Figures',
        columns(
          'Figure',
          figures.map(([label, figure]) => [label, figure(first), figure(second)]),
        ),
      )}
      ${card(
        'Settings that differ',
        columns(
          'Setting',
          settings.map(({ setting, first, second }) => [
            breakable(labelOfField(setting) ?? capitalise(setting.replace('.', ' '))),
            ...(setting === 'outputs'
              ? [outputsBeyond(first, second, label), outputsBeyond(second, first, label)]
              : [first, second].map((value) => breakable(shorten(settingText(value, model), 200)))),
          ]),
        ),
      )}
    </div>
    ${largest ? html`<iso-chart heading="Where they differ" note="From ${refOf(first)} to ${refOf(second)}; each curve follows the output or pair that changes most at that value." .plot=${plots(model, points)}></iso-chart>` : nothing}`;
}

/** @param {Model} model @param {Side} second @param {PointDifference} largest */
function summary(model, second, { at, divergence, mean, deviation, correlation }) {
  if (divergence < 1e-9) return callout('info', 'Their estimates are the same');
  const names = (/** @type {LargestChange} */ { outputs }) => outputNames(model, outputs).join(' and ');
  const pair = correlation
    ? `, and the correlation of ${names(correlation)} changes by ${formatNumber(correlation.value, 2)}`
    : '';
  return callout(
    'info',
    `They differ most at ${pointName(model, at)}`,
    `There, in ${refOf(second)}, the mean of ${names(mean)} moves by ${formatNumber(mean.value, 2)} standard deviations, the spread of ${names(deviation)} is ${formatNumber(deviation.value, 3)} times as large${pair}.${hasTerms(model) ? ' The means are those with the covariates, season and trend at each model’s own average.' : ''}`,
  );
}

/** @param {Model} model @param {PointDifference[]} points @returns {Plot[]} */
function plots(model, points) {
  const titles = /** @type {const} */ ([
    ['mean', 'Largest shift of a mean (standard deviations)'],
    ['deviation', 'Largest ratio of standard deviations'],
    ['correlation', 'Largest change of a correlation'],
  ]);
  const curves = [
    {
      title: 'Divergence: the rise in d² when each scores the other’s healthy rows',
      points: points.map(({ at, divergence }) => ({ x: at[0], y: divergence })),
    },
    ...titles
      .filter(([key]) => points[0][key])
      .map(([key, title]) => ({
        title,
        points: points.map((point) => ({
          x: point.at[0],
          y: point[key]?.value,
          note: outputNames(model, point[key]?.outputs ?? []).join(' × '),
        })),
      })),
  ];
  return curves.map(({ title, points }, index) => ({
    title,
    height: index === curves.length - 1 ? 166 : 130,
    x: { label: confounderLabel(model, 0) },
    y: { label: '' },
    // Dots, since the leading output changes from place to place.
    series: [{ label: title, style: index === 0 ? 'line' : 'points', colour: 0, points }],
  }));
}

/** The outputs that the other model lacks: in two long lists, nobody would find them.
 * @param {any} outputs @param {any} others @param {(name: string) => string} label */
function outputsBeyond(outputs, others, label) {
  const own = /** @type {string[]} */ (outputs).filter((output) => !others.includes(output)).map(label);
  const shared = outputs.length - own.length;
  if (shared === outputs.length && shared === others.length) return `the same ${shared}, in another order`;
  const named = own.length > 4 ? [...own.slice(0, 3), `${own.length - 3} more`] : own;
  return breakable(formatList([...named, ...(shared > 0 ? [`${shared} in common`] : [])]));
}

/** @param {any} value @param {Model} model @returns {string} */
function settingText(value, model) {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (value?.length === 0) return 'none';
  if (value?.lags) return covariateName(value, model);
  if (Array.isArray(value))
    return value
      .map((part) => settingText(part, model))
      .join(Array.isArray(value[0]) || value[0]?.channel ? '; ' : ', ');
  if (value?.channel)
    return `${confounderName(value, model)}${value.scale && value.scale !== 1 ? `, scale ${formatNumber(value.scale, 3)}` : ''}`;
  if (/^PT\d/.test(value)) return formatDuration(value);
  return typeof value === 'number' || value === 'infinite' ? formatBandwidth(value) : String(value ?? '–');
}

export default define('iso-model-difference', ModelDifference);
