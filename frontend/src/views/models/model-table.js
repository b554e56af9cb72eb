import { html, nothing } from 'lit';
import { path } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { formatAgo, formatCount, formatDates, formatPercent } from '../../ui/format.js';
import { badge, simulatedBadge } from '../../ui/parts.js';
import { nameCell, nowrap, table, wholeDates } from '../../ui/table.js';
import { structureNote } from '../structures/structure-names.js';
import { confounderName, termNames } from './names.js';
import { verdictBadge } from './verdict-level.js';

/** @import { ListedModel, Reference } from '../../client/models.js' */

/** @param {{ aliases: string[] }} model */
export const aliasBadges = ({ aliases }) => aliases.map((alias) => badge(`@${alias}`, 'info'));

/** @param {{ candidate: boolean }} model */
export const candidateBadge = ({ candidate }) => (candidate ? badge('candidate', 'warn') : nothing);

/** The badge for simulated data says so already. @param {{ tags: string[], simulated: boolean }} model */
export const tagBadges = ({ tags, simulated }) =>
  tags.filter((tag) => !simulated || tag !== 'simulated').map((tag) => badge(tag));

/** @param {Reference} reference */
export const referenceDates = ({ start, end, rowsUsed }) =>
  start ? formatDates(start, end) : `${formatCount(rowsUsed)} rows`;

/** @param {ListedModel[]} models
 * @param {{ empty?: unknown, brief?: boolean, current?: string, last?: import('../../ui/table.js').Column<ListedModel> }} [options]
 *   `current` is the id of a model to highlight, and `last` a further column, for which the count of outputs makes room */
export const modelTable = (models, { empty, brief = false, current, last } = {}) =>
  table(
    'Models',
    models,
    [
      {
        label: 'Model',
        cell: (model) =>
          html`<div class="labels">
              ${nameCell(refOf(model), path`#/models/${model.id}`)} ${candidateBadge(model)} ${aliasBadges(model)}
              ${simulatedBadge(model.simulated)} ${brief ? nothing : tagBadges(model)}
            </div>
            ${current ? nothing : structureNote(model)}
            ${model.description && !brief ? html`<small class="muted clamped">${model.description}</small>` : nothing}`,
      },
      { label: 'Verdict', cell: ({ verdict }) => verdictBadge(verdict) },
      !brief && {
        label: 'Forward alarms',
        numeric: true,
        cell: ({ verdict }) => formatPercent(verdict?.falseAlarmRate),
      },
      !brief && !last && { label: 'Outputs', numeric: true, minor: true, cell: ({ outputs }) => outputs.length },
      !brief && {
        label: 'Confounders',
        cell: (model) =>
          html`${model.confounders.map((one) => html`<div>${nameCell(confounderName(one))}</div>`)}<small class="muted"
              >${termNames(model).join(', ')}</small
            >`,
      },
      !brief && { label: 'Reference', cell: ({ reference }) => wholeDates(referenceDates(reference)) },
      {
        label: 'Fitted',
        cell: ({ createdAt, createdBy }) =>
          html`${nowrap(formatAgo(createdAt))}${brief ? nothing : html`<small class="muted clamped short">${createdBy}</small>`}`,
      },
      last ?? false,
    ],
    { empty, selected: ({ id }) => id === current },
  );
