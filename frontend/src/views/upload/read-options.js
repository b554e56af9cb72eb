/** The settings by which a file is read, as fields. A blank one is left to detection. */
import { html, nothing } from 'lit';
import { field, options, valueOf } from '../../ui/fields.js';
import { timeField } from '../../ui/time-field.js';

/** @import { Preview } from '../../client/files.js' */

const TIME_FORMATS = {
  iso: 'ISO 8601',
  dmy: 'day, month, year',
  mdy: 'month, day, year',
  ymd: 'year, month, day',
  ydm: 'year, day, month',
  unix: 'Unix seconds',
  'unix-ms': 'Unix milliseconds',
  'unix-us': 'Unix microseconds',
  'unix-ns': 'Unix nanoseconds',
  excel: 'Excel day number',
  'excel-1904': 'Excel day number (1904)',
  matlab: 'MATLAB day number',
  milliseconds: 'milliseconds from a start',
  seconds: 'seconds from a start',
  minutes: 'minutes from a start',
  hours: 'hours from a start',
  days: 'days from a start',
};

/**
 * @typedef {object} Option
 * @property {string} label
 * @property {boolean} [common] in sight from the start; the others only if the file needs them or the reader asks
 * @property {(preview: Preview) => string[]} [choices] where the file itself offers none
 * @property {Record<string, string>} [suggestions] offered beside free text
 * @property {string} [hint]
 * @property {boolean} [time] whether it is a date and time
 */

const columns = (/** @type {Preview} */ preview) => preview.columns;

/** @type {Record<string, Option>} */
const READ_OPTIONS = {
  sheet: { label: 'Sheet' },
  variable: { label: 'MATLAB variable or TDMS group' },
  member: { label: 'Files in the zip', hint: '* stands for any text.' },
  timeColumn: { label: 'Time column', common: true, choices: (preview) => [...preview.columns, 'each', 'none'] },
  timeFormat: {
    label: 'Time format',
    common: true,
    suggestions: TIME_FORMATS,
    hint: 'From the list, or such as dd/MM/yyyy HH:mm.',
  },
  timeZone: {
    label: 'Time zone',
    common: true,
    suggestions: Object.fromEntries(['UTC', ...Intl.supportedValuesOf('timeZone')].map((zone) => [zone, ''])),
    hint: 'Of the logger’s clock, if the file states none.',
  },
  missing: { label: 'Missing-value markers', common: true, hint: 'One or several, such as -999, -9999.' },
  dateColumn: { label: 'Separate date column', choices: columns },
  timeParts: {
    label: 'Time in several columns',
    hint: 'Each part and its column’s number, such as year=2, doy=3, hhmm=4. Also date, month, day, hour, minute, second.',
  },
  timeStart: { label: 'Start of relative times', hint: 'Such as 2024-05-01T08:00:00.' },
  delimiter: { label: 'Delimiter', choices: () => ['comma', 'semicolon', 'tab', 'space', 'pipe'] },
  decimal: { label: 'Decimal mark', choices: () => ['point', 'comma'] },
  encoding: { label: 'Encoding' },
  headerRow: { label: 'Line of names', hint: '0 if there is none.' },
  unitRow: { label: 'Line of units', hint: '0 if there is none.' },
  dataRow: { label: 'First line of data' },
  layout: { label: 'Layout', choices: () => ['wide', 'long'], hint: 'Long: time, sensor, value.' },
  sensorColumn: { label: 'Sensor column', choices: columns },
  valueColumn: { label: 'Value column', choices: (preview) => [...preview.columns, 'each'] },
  onlySensor: { label: 'Only this sensor', hint: 'Its name or number, or that of a logger’s array.' },
  validFrom: { label: 'Leave out rows before', time: true },
  validTo: { label: 'Leave out rows from', time: true },
};

/** Choices that are no column's name. @type {Record<string, string>} */
const EACH = { each: 'one for each channel' };

/** The warnings that a setting out of sight can settle. */
const NEED_MORE = ['long-table', 'mixed-sensors', 'other-arrays', 'no-times', 'clock'];

/** @param {Preview} preview @param {Record<string, string>} given @param {(name: string, value: string) => void} onChange */
export function readOptionFields(preview, given, onChange) {
  const names = Object.keys(READ_OPTIONS);
  const inSight = (/** @type {string} */ name) =>
    READ_OPTIONS[name].common || (['sheet', 'variable', 'member'].includes(name) && preview.choices[name]?.length > 1);
  const fields = (/** @type {string[]} */ some) =>
    html`<div class="fields">${some.map((name) => optionField(name, preview, given[name] ?? '', onChange))}</div>`;
  const others = names.filter((name) => !inSight(name));
  const needed =
    others.some((name) => name === preview.problem?.option || given[name]) ||
    preview.warnings.some(({ code }) => NEED_MORE.includes(code));
  return html`${fields(names.filter(inSight))}
    <details ?open=${needed}>
      <summary>More settings</summary>
      ${fields(others)}
    </details>`;
}

/** The same fields where no file is at hand, so that columns are typed.
 * @param {Record<string, string>} given @param {(name: string, value: string) => void} onChange */
export function optionFieldsWithoutFile(given, onChange) {
  const typed = { timeColumn: [], dateColumn: [], sensorColumn: [], valueColumn: [] };
  /** @type {Preview} */
  const none = {
    format: null,
    settings: {},
    columns: [],
    channels: [],
    rows: [],
    lines: [],
    choices: typed,
    warnings: [],
    complete: false,
    problem: null,
  };
  return html`<p class="muted">What you leave blank is read as the dataset’s first file was, or else detected.</p>
    ${readOptionFields(none, given, onChange)}`;
}

/** @param {string} name @param {Preview} preview @param {string} value @param {(name: string, value: string) => void} onChange */
function optionField(name, preview, value, onChange) {
  const { label, choices, suggestions, hint, time } = READ_OPTIONS[name];
  if (time) return timeField(label, value || undefined, (chosen) => onChange(name, chosen ?? ''), { name });
  const words = ['timeColumn', 'valueColumn'].includes(name) ? EACH : suggestions;
  const setting = [preview.settings[name] ?? []].flat().join(' ');
  const detected = value || !setting ? 'Detect' : `Detected: ${inWords(words, setting)}`;
  const offered = preview.choices[name] ?? choices?.(preview);
  const change = (/** @type {Event} */ event) => onChange(name, valueOf(event).trim());
  const invalid = preview.problem?.option === name ? 'true' : nothing;
  if (offered?.length && !suggestions && name !== 'member') {
    /** @type {[string, string][]} */
    const listed = [...new Set([...offered, value].filter(Boolean))].map((choice) => [choice, inWords(words, choice)]);
    return field(
      label,
      html`<select name=${name} aria-invalid=${invalid} @change=${change}>
        ${options([['', detected], ...listed], value)}
      </select>`,
      hint,
    );
  }
  const list = offered?.length && name !== 'timeZone' ? offered : Object.keys(suggestions ?? {});
  return field(
    label,
    html`<input
        name=${name}
        list="choices-${name}"
        autocomplete="off"
        placeholder=${name === 'missing' && !setting ? 'Empty, NaN, NA and the like' : detected}
        aria-invalid=${invalid}
        .value=${value}
        @change=${change}
      />
      <datalist id="choices-${name}">
        ${list.map((choice) => html`<option value=${choice} label=${suggestions?.[choice] || nothing}></option>`)}
      </datalist>`,
    hint,
  );
}

/** @param {Record<string, string> | undefined} words @param {string} choice */
const inWords = (words, choice) => (words && Object.hasOwn(words, choice) && words[choice]) || choice;

/** Buttons for the readings between which the file does not decide.
 * @param {Preview} preview @param {(name: string, value: string) => void} onChange */
export function quickChoices({ problem, choices }, onChange) {
  const name = problem?.option;
  if (!name || !(choices[name]?.length <= 6)) return nothing;
  return html`<div class="row">
    ${choices[name].map(
      (choice) =>
        html`<button type="button" class="small" @click=${() => onChange(name, choice)}>
          ${READ_OPTIONS[name]?.suggestions?.[choice] || choice}
        </button>`,
    )}
  </div>`;
}

/** The server's messages name options as the API does, such as timeFormat; here they go by their labels.
 * An option that is a plain word, such as missing, counts only after "set".
 * @param {string} message */
export const inFormWords = (message) =>
  message.replace(/(?:\b[a-z]+[A-Z][a-z]+|(?<=\b[Ss]et )[a-z]+)\b(?!["'”=])/g, (word) =>
    Object.hasOwn(READ_OPTIONS, word) ? `“${READ_OPTIONS[word].label}”` : word,
  );
