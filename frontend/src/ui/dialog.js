/** Modal dialogs and passing notices. */
import { html, nothing, render } from 'lit';
import { Action } from './action.js';

/**
 * Asks in a modal dialog, then does the work. A refusal is shown in the dialog, which stays open with what was typed.
 * @param {object} question
 * @param {string} question.title
 * @param {unknown} question.content text and fields; a function of the fields is called again at each change
 * @param {string} question.confirm the label of the button that goes ahead
 * @param {(form: FormData) => Promise<unknown>} [question.action] without one, the dialog only informs
 * @param {boolean} [question.danger]
 * @returns {Promise<boolean>} whether the work was done
 */
export function ask({ title, content, confirm, action, danger = false }) {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  const leave = () => dialog.close();
  const sending = new Action({ requestUpdate: draw });
  let done = false;
  const submit = sending.onSubmit(async (form) => {
    await action?.(form);
    done = true;
    leave();
  });

  function draw() {
    const form = new FormData(dialog.querySelector('form') ?? undefined);
    render(
      html`<form class="card stack" @submit=${submit} @change=${draw}>
        <h2>${title}</h2>
        ${typeof content === 'function' ? content(form) : content} ${sending.renderError()}
        <div class="row end">
          ${action ? html`<button type="button" ?autofocus=${danger} @click=${leave}>Cancel</button>` : nothing}
          <button class="primary ${danger ? 'danger' : ''}" aria-busy=${sending.busy}>${confirm}</button>
        </div>
      </form>`,
      dialog,
    );
  }

  draw();
  dialog.ariaLabel = title;
  dialog.showModal();
  addEventListener('hashchange', leave);
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => {
      removeEventListener('hashchange', leave);
      dialog.remove();
      resolve(done);
    }),
  );
}

/** Deleting always asks first.
 * @param {string} what such as: the dataset “bridge” @param {string} consequence @param {() => Promise<unknown>} action */
export const confirmDelete = (what, consequence, action) =>
  ask({
    title: `Delete ${what}?`,
    content: html`<p>${consequence} This cannot be undone.</p>`,
    confirm: 'Delete',
    danger: true,
    action,
  });

/** Says briefly that something has happened. @param {string} text */
export function notify(text) {
  const notice = Object.assign(document.createElement('p'), { textContent: text });
  document.getElementById('notices')?.append(notice);
  setTimeout(() => notice.remove(), 5000);
}
