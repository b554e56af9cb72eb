/** How a watched folder is named and judged, wherever it is shown. */
import { html } from 'lit';
import { path } from '../../client/http.js';
import { counted } from '../../ui/format.js';
import { badge, linkButton } from '../../ui/parts.js';

/** @import { Folder } from '../../client/folders.js' */

export const CONFLICTS = {
  refuse: 'Refuse the file',
  keep: 'Keep the stored value',
  replace: 'Replace the stored value',
};

/** @param {Folder} folder */
export const titleOf = (folder) => `${folder.path}/${folder.pattern}`;

/** The view of what it feeds. @param {Folder} folder */
export const targetOf = ({ monitor, dataset }) => (monitor ? path`#/monitors/${monitor}` : path`#/datasets/${dataset}`);

/** @param {string} dataset @param {string} [style] */
export const watchButton = (dataset, style) => linkButton('Watch a folder', path`#/datasets/${dataset}/folder`, style);

/** @param {Folder} folder */
export function stateBadges({ paused, problem, refused, warned }) {
  const badges = [
    paused && badge('Paused'),
    problem && badge('Cannot be read', 'bad'),
    refused > 0 && badge(`${counted(refused, 'file')} refused`, 'bad'),
    warned > 0 && badge(`${counted(warned, 'file')} with warnings`, 'warn'),
  ].filter(Boolean);
  return html`<span class="row">${badges.length > 0 ? badges : badge('Watching', 'good')}</span>`;
}
