/** The form's reference period and exclusions: dragged on the time series, or typed. */
import { html, nothing } from 'lit';
import { extentOf, rangeFromQuery, rangeToQuery } from '../../charts/range.js';
import { channelSource } from '../../charts/summary.js';
import '../../charts/time-series.js';
import { channelChoices } from '../../ui/channel-names.js';
import { field, numberInput, picker, segmented } from '../../ui/fields.js';
import { icon } from '../../ui/icons.js';
import { periodFields } from '../../ui/time-field.js';

/** @import { Range, Stretch } from '../../charts/types.js' */
/** @import { Bounds } from '../../client/models.js' */
/** @import { View } from '../../ui/view.js' */
/** @import { Form } from './draft.js' */

const DRAGS = { reference: 'Set the period', exclude: 'Exclude', zoom: 'Zoom' };
const HOUR = 3_600_000;

/** @param {Form} form @param {View} view which keeps the chart's own choices in its query */
export function periodChart(form, view) {
  const { dataset, draft, change } = form;
  const { data, outputs, confounders } = draft;
  const { timed } = dataset;
  const drag = Object.keys(DRAGS).find((key) => key === view.query.get('drag')) ?? 'reference';
  const output = outputs.find((name) => name === view.query.get('plot')) ?? outputs[0];
  const channels = [...new Set([...(output ? [output] : []), ...confounders.map(({ channel }) => channel)])];
  const extent = extentOf(dataset);
  /** @param {Bounds} bounds @param {Stretch['kind']} kind @returns {Stretch} */
  const stretch = ({ from, to, fromRow, toRow }, kind) => ({
    kind,
    from: (timed ? from && Date.parse(from) : fromRow) || extent.from,
    to: (timed ? to && Date.parse(to) : toRow) || extent.to,
  });
  const excluded = (data.exclude ?? []).filter(({ from, to }) => !timed || from || to);
  const onDrag = (/** @type {CustomEvent<Range>} */ { detail }) => {
    const bounds = /** @type {Bounds} */ (rangeToQuery(timed ? rounded(detail) : detail, timed));
    change({
      data: drag === 'exclude' ? { ...data, exclude: [...(data.exclude ?? []), bounds] } : { ...data, ...bounds },
    });
  };
  return html`<iso-time-series
    heading="Reference period"
    note="Drag over a time when the structure was healthy, a full year if there is one. Exclude works and sensor faults."
    .source=${channelSource(dataset, channels)}
    .range=${rangeFromQuery(view.query, timed)}
    .stretches=${[stretch(data, 'reference'), ...excluded.map((bounds) => stretch(bounds, 'excluded'))]}
    .selecting=${drag !== 'zoom'}
    .controls=${html`<div class="toolbar">
      ${segmented('A drag will', DRAGS, drag, (drag) => view.setQuery({ drag }))}
      ${outputs.length > 1 ? picker('Show', channelChoices(dataset, outputs), output, (plot) => view.setQuery({ plot })) : nothing}
    </div>`}
    .footer=${referenceFields(form)}
    @period-select=${onDrag}
    @range-change=${(/** @type {CustomEvent<Range | null>} */ event) => view.setQuery(rangeToQuery(event.detail, timed))}
  ></iso-time-series>`;
}

/** A pointer is no more exact than a five-hundredth of its drag, so the ends fall on round times. @param {Range} range */
function rounded({ from, to }) {
  const step = [24 * HOUR, HOUR, 60_000, 1000].find((length) => length < (to - from) / 100) ?? 1;
  return { from: Math.floor(from / step) * step, to: Math.ceil(to / step) * step };
}

/** @param {Form} form */
function referenceFields({ dataset, draft: { data }, change }) {
  const exclude = data.exclude ?? [];
  const setExcluded = (/** @type {Bounds[]} */ exclude) => change({ data: { ...data, exclude } });
  const add = () => {
    const { from, to } = extentOf(dataset);
    const [start, end] = [0.49, 0.51].map((share) => Math.round(from + share * (to - from)));
    const range = dataset.timed ? rounded({ from: start, to: end }) : { from: start, to: end + 1 };
    setExcluded([...exclude, /** @type {Bounds} */ (rangeToQuery(range, dataset.timed))]);
  };
  const bounded = [data.from, data.to, data.fromRow, data.toRow].some((bound) => bound != null);
  const whole = () => change({ data: { dataset: data.dataset, exclude } });
  return html`<div class="stack">
    <div class="bounds">
      ${boundsFields(['From', 'To'], data, dataset.timed, (bounds) => change({ data: { ...data, ...bounds } }))}
      ${bounded ? html`<button type="button" class="quiet" @click=${whole}>Use all rows</button>` : html`<small class="muted">Left blank, all rows are used.</small>`}
      <button type="button" class="quiet" @click=${add}>${icon('plus')} Add an exclusion</button>
    </div>
    ${exclude.map(
      (bounds, index) =>
        html`<div class="bounds">
          ${boundsFields(
            [`Exclusion ${index + 1} from`, `Exclusion ${index + 1} to`],
            bounds,
            dataset.timed && bounds.fromRow == null && bounds.toRow == null,
            (changes) => setExcluded(exclude.with(index, { ...bounds, ...changes })),
          )}
          <button
            type="button"
            class="quiet"
            aria-label="Remove exclusion ${index + 1}"
            @click=${() => setExcluded(exclude.toSpliced(index, 1))}
          >
            ${icon('close')} Remove
          </button>
        </div>`,
    )}
  </div>`;
}

/** The two ends of a period, as times or as rows.
 * @param {[string, string]} labels @param {Bounds} bounds @param {boolean} timed @param {(changes: Bounds) => void} onChange */
export const boundsFields = (labels, bounds, timed, onChange) =>
  timed
    ? periodFields(labels, bounds, onChange)
    : /** @type {const} */ (['fromRow', 'toRow']).map((end, index) =>
        field(
          `${labels[index]} row`,
          numberInput(bounds[end], (row) => onChange({ [end]: row }), {
            min: index === 0 ? 0 : (bounds.fromRow ?? 0) + 1,
            whole: true,
            placeholder: ['first', 'last'][index],
          }),
        ),
      );
