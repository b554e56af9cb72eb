import { html, nothing } from 'lit';

/** A button that unfolds a view's less common links and buttons. @param {unknown[]} items false leaves one out */
export function moreMenu(items) {
  const shown = items.filter(Boolean);
  if (shown.length === 0) return nothing;
  /** @param {Event} event */
  const close = (event) => {
    const menu = /** @type {Element} */ (event.currentTarget).closest('details');
    const stays =
      event instanceof KeyboardEvent
        ? event.key !== 'Escape'
        : event instanceof FocusEvent &&
          (event.relatedTarget === null || menu?.contains(/** @type {Node} */ (event.relatedTarget)));
    if (menu && !stays) menu.open = false;
  };
  return html`<details class="menu" @focusout=${close} @keydown=${close}>
    <summary class="button">More</summary>
    <div class="card" @click=${close}>${shown}</div>
  </details>`;
}
