/** How a model's verdict says that it should be watched, and what to expect of that. */
import { href } from '../../app/router.js';
import { can } from '../../app/session.js';
import { refOf } from '../../client/models.js';
import { counted, formatCount, formatDuration, formatPercent } from '../../ui/format.js';
import { card, facts, linkButton } from '../../ui/parts.js';
import { describeRule } from '../control-chart/episodes.js';
import { blockName, isLag, leftOutRows } from './names.js';

/** @import { Model } from '../../client/models.js' */

/** @param {Model} model */
export function recommendationCard(model) {
  const { verdict, limit, reference, report } = model;
  const { falseAlarmRate: rate, falseEpisodesPerYear: episodes } = verdict;
  const leftOut = leftOutRows(reference).map(([why, rows]) => `${counted(rows, 'row')} ${why}`);
  const memory = isLag(report.memory ?? undefined)
    ? ` The residuals remember about ${formatDuration(report.memory)}.`
    : '';
  return card(
    'How to watch it',
    facts([
      ['Chart', chartInWords(model)],
      ['Rule', describeRule(verdict.rule)],
      [
        'False alarms',
        rate === null
          ? 'Unknown: it could not be tried on later rows.'
          : `${formatPercent(rate)} of later reference rows, after a fit of the earlier ones. The limit is set for ${formatPercent(limit.falseAlarmRate)}.`,
      ],
      ['False episodes', episodes !== null && `Expect ${episodesInWords(episodes)}, judging by the reference period.`],
      ['Left out', leftOut.length > 0 ? `${leftOut.join('; ')}.` : 'No rows.'],
      ['Calibration', blockName(limit) && `Blocks of ${blockName(limit)} were held out to set the limit.${memory}`],
    ]),
    can('analyse') &&
      !model.candidate &&
      linkButton(
        'Start a monitor',
        href('/monitors/new', { model: refOf(model), structure: model.structure }),
        'primary',
      ),
  );
}

/** @param {Model} model */
function chartInWords({ verdict: { chart }, limit }) {
  const memory = chart.memory ?? limit.adaptive?.memory;
  return {
    hotelling: 'Hotelling: each row is judged against the reference period.',
    mewma: 'MEWMA: recent rows are averaged, and judged against the reference period.',
    adaptive: `Adaptive: each row is judged against the level of the last ${formatDuration(memory)} or so. A slow change raises a drift alarm.`,
  }[chart.type];
}

/** @param {number} count */
const episodesInWords = (count) =>
  count < 0.95 ? 'less than one a year' : `about ${formatCount(Math.round(count))} a year`;
