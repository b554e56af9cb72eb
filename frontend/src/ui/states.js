/** What stands in for content that is loading, absent or has failed. */
import { html, nothing } from 'lit';
import { ApiError } from '../client/http.js';
import { inPageWords } from './error-words.js';
import { icon } from './icons.js';

export const loadingState = () => html`<div class="loading" role="status"><span aria-busy="true">Loading…</span></div>`;

/** @param {string} title @param {unknown} [hint] @param {unknown} [action] */
export const emptyState = (title, hint, action) =>
  html`<div class="empty"><strong>${title}</strong>${hint ? html`<p>${hint}</p>` : nothing}${action || nothing}</div>`;

/** What is not there is not asked for again. @param {unknown} error @param {() => void} [retry] */
export function errorState(error, retry) {
  const absent = error instanceof ApiError && error.status === 404;
  return html`<div class="callout bad" role="alert">
    ${icon('warning')}
    <div>
      ${absent ? html`<strong>Not found</strong>` : nothing}${inPageWords(error instanceof Error ? error.message : String(error))}
    </div>
    ${retry && !absent ? html`<span><button type="button" class="small" @click=${retry}>Try again</button></span>` : nothing}
  </div>`;
}
