import { extentOf } from '../../charts/range.js';
import { path } from '../../client/http.js';
import { rangeOf } from '../control-chart/episodes.js';
import { DISTANCE, referencePeriod } from '../control-chart/subject.js';

/** @import { Episode, Run } from '../../client/scores.js' */

/** @param {Run} run @param {Episode[]} [episodes] @returns {import('../control-chart/subject.js').Subject} */
export function subjectOfRun(run, episodes = []) {
  const { id, start, ranges, reference, confounders, units } = run;
  const timed = start !== null;
  const extent = timed ? extentOf(run) : { from: ranges[0].from, to: ranges[ranges.length - 1].to };
  return {
    route: path`/runs/${id}`,
    scores: path`/runs/${id}/rows`,
    revision: 0,
    extent,
    timed,
    statistic: DISTANCE,
    confounders,
    units,
    reference: timed ? referencePeriod(reference) : reference.rows,
    referenceRows: timed && reference.rows.length > 1 ? reference.rows : undefined,
    episodes: episodes.map((episode) => ({ ...rangeOf(episode, extent.to), kind: 'alarm' })),
  };
}
