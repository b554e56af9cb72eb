/** The dialogs in which alarms are acknowledged and discussed. */
import { html, nothing } from 'lit';
import { can } from '../../app/session.js';
import { patch, path, post } from '../../client/http.js';
import { Component, define } from '../../ui/component.js';
import { ask } from '../../ui/dialog.js';
import { field, formSelect, textOf } from '../../ui/fields.js';
import { counted, formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { callout } from '../../ui/parts.js';
import { CAUSES, titleOf } from './alarm-words.js';

/** @import { Alarm } from '../../client/monitors.js' */

/** An alarm's comments, oldest first. */
class Thread extends Component {
  static properties = { alarm: {} };

  /** @type {Listing<{ author: string, time: string, text: string }>} */
  #comments = new Listing(this, () => this.alarm && path`/alarms/${this.alarm}/comments`, { whole: true });

  constructor() {
    super();
    this.alarm = '';
  }

  render() {
    return this.#comments.render((comments) =>
      comments.length === 0
        ? html`<p class="muted">No comments yet.</p>`
        : html`<ol class="thread" aria-label="Comments">
            ${comments.map(
              ({ author, time, text }) =>
                html`<li>
                  <small class="muted">${author}, ${formatTime(time)}</small>
                  <p>${text}</p>
                </li>`,
            )}
          </ol>`,
    );
  }
}

define('iso-alarm-thread', Thread);

/** @param {Alarm} alarm */
const thread = ({ id }) => html`<iso-alarm-thread .alarm=${id}></iso-alarm-thread>`;

/** @param {Alarm['cause']} cause */
const fields = (cause) =>
  html`${field('Comment', html`<textarea name="comment" rows="3" autofocus></textarea>`, 'Optional: what was found or done.')}
  ${field('Cause', formSelect('cause', cause ? CAUSES : { '': 'Leave as it is', ...CAUSES }, cause))}`;

/** @param {Alarm[]} alarms @param {() => Promise<unknown>} changed */
export function acknowledge(alarms, changed) {
  const [first] = alarms;
  const open = alarms.filter((alarm) => alarm.open).length;
  const one = alarms.length === 1;
  return ask({
    title: one ? 'Acknowledge this alarm' : `Acknowledge ${counted(alarms.length, 'alarm')}`,
    content: html`${
      one
        ? html`<p>${titleOf(first)}. This tells the team that it has been seen; it does not end it.</p>
            ${first.comments > 0 ? thread(first) : nothing}`
        : html`<p>Each of them gets the comment and the cause.</p>
            ${open > 0 ? callout('warn', null, `${open} of them ${open === 1 ? 'is' : 'are'} still open.`) : nothing}`
    }
    ${fields(null)}`,
    confirm: 'Acknowledge',
    action: async (form) => {
      const [comment, cause] = [textOf(form, 'comment'), textOf(form, 'cause')];
      await post('/alarms/acknowledge', { alarms: alarms.map(({ id }) => id), comment, cause });
      await changed();
    },
  });
}

/** Shows the thread, and lets an analyst add to it. @param {Alarm} alarm @param {() => Promise<unknown>} changed */
export function discuss(alarm, changed) {
  const title = titleOf(alarm);
  if (!can('analyse')) return ask({ title, content: thread(alarm), confirm: 'Close' });
  return ask({
    title,
    content: html`${thread(alarm)} ${fields(alarm.cause)}`,
    confirm: 'Save',
    action: async (form) => {
      const [text, cause = null] = [textOf(form, 'comment'), textOf(form, 'cause')];
      // Only a cause that was changed here is sent, so that it undoes nobody else's.
      if (cause !== alarm.cause) await patch(path`/alarms/${alarm.id}`, { cause });
      if (text) await post(path`/alarms/${alarm.id}/comments`, { text });
      await changed();
    },
  });
}
