/** How the episodes of runs and the alarms of monitors are shown. */
import { html, nothing } from 'lit';
import { rangeToQuery } from '../../charts/range.js';
import { channelLabel } from '../../ui/channel-names.js';
import {
  counted,
  formatChange,
  formatCount,
  formatDuration,
  formatNumber,
  formatPercent,
  formatTime,
} from '../../ui/format.js';
import { badge } from '../../ui/parts.js';
import { nameCell, nowrap } from '../../ui/table.js';

/** @import { Episode, Rule } from '../../client/scores.js' */

/** An episode on the x axis. @param {Episode} episode @param {number} last where an open one ends */
function rangeOf({ start, end, startRow = 0, endRow }, last) {
  return start ? { from: Date.parse(start), to: end ? Date.parse(end) : last } : { from: startRow, to: endRow ?? last };
}

/** What a control chart takes from episodes, oldest first: drift is shaded behind the structural ones.
 * @param {Episode[]} episodes @param {number} last where an open one ends */
export function onChart(episodes, last) {
  /** @param {Episode['kind']} wanted @param {import('../../charts/types.js').StretchKind} kind */
  const shaded = (wanted, kind) =>
    episodes.filter((episode) => episode.kind === wanted).map((episode) => ({ ...rangeOf(episode, last), kind }));
  const named = episodes.filter(({ channels }) => channels.length > 0);
  return {
    episodes: [...shaded('drift', 'drift'), ...shaded('structural', 'alarm')],
    leading: (named.findLast(({ open }) => open) ?? named.at(-1))?.channels[0].name,
  };
}

/** @param {Episode} episode */
export const kindBadge = ({ kind, level }) =>
  badge(kind === 'limit' ? `${level} limit` : kind, kind === 'structural' || level === 'action' ? 'bad' : 'warn');

/** The outputs that matter, each with its share or, for drift, with how far it has moved. @param {Episode} episode
 * @param {import('../../ui/channel-names.js').Described} [described] */
export const leadingOutputs = ({ channels }, described = {}) =>
  channels
    .filter(({ share }, place) => place === 0 || share >= 0.15)
    .slice(0, 3)
    .map(
      ({ name, share, change, unit }) =>
        `${channelLabel(described, name)} (${change === undefined ? formatPercent(Math.round(share * 100) / 100) : formatChange(change, unit)})`,
    );

/** The query of a control chart that shows an episode with what led up to it, and explains its peak.
 * @param {Episode} episode @param {number} last where an open one ends */
export function queryFor(episode, last) {
  const { from, to } = rangeOf(episode, last);
  const margin = Math.ceil(Math.max(to - from, episode.start ? 1000 : 10) / 2);
  const range = { from: Math.max(0, from - margin), to: episode.open ? Math.max(from, to) + 1 : to + margin };
  const { row, time } = episode.peak ?? {};
  return {
    ...rangeToQuery(range, episode.start !== null),
    row,
    time: row === undefined ? time : null,
    output: episode.channels[0]?.name,
  };
}

/** @template {Episode} T @param {(episode: T) => string} link
 * @param {(episode: T) => import('../../ui/channel-names.js').Described} [describe] @param {(episode: T) => string} [note] on its outputs
 * @returns {import('../../ui/table.js').Column<T>[]} */
export const episodeColumns = (link, describe = () => ({}), note = () => '') => [
  {
    label: 'Start',
    cell: (episode) =>
      html`<a class="nowrap" href=${link(episode)} @click=${() => scrollTo(0, 0)}>
        ${episode.start ? formatTime(episode.start) : `Row ${formatCount(episode.startRow)}`}
      </a>`,
  },
  { label: 'Lasted', cell: (episode) => (episode.open ? badge('ongoing', 'bad') : nowrap(lengthOf(episode))) },
  {
    label: 'Peak',
    numeric: true,
    cell: ({ peak }) => (peak ? `${formatNumber(peak.statistic / peak.limit, 3)} × limit` : '–'),
  },
  {
    label: 'Leading outputs',
    cell: (episode) =>
      html`${nameCell([leadingOutputs(episode, describe(episode)).join(', '), note(episode)].filter(Boolean).join('; '))}
      ${episode.extrapolated ? badge('extrapolated', 'warn') : nothing}`,
  },
];

/** @param {Episode} episode */
function lengthOf(episode) {
  const { from, to } = rangeOf(episode, NaN);
  return episode.start ? formatDuration(to - from) : counted(to - from, 'row');
}

/** @param {Rule} rule */
export function describeRule({ exceed, of, quiet, lasting, quietFor, closeBelow }) {
  const start = `${exceed} of the last ${counted(of, 'row')} exceed the limit${lasting ? ` for ${formatDuration(lasting)} on end` : ''}`;
  const span = quietFor ? ` that span at least ${formatDuration(quietFor)}` : '';
  const level = closeBelow ? `, with the smoothed statistic at most ${formatPercent(closeBelow)} of the limit` : '';
  return `An episode starts when ${start}, and ends after ${counted(quiet, 'quiet row')}${span}${level}. Its figures count from that start.`;
}
