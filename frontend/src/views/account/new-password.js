import { html } from 'lit';
import { FieldError } from '../../ui/field-errors.js';
import { field } from '../../ui/fields.js';

export const newPasswordFields = () =>
  html`${field('New password', html`<input name="password" type="password" required minlength="12" autocomplete="new-password" />`, 'At least 12 characters.')}
  ${field('Repeat the password', html`<input name="repeated" type="password" required autocomplete="new-password" />`)}`;

/** @param {FormData} form */
export function newPasswordOf(form) {
  if (form.get('password') !== form.get('repeated')) throw new FieldError('repeated', 'The two passwords differ.');
  return form.get('password');
}
