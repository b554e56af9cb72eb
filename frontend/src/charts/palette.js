/** The colours of charts, in both themes. */
import { color } from 'chart.js/helpers';
import { preferences } from '../app/preferences.js';

/** @import { Colour, StretchKind } from './types.js' */

// After Okabe and Ito's palette for colour-blind readers. Its vermilion is kept for alarms.
const LIGHT = {
  series: ['#0072b2', '#d99000', '#009e73', '#c56a9d', '#3fa7de', '#4a4f57', '#9a8f00'],
  alarm: '#d14e00',
  muted: '#8793a1',
  ink: '#1b2530',
  label: '#556271',
  grid: '#e9edf1',
  surface: '#ffffff',
  diverging: ['#17508f', '#6aa9d2', '#f3f3f1', '#ec9270', '#a51428'],
};

const DARK = {
  series: ['#56b4e9', '#e6a92e', '#2fc49a', '#dd93bd', '#8f9cf5', '#c5ccd4', '#e5da55'],
  alarm: '#ff7d3d',
  muted: '#7b8998',
  ink: '#dfe5ec',
  label: '#9daab8',
  grid: '#252f3a',
  surface: '#171e26',
  diverging: ['#8cc8f7', '#3274ad', '#2b323b', '#b5523a', '#ffab85'],
};

export const palette = () => (preferences.dark ? DARK : LIGHT);

export const fontFamily = () => getComputedStyle(document.body).fontFamily;

/** @param {Colour} colour @param {number} [opacity] */
export function paint(colour, opacity = 1) {
  const { series } = palette();
  return color(typeof colour === 'number' ? series[colour % series.length] : palette()[colour])
    .alpha(opacity)
    .rgbString();
}

/** Once the colours run out, dashes tell series apart. @param {Colour} colour */
export const dashOf = (colour) =>
  typeof colour === 'number' ? [[], [6, 3], [2, 2], [8, 3, 2, 3]][Math.floor(colour / LIGHT.series.length) % 4] : [];

/** A function from a share between 0 and 1 to a colour along the stops. @param {string[]} stops */
export function ramp(stops) {
  const steps = Array.from({ length: 257 }, (_, step) => {
    const at = (step / 256) * (stops.length - 1);
    const below = Math.min(Math.floor(at), stops.length - 2);
    const [from, to] = [color(stops[below]).rgb, color(stops[below + 1]).rgb];
    const mix = (/** @type {'r' | 'g' | 'b'} */ part) =>
      Math.round(from[part] + (to[part] - from[part]) * (at - below));
    return `rgb(${mix('r')}, ${mix('g')}, ${mix('b')})`;
  });
  return (/** @type {number} */ share) => steps[Math.round(Math.min(1, Math.max(0, share)) * 256)];
}

/** Stretches differ in hatching as well as colour. `slant` is the direction of the hatching.
 * @type {Record<StretchKind, { label: string, colour: Colour, opacity: number, slant?: 1 | -1 }>} */
export const STRETCHES = {
  reference: { label: 'Reference period', colour: 2, opacity: 0.08 },
  excluded: { label: 'Excluded', colour: 'muted', opacity: 0.6, slant: -1 },
  alarm: { label: 'Episode', colour: 'alarm', opacity: 0.16 },
  drift: { label: 'Drift', colour: 3, opacity: 0.16 },
  notice: { label: 'Notice', colour: 'muted', opacity: 0.22 },
  corrected: { label: 'Corrected', colour: 1, opacity: 0.14 },
  thin: { label: 'Thin data', colour: 1, opacity: 0.16 },
  repaired: { label: 'Repaired', colour: 3, opacity: 0.5, slant: -1 },
  extrapolated: { label: 'Extrapolated', colour: 'muted', opacity: 0.55, slant: 1 },
};

/** @param {StretchKind} kind @returns {string | CanvasPattern} */
export function stretchFill(kind) {
  const { colour, opacity, slant } = STRETCHES[kind];
  if (!slant) return paint(colour, opacity);
  const context = blankCanvas(7, 7, 1);
  context.strokeStyle = paint(colour, opacity);
  for (const shift of [-7, 0, 7]) {
    context.moveTo(shift, slant > 0 ? 7 : 0);
    context.lineTo(shift + 7, slant > 0 ? 0 : 7);
  }
  context.stroke();
  return /** @type {CanvasPattern} */ (context.createPattern(context.canvas, 'repeat'));
}

/** Clears a canvas and sizes it so that drawing in CSS pixels is sharp.
 * @param {number} width @param {number} height @param {number} [density] @param {HTMLCanvasElement} [canvas] */
export function blankCanvas(width, height, density = devicePixelRatio, canvas = document.createElement('canvas')) {
  canvas.width = Math.ceil(width * density);
  canvas.height = Math.ceil(height * density);
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  context.scale(density, density);
  return context;
}
