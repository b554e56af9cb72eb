/** What stands in for content that is loading, absent or has failed. */
import { html, nothing } from 'lit';
import { icon } from './icons.js';

export const loadingState = () => html`<div class="loading" role="status"><span aria-busy="true">Loading…</span></div>`;

/** @param {string} title @param {unknown} [hint] @param {unknown} [action] */
export const emptyState = (title, hint, action) =>
  html`<div class="empty"><strong>${title}</strong>${hint ? html`<p>${hint}</p>` : nothing}${action || nothing}</div>`;

/** @param {unknown} error @param {() => void} [retry] */
export const errorState = (error, retry) =>
  html`<div class="callout bad" role="alert">
    ${icon('warning')}
    <div>${error instanceof Error ? error.message : String(error)}</div>
    ${retry ? html`<span><button type="button" class="small" @click=${retry}>Try again</button></span>` : nothing}
  </div>`;
