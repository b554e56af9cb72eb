import { extentOf } from '../../charts/range.js';
import { path } from '../../client/http.js';
import { onChart } from '../control-chart/episodes.js';
import { referencePeriod, runStatistic } from '../control-chart/subject.js';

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
    statistic: runStatistic(run.chart),
    outputs: run.explained ? run.outputs : [],
    banded: run.banded,
    confounders,
    units,
    reference: timed ? referencePeriod(reference) : reference.rows,
    referenceRows: timed && reference.rows.length > 1 ? reference.rows : undefined,
    ...onChart(episodes, extent.to),
  };
}
