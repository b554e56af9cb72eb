/** Errors beside their fields: what a field itself refuses, what a view's check refuses, and what the server does. */
import { ApiError } from '../client/http.js';
import { fieldsNamedIn, inPageWords, labelOfField } from './error-words.js';

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

const CONTROLS = 'input:not([type=hidden]), select, textarea';

/** What a view's own check throws, to be shown beside the control with this `name`. */
export class FieldError extends Error {
  /** @param {string} field @param {string} message */
  constructor(field, message) {
    super(message);
    this.field = field;
  }
}

/** @type {WeakMap<Element, HTMLElement>} */
const notes = new WeakMap();
/** The text to which a control's problem belongs. @type {WeakMap<Element, string>} */
const refused = new WeakMap();
let count = 0;

/** Says why a control's text cannot be used, or that it can. A problem stops the form.
 * @param {Control} control @param {string | undefined} problem */
export function setProblem(control, problem) {
  if (!problem && control.validity.customError) clear(control);
  control.setCustomValidity(problem ?? '');
  refused.set(control, control.value);
}

/** Shows what is wrong with a control, if anything, and tells whether it can be used. @param {Control} control */
export function reportProblem(control) {
  if (refused.has(control) && refused.get(control) !== control.value) setProblem(control, undefined);
  const usable = control.validity.valid || !control.willValidate;
  if (!usable) show(control, problemOf(control));
  return usable;
}

/** Shows every problem among some fields, goes to the first, and tells whether there is none. @param {Element} scope */
export function checkFields(scope) {
  const controls = controlsIn(scope);
  controls.forEach(clear);
  const [first] = controls.filter((control) => !reportProblem(control));
  if (first) goTo(first);
  return !first;
}

/** Shows an error beside the field that it is about, and tells whether there is one. @param {Element} scope @param {unknown} error */
export function placeError(scope, error) {
  const refusal = error instanceof ApiError && [400, 422].includes(error.status);
  if (!refusal && !(error instanceof FieldError)) return false;
  const controls = controlsIn(scope);
  const find = (/** @type {string} */ field) => {
    const own = controls.find(({ name, dataset }) => (dataset.field ?? name) === field);
    return own ?? controls.find((control) => labelOf(control) === labelOfField(field));
  };
  const fields = error instanceof FieldError ? [error.field] : fieldsNamedIn(error.message);
  const control = fields.map(find).find(Boolean);
  if (!control) return false;
  const labelHere = (/** @type {string} */ field) => {
    const named = find(field);
    return named && labelOf(named);
  };
  show(control, refusal ? inPageWords(error.message, labelHere) : error.message);
  goTo(control);
  return true;
}

/** @param {Element} scope */
const controlsIn = (scope) => /** @type {Control[]} */ ([...scope.querySelectorAll(CONTROLS)]);

/** The label's own words, without its hint. @param {Control} control */
const labelOf = (control) =>
  [...(control.labels?.[0]?.childNodes ?? [])]
    .map((node) => (node instanceof Text ? node.data : ''))
    .join('')
    .trim();

/** The browser's own words are in its language, and not the page's. @param {Control} control */
function problemOf(control) {
  const { validity, validationMessage, type, min, max, step, minLength } = /** @type {HTMLInputElement} */ (control);
  if (validity.customError) return validationMessage;
  if (validity.badInput) return 'Write a number.';
  if (validity.valueMissing) return type === 'file' ? 'Choose a file.' : 'This is needed.';
  if (validity.rangeUnderflow || validity.rangeOverflow)
    return `It must be ${min && max ? `from ${min} to ${max}` : min ? `${min} or more` : `${max} or less`}.`;
  if (validity.stepMismatch) return Number(step || 1) === 1 ? 'Write a whole number.' : `Use steps of ${step}.`;
  if (validity.tooShort) return `It needs at least ${minLength} characters.`;
  if (validity.typeMismatch)
    return `Write a whole address, such as ${type === 'url' ? 'https://' : 'name@'}example.org.`;
  return validationMessage;
}

/** @param {Control} control @param {string} message */
function show(control, message) {
  if (notes.get(control)?.textContent === message) return;
  clear(control);
  const note = Object.assign(document.createElement('small'), {
    id: `error-${++count}`,
    className: 'field-error',
    role: 'alert',
    textContent: message,
  });
  (control.closest('.choices') ?? control.closest('.field > *') ?? control.closest('label') ?? control).after(note);
  notes.set(control, note);
  control.setAttribute('aria-invalid', 'true');
  control.setAttribute('aria-describedby', `${note.id} ${control.getAttribute('aria-describedby') ?? ''}`.trim());
}

/** @param {Element} control */
function clear(control) {
  const note = notes.get(control);
  if (!note) return;
  note.remove();
  notes.delete(control);
  control.removeAttribute('aria-invalid');
  const others = control.getAttribute('aria-describedby')?.replace(note.id, '').trim();
  if (others) control.setAttribute('aria-describedby', others);
  else control.removeAttribute('aria-describedby');
}

/** @param {Control} control */
function goTo(control) {
  for (let fold = control.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null)
    fold.open = true;
  control.focus({ preventScroll: true });
  control.scrollIntoView({ block: 'center' });
}

// A browser that refuses to send a form fires this at each wrong field. Its bubble would show only one, and briefly.
document.addEventListener(
  'invalid',
  (event) => {
    event.preventDefault();
    const control = /** @type {Control} */ (event.target);
    if (control.form) checkFields(control.form);
  },
  true,
);

document.addEventListener(
  'input',
  ({ target }) => {
    if (!(target instanceof Element)) return;
    const group = target.closest('.field, .choices');
    (group ? controlsIn(group) : [target]).forEach(clear);
  },
  true,
);

// Text that is no number counts as blank, and so fires no change. A field that is merely left empty is not reported yet.
document.addEventListener('focusout', ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  const { customError, badInput, valueMissing } = target.validity;
  if (customError || badInput || (target.type === 'number' && !valueMissing)) reportProblem(target);
});
