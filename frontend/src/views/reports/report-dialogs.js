/** Issuing a report, and setting up those that are issued on a schedule. */
import { html } from 'lit';
import { session } from '../../app/session.js';
import { unlessChanged } from '../../client/edits.js';
import { post, put } from '../../client/http.js';
import { ask } from '../../ui/dialog.js';
import { field, formSelect, numberOf, textOf } from '../../ui/fields.js';

/** @import { Assessment, MailServer, Schedule } from '../../client/reports.js' */

/** @param {Assessment | null} [given] */
const assessmentFields = (given) =>
  html`${field(
    'Assessment',
    html`<textarea name="assessment" rows="7" maxlength="2000" .value=${given?.text ?? ''}></textarea>`,
    'For the owner, on the first page. Up to 2,000 characters in 20 lines.',
  )}
  ${field('Signed by', html`<input name="author" .value=${given?.author ?? session.user?.name ?? ''} />`)}`;

/** @param {FormData} form */
const assessmentOf = (form) => ({ assessment: textOf(form, 'assessment'), author: textOf(form, 'author') });

/** @param {MailServer | undefined} mail @param {string[]} given */
const recipientsField = (mail, given) =>
  mail?.configured === false && given.length === 0
    ? html`<p class="muted">It cannot be mailed. ${mail.advice}</p>`
    : field(
        'Mail it to',
        html`<input name="recipients" inputmode="email" .value=${given.join(', ')} />`,
        'E-mail addresses, separated by commas. Leave it blank to mail nobody.',
      );

/** @param {FormData} form */
const recipientsOf = (form) =>
  textOf(form, 'recipients')
    ?.split(/[,;\s]+/)
    .filter(Boolean);

/** @param {string} route the structure's @param {{ from: string, to: string }} period @param {string} title its words
 * @param {MailServer | undefined} mail */
export const issueReport = (route, period, title, mail) =>
  ask({
    title: 'Issue the report',
    content: html`<p>
        It covers ${title}. Once issued, it cannot be changed, and all who see the structure can read it.
      </p>
      ${assessmentFields()} ${recipientsField(mail, [])}`,
    confirm: 'Issue',
    action: (form) => post(`${route}/reports`, { ...period, ...assessmentOf(form), recipients: recipientsOf(form) }),
  });

/** @param {string} route the schedule's @param {Schedule | null} schedule @param {MailServer | undefined} mail */
export function editSchedule(route, schedule, mail) {
  const settingsOf = (/** @type {Schedule | null} */ one) => one && [one.every, one.day, one.recipients];
  const check = unlessChanged(route, settingsOf(schedule), (answer) => settingsOf(answer.schedule));
  return ask({
    title: 'Schedule reports',
    content: html`${field('Every', formSelect('every', { month: 'Month', quarter: 'Quarter' }, schedule?.every))}
    ${field(
      'Day of the following month',
      html`<input name="day" type="number" min="1" max="28" required .value=${String(schedule?.day ?? 1)} />`,
      'It is issued at 06:00 in the structure’s zone. A later day leaves time for late readings and for the assessment.',
    )}
    ${recipientsField(mail, schedule?.recipients ?? [])}`,
    confirm: 'Save',
    action: async (form) => {
      await check();
      await put(route, { every: textOf(form, 'every'), day: numberOf(form, 'day'), recipients: recipientsOf(form) });
    },
  });
}

/** @param {string} route the schedule's @param {Schedule['next']} next */
export function assessComing(route, { from, title, assessment }) {
  const check = unlessChanged(route, assessment, ({ schedule }) => schedule?.next.assessment);
  return ask({
    title: `Assessment for ${title}`,
    content: assessmentFields(assessment),
    confirm: 'Save',
    action: (form) => check().then(() => put(`${route}/assessment`, { ...assessmentOf(form), from })),
  });
}
