import { html, nothing } from 'lit';
import { href, navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { getChannels } from '../../client/datasets.js';
import { path, remove, withQuery } from '../../client/http.js';
import { placeOf } from '../../client/structures.js';
import { define } from '../../ui/component.js';
import { confirmDelete } from '../../ui/dialog.js';
import { counted, formatCount, formatNumber, formatPercent, formatPeriod, formatTime, toIso } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { moreMenu } from '../../ui/menu.js';
import {
  badge,
  callout,
  card,
  downloadButton,
  linkButton,
  pageHeader,
  printButton,
  simulatedBadge,
  stats,
  warningList,
} from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import '../control-chart/control-chart.js';
import { describeRule } from '../control-chart/episodes.js';
import { modelDoubts } from '../control-chart/model-doubts.js';
import { describeChart, runStatistic } from '../control-chart/subject.js';
import { structureCrumb } from '../structures/structure-names.js';
import { move } from '../structures/transfers.js';
import './run-episodes.js';
import { subjectOfRun } from './run-subject.js';

/** @import { Summary } from '../../client/datasets.js' */
/** @import { Episode, Run } from '../../client/scores.js' */

/** A dataset scored by a model. */
class RunView extends View {
  /** @type {Resource<Run>} */
  #run = new Resource(this, () => this.#route);
  /** @type {Listing<Episode>} */
  #episodes = new Listing(this, () => this.#run.value && `${this.#route}/episodes`, { whole: true });
  /** @type {Resource<Summary>} */
  #later = new Resource(this, () => {
    const run = this.#run.value;
    const window = run && afterReference(run);
    if (!window) return null;
    const { value, flag } = runStatistic(run.chart);
    return withQuery(`${this.#route}/chart`, { channels: [value, flag], points: 2, ...window });
  });

  /** Looked for in a list, since the model may have been deleted.
   * @type {Listing<import('../../client/models.js').ListedModel>} */
  #versions = new Listing(
    this,
    () =>
      this.#run.value &&
      withQuery('/models', { name: this.#run.value.modelVersion.split('@')[0], structure: placeOf(this.#run.value) }),
    { whole: true },
  );
  /** @type {Resource<import('../../client/models.js').Model>} */
  #model = new Resource(this, () => {
    const listed = this.#versions.items?.find(({ id }) => id === this.#run.value?.model);
    return listed && path`/models/${listed.id}`;
  });
  #channels = new Resource(
    this,
    () => this.#run.value && [this.#run.value.dataset, this.#model.value?.referenceDataset ?? undefined],
    { load: getChannels },
  );

  get #route() {
    return path`/runs/${this.params.id}`;
  }

  render() {
    return this.#run.render((run) => {
      const subject = { ...subjectOfRun(run, this.#episodes.items), channels: this.#channels.value };
      const episodes = this.#episodes.render(
        (items) =>
          html`<iso-run-episodes
            .episodes=${items}
            .described=${subject}
            .last=${subject.extent.to}
            .query=${this.query}
          ></iso-run-episodes>`,
      );
      return html`${this.#header(run)} ${warningList('Read this chart with care', run.warnings)}
        ${modelDoubts(this.#model.value, run.chart)} ${this.#inSample(run)} ${stats(this.#figures(run))}
        <iso-control-chart .subject=${subject} .query=${this.query}></iso-control-chart>
        ${card(
          'Episodes',
          html`<p class="muted">${describeRule(run.rule)}</p>
            ${episodes}`,
        )}
        <small class="muted">Scored by ${run.createdBy} on ${formatTime(run.createdAt)}.</small>`;
    });
  }

  /** @param {Run} run */
  #header(run) {
    return pageHeader({
      title: `${run.datasetName} scored by ${run.modelVersion}`,
      crumbs: [...structureCrumb(run), ['Runs', '#/runs']],
      badges: [simulatedBadge(run.simulated), run.leaveOneOut ? badge('leave-one-out') : nothing],
      subtitle: html`${run.start ? `${formatPeriod(run.start, run.end)} · ` : ''}${describeChart(run.chart)} ·
        <a href=${path`#/models/${run.model}`}>Model</a> · <a href=${path`#/datasets/${run.dataset}`}>Dataset</a>`,
      actions: [
        printButton(),
        downloadButton('Export CSV', `${this.#route}/export`),
        moreMenu([
          can('analyse') &&
            run.start &&
            linkButton(
              'Monitor with this model',
              href('/monitors/new', { model: run.modelVersion, structure: run.structure }),
            ),
          can('analyse') &&
            html`<button @click=${async () => (await move('run', run)) && this.#run.reload()}>
              Move to a structure
            </button>`,
          can('analyse') && html`<button class="danger" @click=${this.#delete}>Delete</button>`,
        ]),
      ],
    });
  }

  /** A model flatters the rows that it was fitted on. @param {Run} run */
  #inSample({ ranges, reference, leaveOneOut }) {
    const fitted = ranges.every(({ from, to }) => reference.rows.some((rows) => rows.from <= from && to <= rows.to));
    return fitted && !leaveOneOut
      ? callout(
          'neutral',
          null,
          html`<b>These are the rows that the model was fitted on,</b> so it takes them for healthy. To look for damage,
            score later rows or start a monitor.`,
        )
      : nothing;
  }

  /** @param {Run} run @returns {Parameters<typeof stats>[0]} */
  #figures({ rows, unscored, exceeded, episodes, extrapolated, statisticLimit, chart }) {
    const scored = rows - unscored;
    const ongoing = this.#episodes.items?.filter(({ open }) => open).length;
    const later = tally(this.#later.value);
    return [
      {
        label: 'Episodes',
        value: formatCount(episodes),
        note: ongoing
          ? `${ongoing === 1 ? 'one lasts' : 'two last'} to the end`
          : episodes > 0 && episodes === this.#episodes.items?.length && 'all have ended',
        tone: ongoing ? 'bad' : undefined,
      },
      {
        label: 'Above the limit',
        value: formatPercent(exceeded / scored),
        note: `${formatCount(exceeded)} of ${counted(scored, 'row')}`,
      },
      ...(later.scored > 0 && later.scored < scored
        ? [
            {
              label: 'After the reference period',
              value: formatPercent(later.alarms / later.scored),
              note: `${formatCount(later.alarms)} of ${counted(later.scored, 'row')} above`,
            },
          ]
        : []),
      {
        label: 'Control limit',
        value: formatNumber(statisticLimit),
        note: `of ${runStatistic(chart).symbol}, with all outputs`,
      },
      { label: 'Extrapolated', value: counted(extrapolated, 'row'), note: 'beyond the reference range' },
      ...(unscored > 0
        ? [{ label: 'Unscored', value: counted(unscored, 'row'), note: 'no confounder or no output' }]
        : []),
    ];
  }

  #delete() {
    confirmDelete('this run', 'Its scores will be gone. The model and the dataset stay.', async () => {
      await remove(this.#route);
      navigate('#/runs');
    });
  }
}

/** The window on the rows that follow the reference period, if that is known. @param {Run} run */
function afterReference({ start, reference: { end, rows } }) {
  if (rows.length > 0) return { fromRow: rows[rows.length - 1].to };
  return start && end ? { from: toIso(Date.parse(end) + 1) } : null;
}

/** @param {Summary | undefined} summary of the statistic and of whether it exceeded its limit */
function tally(summary) {
  const [distances, flags] = summary?.channels ?? [];
  return {
    scored: distances?.count.reduce((sum, count) => sum + count, 0) ?? 0,
    alarms: Math.round(flags?.count.reduce((sum, count, at) => sum + count * (flags.mean[at] ?? 0), 0) ?? 0),
  };
}

export default define('iso-run', RunView);
