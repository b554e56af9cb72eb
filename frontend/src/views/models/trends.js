/** How far each output moves in a year, beyond what the conditions explain. */
import { html, nothing } from 'lit';
import { channelLabel } from '../../ui/channel-names.js';
import { formatRange } from '../../ui/format.js';
import { badge, card } from '../../ui/parts.js';
import { nameCell, nowrap, table } from '../../ui/table.js';
import { amount } from './names.js';

/** @import { Model, OutputEffects, Trend } from '../../client/models.js' */

const YEAR = 364 * 86_400_000;

/** @param {Model} model @param {OutputEffects[]} outputs */
export function trendCard(model, outputs) {
  const { start, end } = model.reference;
  if (!start || !end) return nothing;
  const trends = outputs
    .flatMap(({ output, trend, residualDeviation }) =>
      trend ? [{ ...trend, output, size: Math.abs(trend.perYear) / residualDeviation }] : [],
    )
    .sort((a, b) => Number(isClear(b)) - Number(isClear(a)) || b.size - a.size);
  if (trends.length === 0) {
    return card('Trend per year', html`<p class="muted">This model holds none. Refit it to get one.</p>`);
  }
  const short = Date.parse(end) - Date.parse(start) < YEAR;
  return card(
    'Trend per year',
    html`<p class="muted">
        The steady change over the reference period that the conditions do not explain.
        ${model.trend ? 'The model expects it to go on, so it raises no alarm.' : 'The model does not expect it to go on.'}
        ${short ? html`<b>The period is under a year, so this may be the season, and need not hold for a year.</b>` : nothing}
      </p>
      ${table(
        'Trend per year',
        trends,
        [
          { label: 'Output', cell: ({ output }) => nameCell(channelLabel(model, output)) },
          {
            label: 'Per year',
            numeric: true,
            cell: ({ output, perYear }) => html`<b>${perYear > 0 ? '+' : ''}${amount(model, output, perYear)}</b>`,
          },
          {
            label: '95% interval',
            numeric: true,
            cell: ({ lower, upper }) => (lower === null ? 'unknown' : nowrap(formatRange(lower, upper, 3))),
          },
          { label: 'Finding', cell: finding },
        ],
        { tall: true },
      )}`,
  );
}

/** Whether its interval excludes zero. @param {Trend} trend */
const isClear = ({ lower, upper }) => lower !== null && upper !== null && (lower > 0 || upper < 0);

/** @param {Trend} trend */
function finding(trend) {
  if (isClear(trend)) return badge(trend.perYear > 0 ? 'rising' : 'falling', 'warn');
  return badge(trend.lower === null ? 'uncertain' : 'no clear trend');
}
