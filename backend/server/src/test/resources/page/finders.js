// Helpers that Browser.java puts before each script that it runs in the page.

const scope = () => [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
const visible = (selector) => [...scope().querySelectorAll(selector)].filter((element) => element.checkVisibility());
const words = (element) => element.textContent.replace(/\s+/g, ' ').trim();

/** The view's own controls come before those of the navigation. */
const control = (name) => {
  const named = visible('button, a, summary').filter((found) => found.ariaLabel === name || words(found) === name);
  return named.find((found) => !found.closest('.sidebar')) ?? named[0];
};

const field = (label) => {
  const labels = visible('label');
  const exact = labels.find((found) => [...found.childNodes].some((node) => words(node) === label));
  return (
    (exact ?? labels.find((found) => words(found).startsWith(label)))?.control ??
    visible('input, select, textarea').find((found) => found.ariaLabel === label)
  );
};

const errorAt = (control) => {
  const note = document.getElementById(control.getAttribute('aria-describedby')?.split(' ')[0]);
  return control.ariaInvalid === 'true' && note?.checkVisibility() ? words(note) : null;
};

const option = (label, text) => {
  const all = [...(field(label)?.options ?? [])];
  return all.find((found) => words(found) === text) ?? all.find((found) => words(found).startsWith(text));
};

const enter = (input, value) => {
  input.value = value;
  for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, { bubbles: true }));
};

const table = (label) => visible('.table').find((found) => found.ariaLabel === label);
const cells = (region) => [...region.querySelectorAll('tbody tr')].map((row) => [...row.cells].map(words));

const figure = (heading) => {
  const all = visible('[heading]');
  return all.find((found) => found.heading === heading) ?? all.find((found) => found.heading.startsWith(heading));
};
const canvas = (heading) => figure(heading)?.querySelector('canvas[role=img]');

const inSight = (element) => {
  (element?.closest('select') ?? element)?.scrollIntoView({ block: 'center' });
  return element ?? null;
};

/** Nothing is loading, in two frames running: one answer often sets off the next request. */
const settled = async () => {
  for (let frame = 0; frame < 2; frame++) {
    await new Promise(requestAnimationFrame);
    if (!document.querySelector('main') || document.querySelector('.loading, [loading], [aria-busy=true]')) return false;
  }
  return true;
};

const seriousFindings = async () =>
  (await axe.run({ resultTypes: ['violations'], preload: false })).violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`));
