import { html, nothing } from 'lit';
import { href, navigate } from '../../app/router.js';
import { rangeToQuery } from '../../charts/range.js';
import '../../charts/time-series.js';
import { path } from '../../client/http.js';
import { Component, define } from '../../ui/component.js';
import { Listing } from '../../ui/listing.js';
import { simulatedBadge } from '../../ui/parts.js';
import { sourceOverTime } from '../control-chart/plots.js';
import { subjectOfRun } from '../runs/run-subject.js';

/** @import { Episode, Run } from '../../client/scores.js' */

/** A run's control chart at a glance. Clicking or zooming leads to the run itself. */
class LatestRun extends Component {
  static properties = { run: {} };

  /** @type {Listing<Episode>} */
  #episodes = new Listing(this, () => this.run && path`/runs/${this.run.id}/episodes`, { whole: true });

  constructor() {
    super();
    /** @type {Run | undefined} */
    this.run = undefined;
  }

  render() {
    if (!this.run) return nothing;
    const { datasetName, modelVersion, simulated } = this.run;
    const subject = subjectOfRun(this.run, this.#episodes.items);
    return html`<iso-time-series
      heading="Latest control chart"
      .controls=${html`<span><a class="name" href="#${subject.route}">${datasetName} scored by ${modelVersion}</a> ${simulatedBadge(simulated)}</span>`}
      .source=${sourceOverTime(subject, { log: true, marked: undefined })}
      @plot-pick=${() => navigate(href(subject.route))}
      @range-change=${(/** @type {CustomEvent} */ { detail }) => navigate(href(subject.route, rangeToQuery(detail, subject.timed)))}
    ></iso-time-series>`;
  }
}

define('iso-latest-run', LatestRun);
