/** The answer to "Which confounder?". */
import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import '../../charts/chart.js';
import { channelLabel } from '../../ui/channel-names.js';
import { formatCount, formatDuration, formatNumber, formatPercent } from '../../ui/format.js';
import { callout } from '../../ui/parts.js';
import { actionsColumn, nameCell, nowrap, rowButton, table } from '../../ui/table.js';
import { confounderName, isLag } from '../models/names.js';

/** @import { ConfounderRanking, RankedConfounder } from '../../client/analyses.js' */
/** @import { Confounder } from '../../client/models.js' */
/** @import { Described } from '../../ui/channel-names.js' */

/** @param {ConfounderRanking} ranking @param {Described} described @param {(confounders: Confounder[]) => void} [use] takes them into a fit */
export function rankingResult({ rows, first, second, skipped, suggestion }, described, use) {
  return html`${
      suggestion.length === 0
        ? callout(
            'warn',
            'No channel explains these outputs',
            'None predicts held-out rows better than their plain mean.',
          )
        : callout(
            'info',
            `Suggested: ${suggestion.map((one) => confounderName(one, described)).join(' with ')}`,
            html`<div class="row spread">
              <span
                >Judged on ${formatCount(rows)} held-out rows. The gain is in log-likelihood per row: more is better.
                Scatter left is the outputs’ scatter with the channel, as a share of that without.</span
              >
              ${use ? html`<button type="button" class="small" @click=${() => use(suggestion)}>Use the suggestion</button>` : nothing}
            </div>`,
          )
    }
    <div class="stack">
      ${rankTable('Alone', first, described, use && ((candidate) => use([confounderOf(candidate)])))}
      ${second.length > 0 ? rankTable(`Added to ${channelLabel(described, first[0].channel)}`, second, described, use && ((candidate) => use([first[0], candidate].map(confounderOf)))) : nothing}
    </div>
    ${first[0]?.lags.length > 1 ? html`<iso-chart heading="Gain against lag" .plot=${lagPlot(first.slice(0, 5), described)}></iso-chart>` : nothing}
    ${skipped.map(({ channel, reason }) => html`<small class="muted name">Not judged: ${channelLabel(described, channel)}. ${reason}</small>`)}`;
}

/** @param {RankedConfounder} candidate @returns {Confounder} */
const confounderOf = ({ channel, lag }) => ({ channel, lag: isLag(lag) ? lag : undefined });

/** @param {string} title @param {RankedConfounder[]} candidates @param {Described} described @param {(candidate: RankedConfounder) => void} [use] */
const rankTable = (title, candidates, described, use) =>
  html`<div>
    <h3>${title}</h3>
    ${table(
      title,
      candidates,
      [
        { label: 'Channel', cell: ({ channel }) => nameCell(channelLabel(described, channel)) },
        { label: 'Lag', cell: ({ lag }) => nowrap(isLag(lag) ? formatDuration(lag) : 'none') },
        { label: 'Gain', numeric: true, cell: ({ gain }) => formatNumber(gain, 3) },
        {
          label: 'Scatter left',
          numeric: true,
          cell: ({ residualRatios }) => formatPercent(residualRatios.reduce((a, b) => a + b) / residualRatios.length),
        },
        { label: 'Forward alarms', numeric: true, cell: ({ forwardRate }) => formatPercent(forwardRate) },
        !!use &&
          actionsColumn((candidate) =>
            rowButton('Use', channelLabel(described, candidate.channel), () => use(candidate)),
          ),
      ],
      { tall: true },
    )}
  </div>`;

/** @param {RankedConfounder[]} candidates @param {Described} described @returns {import('../../charts/types.js').Plot} */
const lagPlot = (candidates, described) => ({
  height: 200,
  x: { label: 'Lag (hours)' },
  y: { label: 'Gain per row' },
  series: candidates.map(({ channel, lags }) => ({
    label: channelLabel(described, channel),
    markers: true,
    points: lags.map(({ lag, gain }) => ({ x: Duration.fromISO(lag).as('hours'), y: gain })),
  })),
});
