import { html, nothing } from 'lit';
import { hrefWith } from '../../app/router.js';
import { can } from '../../app/session.js';
import { rangeToQuery } from '../../charts/range.js';
import { correctionsRoute } from '../../client/corrections.js';
import { path, withQuery } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { channelLabel } from '../../ui/channel-names.js';
import { Component, define } from '../../ui/component.js';
import { capitalise, formatPeriod, formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { badge, card } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, rowButton, table, wholeDates } from '../../ui/table.js';
import { askCorrection, askMute, askRowsInvalid, askUndo } from './correction-dialogs.js';
import { correctionEffect, correctionPeriod, describeCorrection } from './correction-words.js';
import { askSensorReplaced } from './sensor-replaced.js';

/** @import { Correction, Finding } from '../../client/corrections.js' */
/** @import { Dataset } from '../../client/datasets.js' */

/** A dataset's sensor faults and corrections. It fires `dataset-change` after a change. */
class Corrections extends Component {
  static properties = { subject: {}, period: {} };

  /** @type {Listing<Correction>} */
  #inForce = new Listing(this, () => correctionsRoute(this.subject.id));
  /** @type {Listing<Correction>} */
  #undone = new Listing(this, () => withQuery(correctionsRoute(this.subject.id), { undone: true }));
  /** @type {Listing<Finding>} */
  #findings = new Listing(this, () => path`/datasets/${this.subject.id}/findings`, { whole: true });
  #changing = new Action(this);

  constructor() {
    super();
    /** Set by the parent before the first render. @type {Dataset} */
    this.subject = /** @type {any} */ (undefined);
    /** What the time series is zoomed to. @type {{ from?: string, to?: string }} */
    this.period = {};
  }

  /** @param {() => Promise<boolean>} dialog */
  #change(dialog) {
    this.#changing.run(async () => {
      if (!(await dialog())) return;
      this.emit('dataset-change');
      await Promise.all([this.#inForce.reload(), this.#undone.reload(), this.#findings.reload()]);
    });
  }

  render() {
    const dataset = this.subject;
    /** @param {string} label @param {() => Promise<boolean>} dialog */
    const button = (label, dialog) =>
      html`<button class="small" @click=${() => this.#change(dialog)}>${label}</button>`;
    const actions = can('analyse') && [
      button('Add a correction', () => askCorrection(dataset, this.period)),
      button('This sensor was replaced…', () => askSensorReplaced({ dataset: dataset.id })),
      button('Mute this channel…', () => askMute({ dataset: dataset.id })),
    ];
    const undone = this.#undone.items?.length
      ? card(
          'Undone',
          this.#undone.render((items) => this.#table('Undone corrections', items)),
        )
      : nothing;
    return html`<div class="stack">
      ${this.#changing.renderError()}
      ${card(
        'Sensor faults',
        this.#findings.render((items) => this.#findingTable(items)),
      )}
      ${card(
        'Corrections',
        html`<p class="muted">
            Charts, exports, fits and monitors read corrected values. Each correction acts on the result of those above
            it. The values as sent are kept.
          </p>
          ${this.#inForce.render((items) => this.#table('Corrections', items))}`,
        actions,
      )}
      ${undone}
    </div>`;
  }

  /** @param {Finding[]} findings */
  #findingTable(findings) {
    const dataset = this.subject;
    /** @param {Finding} finding */
    const period = ({ from, to }) => (from === to ? formatTime(from, { exact: true }) : formatPeriod(from, to));
    /** @param {Finding} finding */
    const plotted = ({ channel, from, to }) => {
      const [first, last] = [from, to].map(Date.parse);
      const usualStep = (Date.parse(dataset.end ?? to) - Date.parse(dataset.start ?? from)) / dataset.rows;
      const margin = Math.max(last - first, 50 * usualStep);
      return hrefWith({
        tab: 'series',
        channels: channel,
        ...rangeToQuery({ from: first - margin, to: last + margin }, true),
      });
    };
    /** @param {Finding} finding */
    const remedy = (finding) => {
      const { channel, fault, from, to, correction } = finding;
      if (channel === null || !correction)
        return rowButton('Mark invalid', period(finding), () => this.#change(() => askRowsInvalid(dataset, finding)));
      if (fault === 'missing' && to === dataset.end)
        return rowButton('Mute', channelLabel(dataset, channel), () =>
          this.#change(() => askMute({ dataset: dataset.id, channel, from })),
        );
      return rowButton('Mark invalid', describeCorrection(dataset, correction), () =>
        this.#change(() => askCorrection(dataset, correction)),
      );
    };
    return table(
      'Sensor faults',
      findings,
      [
        {
          label: 'Channel',
          cell: ({ channel }) => nameCell(channel === null ? 'All' : channelLabel(dataset, channel)),
        },
        { label: 'Fault', cell: ({ fault }) => badge(fault, 'warn') },
        { label: 'When', cell: (finding) => html`<a href=${plotted(finding)}>${wholeDates(period(finding))}</a>` },
        { label: 'Found', cell: ({ message }) => message },
        can('analyse') && actionsColumn(remedy),
      ],
      {
        tall: true,
        empty: emptyState(
          'No faults found',
          'Each channel is checked for gaps, stuck values, spikes and impossible values.',
        ),
      },
    );
  }

  /** @param {string} label @param {Correction[]} corrections */
  #table(label, corrections) {
    const dataset = this.subject;
    const undone = corrections.some(({ undoneAt }) => undoneAt);
    const by = (/** @type {string | null} */ who, /** @type {string | null} */ when) =>
      html`${nameCell(who ?? '')}<br /><small class="muted nowrap">${formatTime(when)}</small>`;
    return table(
      label,
      corrections,
      [
        {
          label: 'Channel',
          cell: ({ channel }) =>
            nameCell(channelLabel(dataset, channel), hrefWith({ tab: 'series', channels: channel })),
        },
        { label: 'Correction', cell: (one) => capitalise(correctionEffect(dataset, one)) },
        { label: 'Period', cell: (one) => wholeDates(correctionPeriod(one)) },
        { label: 'Comment', cell: ({ comment }) => nameCell(comment ?? '') },
        { label: 'Made by', cell: ({ createdBy, createdAt }) => by(createdBy, createdAt) },
        undone
          ? { label: 'Undone by', cell: ({ undoneBy, undoneAt }) => by(undoneBy, undoneAt) }
          : can('analyse') &&
            actionsColumn((one) =>
              rowButton('Undo', describeCorrection(dataset, one), () => this.#change(() => askUndo(dataset, one))),
            ),
      ],
      { empty: emptyState('No corrections') },
    );
  }
}

define('iso-corrections', Corrections);
