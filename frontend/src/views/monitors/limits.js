/** A monitor's limits in its channels' own units: their table, and the dialog that sets them. */
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { can } from '../../app/session.js';
import { get, patch, path } from '../../client/http.js';
import { channelChoices, channelTitle, channelUnit } from '../../ui/channel-names.js';
import { ask } from '../../ui/dialog.js';
import { field, formSelect, numberOf, textOf } from '../../ui/fields.js';
import { formatNumber, withUnit } from '../../ui/format.js';
import { card } from '../../ui/parts.js';
import { actionsColumn, nameCell, rowButton, table } from '../../ui/table.js';

/** @import { ChannelLimit, Monitor } from '../../client/monitors.js' */
/** @import { Described } from '../../ui/channel-names.js' */

/** @typedef {Pick<ChannelLimit, 'channel' | 'basis'>} Value a channel's measured or corrected one */
/** @typedef {{ monitor: Monitor, described: Described, means: Record<string, number>, changed: () => Promise<unknown> }} Context */

const BASES = { measured: 'Measured', corrected: 'Temperature-corrected' };

/** @type {(Pick<ChannelLimit, 'level' | 'side'> & { label: string })[]} */
const LEVELS = [
  { label: 'Warning above', level: 'warning', side: 'above' },
  { label: 'Action above', level: 'action', side: 'above' },
  { label: 'Warning below', level: 'warning', side: 'below' },
  { label: 'Action below', level: 'action', side: 'below' },
];

/** @param {Value} value @returns {(limit: Value) => boolean} */
const on = (value) => (limit) => limit.channel === value.channel && limit.basis === value.basis;

/** @param {ChannelLimit[]} limits @param {Value} value @param {Pick<ChannelLimit, 'level' | 'side'>} which */
const thresholdOf = (limits, value, { level, side }) =>
  limits.filter(on(value)).find((limit) => limit.level === level && limit.side === side)?.threshold;

/** @param {Context} context */
export function limitsCard(context) {
  const { limits } = context.monitor;
  if (limits.length === 0 && !can('analyse')) return nothing;
  const values = limits.filter((limit) => limits.find(on(limit)) === limit);
  const titleOf = (/** @type {Value} */ { channel }) => channelTitle(context.described, channel);
  return card(
    'Limits',
    table(
      'Limits',
      values,
      [
        { label: 'Channel', cell: (value) => nameCell(titleOf(value)) },
        { label: 'Value', cell: ({ basis }) => BASES[basis] },
        ...LEVELS.map((which) => ({
          label: which.label,
          numeric: true,
          cell: (/** @type {Value} */ value) => formatNumber(thresholdOf(limits, value, which), 12),
        })),
        { label: 'Values in a row', numeric: true, minor: true, cell: ({ consecutive }) => consecutive },
        can('analyse') && actionsColumn((value) => rowButton('Edit', titleOf(value), () => askLimits(context, value))),
      ],
      {
        empty: html`<p class="muted">None. A limit raises an alarm when a channel passes a level in its own unit.</p>`,
      },
    ),
    can('analyse') && html`<button class="small" @click=${() => askLimits(context)}>Set limits…</button>`,
  );
}

/** @param {Context} context @param {Value} [first] */
async function askLimits({ monitor, described, means, changed }, first) {
  const { outputs } = monitor.modelInUse;
  const names = [...new Set([...outputs, ...(described.channels ?? []).map(({ name }) => name)])];
  /** @param {FormData} form @returns {Value} */
  const valueOf = (form) => ({
    channel: String(form.get('channel') ?? first?.channel ?? names[0]),
    basis: /** @type {Value['basis']} */ (textOf(form, 'basis') ?? first?.basis ?? 'measured'),
  });
  /** @param {FormData} form */
  const content = (form) => {
    const value = valueOf(form);
    const unit = channelUnit(described, value.channel);
    const meaning =
      value.channel in means
        ? `Corrected is what it would read in average weather: ${formatNumber(means[value.channel], 6)} ${unit ?? ''} in the reference period.`
        : 'Only the model’s outputs have a corrected value.';
    const consecutive = monitor.limits.find(on(value))?.consecutive ?? 1;
    const levels = LEVELS.map((which) =>
      field(
        withUnit(which.label, unit),
        html`<input
          name=${which.label}
          type="number"
          step="any"
          value=${thresholdOf(monitor.limits, value, which) ?? ''}
        />`,
      ),
    );
    return html`${field('Channel', formSelect('channel', channelChoices(described, names), first?.channel))}
      ${field('Value', formSelect('basis', BASES, first?.basis), meaning)}
      ${keyed(
        JSON.stringify(value),
        html`<div class="fields">${levels}</div>
          ${field('Values in a row', html`<input name="consecutive" type="number" min="1" max="1000" required value=${consecutive} />`, 'So many must pass a level to raise its alarm.')}`,
      )} <small class="muted">A blank level is off. Changes apply to later rows.</small>`;
  };
  /** The limits of other channels are read anew, so that what others have set meanwhile stays. @param {FormData} form */
  const action = async (form) => {
    const value = valueOf(form);
    const consecutive = numberOf(form, 'consecutive');
    const own = LEVELS.flatMap(({ label, level, side }) => {
      const threshold = numberOf(form, label);
      return threshold === undefined ? [] : [{ ...value, level, side, threshold, consecutive }];
    });
    const route = path`/monitors/${monitor.id}`;
    /** @type {Monitor} */
    const { limits } = await get(route);
    if (JSON.stringify(limits.filter(on(value))) !== JSON.stringify(monitor.limits.filter(on(value)))) {
      monitor = { ...monitor, limits };
      throw new Error('Someone else has changed these limits meanwhile. Save again to replace theirs with yours.');
    }
    await patch(route, { limits: [...limits.filter((limit) => !on(value)(limit)), ...own] });
  };
  if (await ask({ title: 'Set limits', content, confirm: 'Save', action })) await changed();
}
