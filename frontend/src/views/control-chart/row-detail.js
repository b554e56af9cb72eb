import { html, nothing } from 'lit';
import { channelLabel, channelTitle } from '../../ui/channel-names.js';
import { digitsFor, formatChange, formatCount, formatList, formatNumber, formatTime } from '../../ui/format.js';
import { badge, callout } from '../../ui/parts.js';
import { nameCell, table } from '../../ui/table.js';

/** @import { Score } from '../../client/scores.js' */
/** @import { Subject } from './subject.js' */

const LEFT_OUT = { stuck: 'stuck', spike: 'a spike', range: 'an impossible value' };

/** Why a row has its score: each output's contribution, and what was observed against what was expected.
 * @param {Score} score @param {Subject} subject */
export function rowDetail(score, subject) {
  const { statistic, confounders, units } = subject;
  const value = score.statistic ?? score.d2;
  const above = score.statistic == null ? score.alarm : score.exceeded;
  const figures = [
    ...(value === null
      ? []
      : [
          `${score.statistic == null ? 'd²' : statistic.symbol} = ${formatNumber(value)}`,
          `limit ${formatNumber(score.statisticLimit ?? score.limit)}`,
        ]),
    ...(score.statistic !== null && score.statistic !== score.d2 ? [`plain d² = ${formatNumber(score.d2)}`] : []),
    ...(score.drift === null ? [] : [`drift ${formatNumber(score.drift, 3)} × allowed`]),
    ...confounders.map(
      (name, index) => `${channelLabel(subject, name)} = ${formatNumber(score.at[index])} ${units[name] ?? ''}`,
    ),
    ...(score.modelVersion ? [score.modelVersion] : []),
  ];
  const leftOut = Object.entries(score.leftOut ?? {}).map(
    ([name, fault]) => `${channelLabel(subject, name)} (${LEFT_OUT[fault]})`,
  );
  return html`<div class="stack tight">
    <div class="row">
      <strong>${score.time ? formatTime(score.time, { exact: true }) : `Row ${formatCount(score.row)}`}</strong>
      ${value === null ? badge('unscored', 'warn') : above ? badge('above the limit', 'bad') : badge('within the limit', 'good')}
      ${score.paused ? badge('paused') : nothing} ${score.extrapolated ? badge('extrapolated', 'warn') : nothing}
    </div>
    <p class="muted name">${figures.join(' · ')}</p>
    ${score.misdated ? html`<p class="muted">A wrong clock seems to have dated this row, so it is not charted.</p>` : nothing}
    ${leftOut.length > 0 ? html`<p class="muted name">Left out: ${formatList(leftOut)}.</p>` : nothing}
    ${score.imputed.length > 0 && !score.unscored ? html`<p class="muted name">Missing or wild, and so estimated: ${formatList(score.imputed.map((name) => channelLabel(subject, name)))}.</p>` : nothing}
    ${score.unscored ? callout('neutral', null, score.unscored) : contributionTable(score, subject)}
  </div>`;
}

/** @param {Score} score @param {Subject} subject */
function contributionTable({ contributions, observed, expected }, subject) {
  if (!contributions || !observed || !expected)
    return callout('neutral', null, 'This run was made without explanations.');
  const outputs = Object.keys(contributions).sort((a, b) => (contributions[b] ?? -1) - (contributions[a] ?? -1));
  const largest = contributions[outputs[0]] || 1;
  const digits = (/** @type {string} */ name) => digitsFor(observed[name], expected[name], 5);
  /** @param {string} name */
  const difference = (name) => {
    if (observed[name] === null || expected[name] === null) return '–';
    return formatChange(observed[name] - expected[name]);
  };
  return html`${table(
      'Contributions',
      outputs,
      [
        { label: 'Output', cell: (name) => nameCell(channelTitle(subject, name)) },
        {
          label: 'Contribution',
          cell: (name) =>
            html`<span class="share">
              <span><span .style=${`width: ${(100 * (contributions[name] ?? 0)) / largest}%`}></span></span>
              ${formatNumber(contributions[name] && Math.round(contributions[name] * 100) / 100, 3)}
            </span>`,
        },
        {
          label: 'Observed',
          numeric: true,
          cell: (name) => (observed[name] === null ? 'missing' : formatNumber(observed[name], digits(name))),
        },
        { label: 'Expected', numeric: true, cell: (name) => formatNumber(expected[name], digits(name)) },
        { label: 'Difference', numeric: true, cell: difference },
      ],
      { tall: true },
    )} <small class="muted">An output’s contribution is how much the plain d² would fall without it.</small>`;
}
