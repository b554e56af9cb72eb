import { save } from '../ui/download.js';
import { SWATCH } from './legend.js';
import { blankCanvas, fontFamily, palette } from './palette.js';

const MARGIN = 16;
const HEADING = 30;
const LINE = 20;

/** Saves a chart as a PNG that stands on its own: its heading, its canvases and its legend, on a solid ground.
 * @param {string} heading @param {HTMLCanvasElement[]} canvases @param {import('./legend.js').LegendEntry[]} legend */
export function savePicture(heading, canvases, legend) {
  const width = Math.max(...canvases.map((canvas) => canvas.clientWidth));
  const font = `12px ${fontFamily()}`;
  const ruler = Object.assign(blankCanvas(1, 1), { font });
  let [left, line] = [0, 0];
  const entries = legend.map((entry) => {
    const length = SWATCH.width + 22 + ruler.measureText(entry.label).width;
    if (left > 0 && left + length > width) [left, line] = [0, line + 1];
    left += length;
    return { ...entry, left: left - length, line };
  });
  const height =
    HEADING + canvases.reduce((sum, canvas) => sum + canvas.clientHeight, 0) + (legend.length ? line + 1 : 0) * LINE;

  const { surface, ink, label } = palette();
  const context = blankCanvas(width + 2 * MARGIN, height + 2 * MARGIN, Math.max(2, devicePixelRatio));
  context.fillStyle = surface;
  context.fillRect(0, 0, width + 2 * MARGIN + 1, height + 2 * MARGIN + 1);
  context.translate(MARGIN, MARGIN);
  Object.assign(context, { fillStyle: ink, font: `600 15px ${fontFamily()}`, textBaseline: 'top' });
  context.fillText(heading, 0, 0, width);
  let top = HEADING;
  for (const canvas of canvases) {
    context.drawImage(canvas, 0, top, canvas.clientWidth, canvas.clientHeight);
    top += canvas.clientHeight;
  }
  Object.assign(context, { fillStyle: label, font });
  for (const entry of entries) {
    const y = top + 8 + entry.line * LINE;
    context.drawImage(entry.swatch, entry.left, y, SWATCH.width, SWATCH.height);
    context.fillText(entry.label, entry.left + SWATCH.width + 6, y);
  }
  context.canvas.toBlob((picture) => picture && save(picture, heading, 'png'));
}
