import { html } from 'lit';

/** Outlines on a grid of 24. */
const PATHS = {
  calendar: 'M4 6h16v14H4zM4 10.5h16M8 3.5v4M16 3.5v4',
  check: 'M5 12.5l4.5 4.5L19 7.5',
  clock: 'M12 3a9 9 0 100 18 9 9 0 000-18zM12 7v5l3.5 2',
  close: 'M6 6l12 12M18 6L6 18',
  code: 'M8 7l-5 5 5 5M16 7l5 5-5 5',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  dataset: 'M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14',
  download: 'M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14',
  info: 'M12 3a9 9 0 100 18 9 9 0 000-18zM12 11v5.5M12 7.7v.1',
  left: 'M14.5 6l-6 6 6 6',
  menu: 'M4 7h16M4 12h16M4 17h16',
  minus: 'M5 12h14',
  model: 'M4 4v16h16M8 8c2 7 6 7.5 12 7.5',
  monitor: 'M6 17v-6a6 6 0 0112 0v6M4 17h16M10 20.5h4',
  overview: 'M4 4h6.5v9H4zM13.5 4H20v5h-6.5zM13.5 12H20v8h-6.5zM4 16h6.5v4H4z',
  pause: 'M9 5v14M15 5v14',
  play: 'M7 5l12 7-12 7z',
  plus: 'M12 5v14M5 12h14',
  print: 'M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z',
  right: 'M9.5 6l6 6-6 6',
  run: 'M3 14h4l2.5 4 4-13 3 9H21',
  settings: 'M4 7h9M17 7h3M4 17h3M11 17h9M15 5a2 2 0 100 4 2 2 0 000-4zM9 15a2 2 0 100 4 2 2 0 000-4z',
  upload: 'M12 16V5M7.5 9L12 4.5 16.5 9M5 20h14',
  user: 'M12 4a4 4 0 100 8 4 4 0 000-8zM4.5 20.5c1.5-7 13.5-7 15 0',
  warning: 'M12 4L2.5 20h19zM12 10v4.5M12 17.3v.1',
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export const icon = (name) =>
  html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
