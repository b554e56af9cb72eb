/** "This sensor was replaced at …": estimates the new sensor's offset, shows it, and saves it as one correction. */
import { html, nothing } from 'lit';
import '../../charts/chart.js';
import { correct } from '../../client/corrections.js';
import { path, withQuery } from '../../client/http.js';
import { placeOf } from '../../client/structures.js';
import { channelChoices, channelTitle, channelUnit } from '../../ui/channel-names.js';
import { Component, define } from '../../ui/component.js';
import { ask } from '../../ui/dialog.js';
import { field, select, textOf } from '../../ui/fields.js';
import { counted, formatChange, formatDates, formatNumber, formatPercent, formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { callout, warningList } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { table, wholeDates } from '../../ui/table.js';
import { periodFields } from '../../ui/time-field.js';
import { commentField } from './correction-dialogs.js';

/** @import { OffsetEstimate, OffsetSide } from '../../client/corrections.js' */
/** @import { Dataset } from '../../client/datasets.js' */

/** `model` and `hold` are by default those of a monitor that watches the dataset. `time` is a first guess, such as
 * an alarm's start, and gives way to a likelier one.
 * @typedef {{ dataset: string, model?: string, channel?: string, time?: string, to?: string, hold?: string | null }} Question */

/** Tells whether a correction was saved. @param {Question} question */
export function askSensorReplaced(question) {
  const form = Object.assign(new SensorReplaced(question), { className: 'stack' });
  return ask({
    title: 'This sensor was replaced',
    content: html`${form} ${commentField()}`,
    confirm: 'Save offset',
    action: (fields) => form.save(textOf(fields, 'comment')),
  });
}

class SensorReplaced extends Component {
  #question;
  #guessed;
  /** @type {Resource<Dataset>} */
  #dataset = new Resource(this, () => path`/datasets/${this.#question.dataset}`);
  /** @type {Listing<import('../../client/models.js').ListedModel>} */
  #models = new Listing(
    this,
    () => this.#dataset.value && withQuery('/models', { structure: placeOf(this.#dataset.value) }),
    { whole: true },
  );
  /** @type {Listing<import('../../client/monitors.js').Monitor>} */
  #monitors = new Listing(
    this,
    () => this.#dataset.value && withQuery('/monitors', { structure: placeOf(this.#dataset.value) }),
    { whole: true },
  );
  /** @type {Resource<OffsetEstimate>} */
  #estimate = new Resource(this, () => {
    const { dataset, time, to, hold } = this.#question;
    const holdConfounder = hold ?? this.#monitor?.holdConfounder;
    const query = { model: this.#model, channel: this.#channel, time, to, holdConfounder };
    return time && query.model && withQuery(path`/datasets/${dataset}/offset-estimate`, query);
  });

  /** @param {Question} question a copy of the element is made without one */
  constructor(question = { dataset: '' }) {
    super();
    this.#question = question;
    this.#guessed = question.time !== undefined;
  }

  get #channel() {
    return this.#question.channel ?? this.#dataset.value?.channels[0].name ?? '';
  }

  get #monitor() {
    return this.#monitors.items?.find(({ dataset }) => dataset === this.#question.dataset);
  }

  /** The models that read the channel, and whose confounders the dataset has. */
  get #candidates() {
    const present = new Set(this.#dataset.value?.channels.map(({ name }) => name));
    return (this.#models.items ?? []).filter(
      ({ outputs, confounders, covariates }) =>
        confounders.every(({ channel }) => present.has(channel)) &&
        [...outputs, ...[...confounders, ...covariates].map(({ channel }) => channel)].includes(this.#channel),
    );
  }

  get #model() {
    if (!this.#monitors.items) return undefined;
    const ids = this.#candidates.map(({ id }) => id);
    return [this.#question.model, this.#monitor?.modelInUse.id].find((id) => id && ids.includes(id)) ?? ids[0];
  }

  /** Saves what is shown, and never an estimate that the user has not seen. @param {string | undefined} comment */
  async save(comment) {
    const { value, loading } = this.#estimate;
    if (!value || loading) throw new Error('There is no estimate to save yet.');
    const { correction } = value;
    await correct(this.#question.dataset, { ...correction, comment: comment ?? correction.comment });
  }

  updated() {
    const { value, loading } = this.#estimate;
    if (this.#guessed && value?.likelierTime && !loading) this.#set('time')(value.likelierTime);
  }

  /** @param {keyof Question} name @returns {(value: string | undefined) => void} */
  #set(name) {
    return (value) => {
      this.#question = { ...this.#question, [name]: value };
      if (name === 'time') this.#guessed = false;
      this.requestUpdate();
    };
  }

  render() {
    this.toggleAttribute('loading', this.#estimate.loading);
    return this.#dataset.render((dataset) =>
      this.#models.render(() => this.#monitors.render(() => this.#form(dataset))),
    );
  }

  /** @param {OffsetEstimate} estimate */
  #otherTime({ likelierTime: time }) {
    if (!time) return nothing;
    const take = html`<button type="button" class="small" @click=${() => this.#set('time')(time)}>
      Use that time
    </button>`;
    return callout('warn', null, html`The step seems to lie at ${formatTime(time, { exact: true })}. ${take}`);
  }

  /** @param {Dataset} dataset */
  #form(dataset) {
    const { time, to } = this.#question;
    const setPeriod = (/** @type {{ from?: string, to?: string }} */ period) => {
      if (Date.parse(period.from ?? '') !== Date.parse(time ?? '')) this.#set('time')(period.from);
      this.#set('to')(period.to);
    };
    /** @type {[string, string][]} */
    const models = this.#candidates.map(({ id, name, version }) => [id, `${name}@${version}`]);
    return html`<p>
        One offset makes the new sensor carry on from the old one, and the model stays. Local damage can look the same,
        so save it only if you know that the sensor was changed.
      </p>
      <div class="fields inputs">
        ${field('Channel', select(channelChoices(dataset), this.#channel, this.#set('channel')))}
        ${models.length === 0 ? nothing : field('Model', select(models, this.#model, this.#set('model')))}
        ${periodFields(['Replaced at', 'Use rows up to'], { from: time, to }, setPeriod, { required: ['from'] })}
      </div>
      ${
        models.length === 0
          ? callout('neutral', null, 'No model reads this channel. Fit one on the rows before the replacement.')
          : time
            ? this.#estimate.render((estimate) => [this.#otherTime(estimate), result(dataset, estimate)])
            : nothing
      }`;
  }
}

/** @param {Dataset} dataset @param {OffsetEstimate} estimate */
function result(dataset, { offset, standardError, before, after, exceedingCorrected, warnings, correction }) {
  const unit = channelUnit(dataset, correction.channel);
  const corrected = { ...after, level: after.level + offset, exceeding: exceedingCorrected };
  /** @param {OffsetSide} side */
  const points = (side, shift = 0) => side.points.map(({ time, level }) => ({ x: Date.parse(time), y: level + shift }));
  /** @type {import('../../charts/types.js').Plot} */
  const plot = {
    height: 200,
    x: { label: 'Time', type: 'time' },
    y: { label: unit ?? '' },
    title: `${channelTitle(dataset, correction.channel)}, measured − expected`,
    rules: [{ x: Date.parse(correction.from), label: 'Replaced' }],
    series: [
      { label: 'Before', style: 'points', colour: 'muted', points: points(before) },
      { label: 'After', style: 'points', colour: 1, points: points(after) },
      { label: 'After, corrected', style: 'points', colour: 0, points: points(after, offset) },
    ],
  };
  /** @type {[string, OffsetSide][]} */
  const sides = [
    ['Before', before],
    ['After', after],
    ['After, corrected', corrected],
  ];
  return html`${callout(
      'info',
      `Offset: ${formatChange(offset, unit)}`,
      html`Its standard error is ${formatNumber(standardError, 2)} ${unit}. It rests on ${counted(before.rows, 'row')}
      before (${wholeDates(formatDates(before.start, before.end))}) and ${counted(after.rows, 'row')} after
      (${wholeDates(formatDates(after.start, after.end))}).`,
    )}
    ${warningList('Check before you save', warnings)}
    <iso-chart heading="Before and after" .plot=${plot}></iso-chart>
    ${table('Before and after', sides, [
      { label: 'Rows', cell: ([name]) => name },
      { label: 'Off by', numeric: true, cell: ([, { level }]) => formatChange(level, unit) },
      { label: 'Above the limit', numeric: true, cell: ([, { exceeding }]) => formatPercent(exceeding) },
    ])}`;
}

define('iso-sensor-replaced', SensorReplaced);
