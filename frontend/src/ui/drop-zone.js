import { html } from 'lit';
import { formatBytes } from './format.js';
import { icon } from './icons.js';

/** A place to drop a file, or to choose one by mouse or keyboard.
 * @param {File | undefined} chosen @param {string} hint what files it takes @param {(file: File) => void} onFile */
export function dropZone(chosen, hint, onFile) {
  /** @param {DragEvent} event */
  const drag = (event) => {
    event.preventDefault();
    /** @type {Element} */ (event.currentTarget).classList.toggle('over', event.type === 'dragover');
    const file = event.type === 'drop' && event.dataTransfer?.files[0];
    if (file) onFile(file);
  };
  /** @param {Event} event */
  const choose = (event) => {
    const input = /** @type {HTMLInputElement} */ (event.target);
    if (input.files?.[0]) onFile(input.files[0]);
    // Otherwise choosing the same file again, after mending it, would fire no event.
    input.value = '';
  };
  return html`<label class="drop-zone ${chosen ? 'filled' : ''}" @dragover=${drag} @dragleave=${drag} @drop=${drag}>
    ${
      chosen
        ? html`<span>${chosen.name}</span><small>${formatBytes(chosen.size)} · drop or choose another file</small>`
        : html`${icon('upload')}<span>Drop a file here, or choose one</span><small>${hint}</small>`
    }
    <input class="visually-hidden" type="file" @change=${choose} />
  </label>`;
}
