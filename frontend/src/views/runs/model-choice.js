/** What the forms that need a model share. */
import { html } from 'lit';
import { emptyState } from '../../ui/states.js';

/** @typedef {{ id: string, name: string, version: number, aliases: string[], outputs: string[], confounders: { channel: string }[] }} ModelChoice */

export const noModels = () =>
  html`<div class="card">
    ${emptyState('There is no model yet', 'Fit one on a healthy period first.', html`<a class="button primary" href="#/fit">Fit a model</a>`)}
  </div>`;

/** @param {ModelChoice} model */
export const versionOf = ({ name, version }) => `${name}@${version}`;
