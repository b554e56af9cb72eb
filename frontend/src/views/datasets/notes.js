/** The warnings from reading a stored dataset's file. How it was read can no longer be set, so the advice is another. */
import { html, nothing } from 'lit';
import { href, hrefWith } from '../../app/router.js';
import { can } from '../../app/session.js';
import { callout } from '../../ui/parts.js';
import { rowButton } from '../../ui/table.js';
import { warningTitle } from '../upload/file-warnings.js';
import { inFormWords } from '../upload/read-options.js';

/** @import { Dataset, Warning } from '../../client/datasets.js' */

/** What a correction can mend in the stored rows. */
const CORRECTABLE = ['suspect-value', 'clock'];

/** @param {Dataset} dataset @param {(code: string) => void} dismiss */
export function datasetNotes(dataset, dismiss) {
  const codes = [...new Set(dataset.warnings.map(({ code }) => code))];
  if (codes.length === 0) return nothing;
  /** @param {string} code */
  const note = (code) => {
    const title = warningTitle(code);
    const messages = dataset.warnings.filter((warning) => warning.code === code).map((one) => advice(dataset, one));
    return html`<div>
      ${title ? html`<b>${title}.</b>` : nothing} ${messages.map((message) => html`${message} `)}
      ${can('analyse') ? rowButton('Dismiss', title ?? 'this note', () => dismiss(code)) : nothing}
    </div>`;
  };
  return callout('warn', 'Notes from reading the file', codes.map(note));
}

/** @param {Dataset} dataset @param {Warning} warning */
function advice({ timed, structure }, { code, message }) {
  const words = inFormWords(message);
  const setting = /\b[Ss]et (?=“)/.exec(words);
  if (!setting) return words;
  const correctable = timed && CORRECTABLE.includes(code);
  const opens = setting[0] === 'Set ';
  const mark = html`${opens ? 'Mark' : 'mark'} those rows invalid under
    <a href=${hrefWith({ tab: 'corrections' })}>Faults and corrections</a>, or `;
  const again = `${opens && !correctable ? 'Upload' : 'upload'} the file again`;
  return html`${words.slice(0, setting.index)}${correctable ? mark : nothing}${
    can('analyse') ? html`<a href=${href('/datasets/upload', { structure })}>${again}</a>` : again
  }
  and set ${words.slice(setting.index + setting[0].length)}`;
}
