import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { href } from '../../app/router.js';
import { can } from '../../app/session.js';
import { getChannels } from '../../client/datasets.js';
import { path } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { LIVE } from '../../client/monitors.js';
import { define } from '../../ui/component.js';
import { capitalise, formatNumber, formatTime } from '../../ui/format.js';
import { badge, callout, card, facts, linkButton, pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { wholeDates } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { leadingOutputs, queryFor } from '../control-chart/episodes.js';
import { acknowledge, discuss } from '../monitors/alarm-dialogs.js';
import { CAUSES, findingOf } from '../monitors/alarm-words.js';
import { structureCrumb } from '../structures/structure-names.js';

/** @import { Alarm, Monitor } from '../../client/monitors.js' */

/** One alarm: where the link in a message leads. */
class AlarmView extends View {
  /** @type {Resource<Alarm>} */
  #alarm = new Resource(this, () => path`/alarms/${this.params.id}`, { every: LIVE });
  /** @type {Resource<Monitor>} */
  #monitor = new Resource(this, () => this.#alarm.value && path`/monitors/${this.#alarm.value.monitor}`);
  /** @type {Resource<import('../../client/models.js').Model>} */
  #model = new Resource(this, () => this.#monitor.value && path`/models/${this.#monitor.value.modelInUse.id}`);
  #channels = new Resource(this, () => this.#monitor.value && [this.#monitor.value.dataset], { load: getChannels });
  #fitted = new Resource(this, () => this.#model.value && [this.#model.value.referenceDataset], {
    load: getChannels,
  });

  #reload = () => this.#alarm.reload();

  render() {
    return this.#alarm.render((alarm) => {
      const described = { channels: [...(this.#channels.value ?? []), ...(this.#fitted.value ?? [])] };
      const finding = findingOf(alarm, described).trim();
      const tone = !alarm.open ? 'neutral' : alarm.level === 'action' ? 'bad' : 'warn';
      return html`${this.#header(alarm, tone)}
      ${
        alarm.withdrawn
          ? callout('neutral', 'Withdrawn', 'Late or corrected readings have undone it, or joined it to another.')
          : finding && callout(tone, null, finding)
      }
      ${card('Details', this.#facts(alarm, described))}
      ${card(
        'Comments',
        keyed(alarm.comments, html`<iso-alarm-thread .alarm=${alarm.id}></iso-alarm-thread>`),
        can('analyse') && html`<button @click=${() => discuss(alarm, this.#reload)}>Add a comment</button>`,
      )}`;
    });
  }

  /** @param {Alarm} alarm @param {import('../../ui/parts.js').Tone} tone */
  #header(alarm, tone) {
    const monitor = path`/monitors/${alarm.monitor}`;
    const last = Date.parse(this.#monitor.value?.lastRow ?? '');
    return pageHeader({
      title: `${capitalise(alarm.kind)} alarm`,
      crumbs: [...structureCrumb(alarm), [alarm.monitorName, href(monitor)]],
      badges: [badge(alarm.level, tone), badge(alarm.open ? 'open' : 'ended', tone)],
      actions: [
        can('analyse') && !alarm.acknowledgement && !alarm.withdrawn
          ? html`<button class="primary" @click=${() => acknowledge([alarm], this.#reload)}>Acknowledge</button>`
          : nothing,
        linkButton('Show on the chart', href(monitor, alarm.kind === 'stale' || !last ? {} : queryFor(alarm, last))),
      ],
    });
  }

  /** @param {Alarm} alarm @param {import('../../ui/channel-names.js').Described} described */
  #facts(alarm, described) {
    const { start, end, peak, cause, acknowledgement: seen } = alarm;
    const model = this.#model.value;
    return facts([
      ['Began', formatTime(start)],
      ['Ended', end && formatTime(end)],
      [
        'Peak',
        peak && wholeDates(`${formatNumber(peak.statistic / peak.limit, 3)} × the limit, at ${formatTime(peak.time)}`),
      ],
      ['Leading outputs', leadingOutputs(alarm, described).join(', ')],
      [
        'Model in use',
        model && html`<a href=${path`#/models/${model.id}`}>${refOf(model)}, rated ${model.verdict.level}</a>`,
      ],
      ['Acknowledged', seen ? `by ${seen.by}, ${formatTime(seen.at)}` : 'not yet'],
      ['Cause', cause && CAUSES[cause]],
    ]);
  }
}

export default define('iso-alarm', AlarmView);
