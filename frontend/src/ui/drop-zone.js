import { html } from 'lit';
import { counted, formatBytes } from './format.js';
import { icon } from './icons.js';

/** A place to drop files, or to choose them by mouse or keyboard.
 * @param {File[]} chosen @param {string} hint what files it takes @param {(files: File[]) => void} onFiles */
export function dropZone(chosen, hint, onFiles) {
  /** @param {DragEvent} event */
  const drag = (event) => {
    event.preventDefault();
    /** @type {Element} */ (event.currentTarget).classList.toggle('over', event.type === 'dragover');
    if (event.type === 'drop' && event.dataTransfer?.files.length) onFiles([...event.dataTransfer.files]);
  };
  /** @param {Event} event */
  const choose = (event) => {
    const input = /** @type {HTMLInputElement} */ (event.target);
    if (input.files?.length) onFiles([...input.files]);
    // Otherwise choosing the same file again, after mending it, would fire no event.
    input.value = '';
  };
  const bytes = chosen.reduce((sum, { size }) => sum + size, 0);
  return html`<label
    class="drop-zone ${chosen.length > 0 ? 'filled' : ''}"
    @dragover=${drag}
    @dragleave=${drag}
    @drop=${drag}
  >
    ${
      chosen.length > 0
        ? html`<span>${chosen.length > 1 ? counted(chosen.length, 'file') : chosen[0].name}</span
            ><small>${formatBytes(bytes)} · drop or choose other files</small>`
        : html`${icon('upload')}<span>Drop files here, or choose them</span><small>${hint}</small>`
    }
    <input class="visually-hidden" type="file" multiple @change=${choose} />
  </label>`;
}
