import { html, nothing } from 'lit';
import { DateTime } from 'luxon';
import { can } from '../../app/session.js';
import { apiUrl, path, remove, withQuery } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { ask, confirmDelete, notify } from '../../ui/dialog.js';
import { formatList, formatTime, toIso } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { Panel } from '../../ui/panel.js';
import { badge, callout, card, downloadButton, facts } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, nowrap, rowButton, table } from '../../ui/table.js';
import { periodFields } from '../../ui/time-field.js';
import { assessComing, editSchedule, issueReport } from './report-dialogs.js';

/** @import { IssuedReport, MailServer, Schedule } from '../../client/reports.js' */
/** @import { Structure } from '../../client/structures.js' */

/** In the words of the report's first page. */
const STATES = {
  action: badge('Action needed', 'bad'),
  warning: badge('Warning', 'warn'),
  unknown: badge('Not known'),
  impaired: badge('Monitoring impaired', 'warn'),
  normal: badge('No open alarm', 'good'),
};

/** A structure's reports: last month's, that of any period, the issued ones and their schedule. */
class Reports extends Panel {
  static properties = { structure: {}, zone: {} };

  /** @type {Listing<IssuedReport>} */
  #issued = new Listing(this, () => `${this.#route}/reports`, { limit: 24 });
  /** @type {Resource<{ schedule: Schedule | null }>} */
  #schedule = new Resource(this, () => can('analyse') && this.#scheduleRoute);
  /** @type {Resource<MailServer>} */
  #mail = new Resource(this, () => can('analyse') && '/mail');

  constructor() {
    super();
    this.structure = '';
    this.zone = 'UTC';
  }

  get #route() {
    return path`/structures/${this.structure}`;
  }

  get #scheduleRoute() {
    return `${this.#route}/report-schedule`;
  }

  /** @param {IssuedReport} report */
  #routeOf = ({ id }) => this.#route + path`/reports/${id}`;

  get #lastMonth() {
    const end = DateTime.now().setZone(this.zone).setLocale('en-GB').startOf('month');
    const start = end.minus({ months: 1 }).startOf('month');
    return { from: toIso(start.toMillis()), to: toIso(end.toMillis()), title: start.toFormat('LLLL yyyy') };
  }

  render() {
    return html`${card('Owner’s report', this.#anyPeriod(), this.#lastMonthsReport())}
    ${card(
      'Issued reports',
      this.#issued.render((reports) => this.#table(reports)),
    )}
    ${can('analyse') ? this.#scheduleCard() : nothing}`;
  }

  /** The issued one if there is any, since only that has the assessment. */
  #lastMonthsReport() {
    const { from, to, title } = this.#lastMonth;
    const issued = this.#issued.items?.find((report) => report.from === from && report.to === to);
    const route = issued ? `${this.#routeOf(issued)}/pdf` : withQuery(`${this.#route}/report.pdf`, { from, to });
    return html`<a class="button primary" href=${apiUrl(route)} download>${icon('download')} Download ${title}</a>`;
  }

  #anyPeriod() {
    const period = { from: this.param('from') ?? this.#lastMonth.from, to: this.param('to') ?? this.#lastMonth.to };
    const issue = async () => {
      const words = [period.from, period.to].map((time) => formatTime(time, { inZone: this.zone }));
      if (await issueReport(this.#route, period, words.join(' to '), this.#mail.value)) {
        notify('The report has been issued.');
        this.#issued.reload();
      }
    };
    return html`<div class="stack">
      <p class="muted">
        A PDF with the state and what happened on its first page, and then the sensors, trends, alarms, corrections and
        models. One for a period of your choice shows the data as they stand now.
      </p>
      <div class="fields inputs">
        ${periodFields(['From', 'To'], period, (chosen) => this.choose(chosen), { required: ['from', 'to'], zone: this.zone })}
      </div>
      <div class="row">
        ${downloadButton('Download this period', withQuery(`${this.#route}/report.pdf`, period))}
        ${can('analyse') ? html`<button @click=${issue}>Issue with an assessment</button>` : nothing}
      </div>
    </div>`;
  }

  /** @param {IssuedReport[]} reports */
  #table(reports) {
    /** @param {IssuedReport} report */
    const discard = (report) =>
      confirmDelete(`the report for ${report.title}`, 'Copies that were mailed stay where they are.', async () => {
        await remove(this.#routeOf(report));
        await this.#issued.reload();
      });
    return table(
      'Issued reports',
      reports,
      [
        {
          label: 'Period',
          cell: (report) =>
            html`<a class="name" href=${apiUrl(`${this.#routeOf(report)}/pdf`)} download>${report.title}</a>`,
        },
        { label: 'State at its end', cell: ({ state }) => STATES[state] },
        { label: 'Assessed by', cell: ({ assessment }) => (assessment ? nameCell(assessment.author) : 'Nobody') },
        { label: 'Issued', cell: ({ issuedAt }) => nowrap(formatTime(issuedAt)) },
        {
          label: 'By',
          minor: true,
          cell: ({ scheduled, issuedBy }) => nameCell(scheduled ? 'The schedule' : issuedBy),
        },
        can('admin') && actionsColumn((report) => rowButton('Delete', report.title, () => discard(report))),
      ],
      { empty: emptyState('No report has been issued', 'An issued report is kept here, unchanged.') },
    );
  }

  #scheduleCard() {
    const route = this.#scheduleRoute;
    const schedule = this.#schedule.value?.schedule ?? null;
    /** @param {string} label @param {() => Promise<boolean>} change */
    const button = (label, change) =>
      html`<button class="small" @click=${async () => (await change()) && this.#schedule.reload()}>${label}</button>`;
    const end = () =>
      ask({
        title: 'End the schedule?',
        content: html`<p>Issued reports stay. An assessment for the coming one is lost.</p>`,
        confirm: 'End it',
        danger: true,
        action: () => remove(route),
      });
    const actions = [
      schedule && button('Write the assessment', () => assessComing(route, schedule.next)),
      button(schedule ? 'Change' : 'Schedule reports', () => editSchedule(route, schedule, this.#mail.value)),
      schedule && button('End', end),
    ];
    return card(
      'Schedule',
      this.#schedule.render(() =>
        schedule
          ? scheduleFacts(schedule)
          : html`<p class="muted">Have a report issued and mailed every month or quarter.</p>`,
      ),
      this.#schedule.value && actions,
    );
  }
}

/** @param {Schedule} schedule */
function scheduleFacts({ every, recipients, next: { title, dueAt, assessment, failure } }) {
  return html`<div class="stack">
    ${failure ? callout('bad', 'The report is overdue', `Issuing it failed, and is tried every minute. ${failure}`) : nothing}
    ${facts([
      ['Issued', `Every ${every}`],
      ['Mailed to', recipients.length > 0 ? formatList(recipients) : 'Nobody'],
      ['Next report', html`${title}, on ${nowrap(formatTime(dueAt))}`],
      [
        'Its assessment',
        assessment
          ? html`${assessment.text.split('\n').map((line) => html`${line}<br />`)}<small class="muted"
                >${assessment.author}, ${formatTime(assessment.writtenAt)}</small
              >`
          : 'None yet, and the report would say so.',
      ],
    ])}
  </div>`;
}

define('iso-reports', Reports);

/** @param {Structure} structure @param {URLSearchParams} query */
export const reportsTab = ({ id, timeZone }, query) =>
  html`<iso-reports .structure=${id} .zone=${timeZone} .query=${query}></iso-reports>`;
