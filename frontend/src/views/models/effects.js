import { html, nothing } from 'lit';
import { DateTime } from 'luxon';
import '../../charts/chart.js';
import { modelRoute } from '../../client/models.js';
import { channelChoices, channelLabel } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { picker } from '../../ui/fields.js';
import { formatList, withUnit } from '../../ui/format.js';
import { intro, toolbar } from '../../ui/panel.js';
import { card } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { nameCell, table } from '../../ui/table.js';
import { amount, confounderLabel, confounderName, hasTerms } from './names.js';
import { Section } from './section.js';
import { trendCard } from './trends.js';

/** @import { Axis, Plot, Point } from '../../charts/types.js' */
/** @import { CovariateEffect, OutputEffects } from '../../client/models.js' */

/** What each confounder, covariate, the season and the trend add to an output, in its unit. */
class Effects extends Section {
  /** @type {Resource<{ outputs: OutputEffects[] }>} */
  #effects = new Resource(this, () => modelRoute(this.model, 'effects'));

  render() {
    const { model } = this;
    const name = this.oneOf('output', model.outputs);
    return this.#effects.render(({ outputs }) => {
      const effects = outputs[model.outputs.indexOf(name)];
      const rest = `What the model leaves unexplained has a standard deviation of ${amount(model, name, effects.residualDeviation)}.`;
      return html`${trendCard(model, outputs)}
        ${intro(`What moves ${channelLabel(model, name)}`, `${hasTerms(model) ? 'Each effect is shown with all the others held fixed. ' : ''}${rest}`)}
        ${toolbar(outputs.length > 1 && picker('Output', channelChoices(model, model.outputs), name, (output) => this.choose({ output })))}
        <div class="columns">${this.#confounders(effects)} ${this.#season(effects)}</div>
        ${effects.covariates.length > 0 ? this.#covariates(effects) : nothing}`;
    });
  }

  /** @param {OutputEffects} effects */
  #confounders({ output, confounders, covariates }) {
    return confounders.map(({ span, at, effect }, index) => {
      return html`<iso-chart
        heading="Confounder: ${confounderName(this.model.confounders[index], this.model)}"
        .conditions=${`on ${channelLabel(this.model, output)}`}
        .note=${`It moves the output by ${amount(this.model, output, span)} over its range.${covariates.length > 0 ? ' Covariates that move with it, such as its own lags, hold a further part of its effect.' : ''}`}
        .plot=${this.#plot(
          output,
          { label: confounderLabel(this.model, index) },
          at.map((x, place) => ({ x, y: effect[place] })),
        )}
      ></iso-chart>`;
    });
  }

  /** @param {OutputEffects} effects */
  #season({ output, season }) {
    if (!season) return nothing;
    const dateOf = (/** @type {number} */ ordinal) =>
      DateTime.fromObject({ year: 2024, ordinal: Math.max(1, ordinal) }, { locale: 'en-GB' }).toFormat('d MMMM');
    const points = season.dayOfYear.map((x, place) => ({ x, y: season.effect[place], note: dateOf(x) }));
    const [peak] = points.toSorted((a, b) => b.y - a.y);
    return html`<iso-chart
      heading="Season"
      .conditions=${`on ${channelLabel(this.model, output)}`}
      .note=${`It moves the output by ${amount(this.model, output, season.span)} over a year, and peaks around ${peak.note}. This is what the measured conditions leave over.`}
      .plot=${this.#plot(output, { label: 'Day of the year', min: 1, max: 366, whole: true }, points)}
    ></iso-chart>`;
  }

  /** @param {OutputEffects} effects */
  #covariates(effects) {
    const { model } = this;
    const { output } = effects;
    const ranked = effects.covariates.toSorted((a, b) => b.deviation - a.deviation);
    const shown = ranked.find(({ channel }) => channel === this.param('covariate')) ?? ranked[0];
    const lagged = shown.afterHours.length > 1;
    const list = table(
      'Covariates',
      ranked,
      [
        { label: 'Covariate', cell: ({ channel }) => nameCell(channelLabel(model, channel)) },
        { label: 'Usual effect', numeric: true, cell: ({ deviation }) => `± ${amount(model, output, deviation)}` },
        { label: 'A lasting rise of', numeric: true, cell: ({ channel }) => `1 ${model.units[channel] ?? 'unit'}` },
        { label: 'Adds', numeric: true, cell: ({ perUnit }) => amount(model, output, perUnit) },
      ],
      { tall: true, selected: (covariate) => ranked.length > 1 && covariate === shown },
    );
    const names = ranked.map(({ channel }) => channel);
    return html`<div class="columns">
      ${card(
        'Covariates',
        html`<p class="muted name">
            The usual effect is the standard deviation of what a covariate adds. Thermometers that move together share
            their effect, so the figure of one alone means little. ${this.#together(effects)}
          </p>
          ${list}`,
      )}
      <iso-chart
        heading="Response to ${channelLabel(model, shown.channel)}"
        .conditions=${`on ${channelLabel(model, output)}`}
        .note=${`What a lasting rise of 1 ${model.units[shown.channel] ?? 'unit'} has added after a while.${lagged ? '' : ' It has no lags, so it acts at once.'}`}
        .controls=${names.length > 1 ? picker('Covariate', channelChoices(model, names), shown.channel, (covariate) => this.choose({ covariate })) : undefined}
        .plot=${this.#response(output, shown)}
      ></iso-chart>
    </div>`;
  }

  /** The sum over channels of one unit does not depend on how they share it. @param {OutputEffects} effects */
  #together({ output, confounders, covariates }) {
    const { units } = this.model;
    const slopes = confounders.map(({ channel, at, effect }) => ({
      channel,
      perUnit: (effect[effect.length - 1] - effect[0]) / (at[at.length - 1] - at[0]),
    }));
    const all = [...slopes, ...covariates];
    const sums = [...new Set(all.flatMap(({ channel }) => units[channel] ?? []))]
      .map((unit) => ({ unit, members: all.filter(({ channel }) => units[channel] === unit) }))
      .filter(({ members }) => members.length > 1)
      .map(({ unit, members }) => {
        const sum = members.reduce((total, { perUnit }) => total + perUnit, 0);
        return `about ${amount(this.model, output, sum, 2)} per ${unit}`;
      });
    return sums.length > 0
      ? html`<b>All channels of one unit together, confounders included, add ${formatList(sums)}.</b>`
      : nothing;
  }

  /** @param {string} output @param {CovariateEffect} covariate */
  #response(output, { afterHours, response }) {
    const inDays = Math.max(...afterHours) > 96;
    const points = afterHours.map((hours, place) => ({ x: inDays ? hours / 24 : hours, y: response[place] }));
    // Lags range from an hour to months, so time is logarithmic, and the instant of the rise has no place on it.
    const later = points.filter(({ x }) => x > 0);
    /** @type {Axis} */
    const x = { label: `${inDays ? 'Days' : 'Hours'} since the rise`, type: later.length > 1 ? 'log' : 'linear' };
    return this.#plot(output, x, later.length > 1 ? later : [0, 24].map((x) => ({ x, y: response[0] })));
  }

  /** @param {string} output @param {Axis} x @param {Point[]} points @returns {Plot} */
  #plot(output, x, points) {
    return {
      height: 240,
      x,
      y: { label: withUnit('Effect', this.model.units[output]), zero: true },
      series: [{ label: 'Effect', colour: 0, unlisted: true, points }],
      rules: [{ y: 0, colour: 'muted' }],
    };
  }
}

define('iso-effects', Effects);
