/** What a chart shows, as plain data. Views describe plots in these terms and never touch Chart.js. */

/**
 * @typedef {object} Axis
 * @property {string} label its name and unit; a time axis adds its zone
 * @property {'linear' | 'log' | 'time'} [type] times are milliseconds since 1970
 * @property {number} [min]
 * @property {number} [max]
 * @property {string[]} [categories] names for the positions 0, 1, 2, …
 * @property {boolean} [percent] the values are shares from 0 to 1
 * @property {boolean} [zero] the axis always reaches zero
 * @property {boolean} [whole] ticks fall on whole numbers only
 */

/**
 * @typedef {object} Point
 * @property {number} x
 * @property {number | null} [y] null breaks a line
 * @property {number | null} [low] with `high`, for a band or an envelope
 * @property {number | null} [high]
 * @property {string} [note] a further line in its tooltip
 * @property {boolean} [faint] a bar that says little is drawn pale
 * @property {unknown} [ref] whatever the view needs to know of it when it is picked
 */

/** A place in the colour-blind-safe palette, or a role. @typedef {number | 'alarm' | 'muted' | 'ink'} Colour */

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {Point[]} points in order of x, for all but `points`
 * @property {'line' | 'steps' | 'points' | 'bars' | 'band' | 'envelope'} [style] a band is a pale area from low to high;
 *   an envelope is a signal known by each bucket's least and greatest value
 * @property {Colour} [colour] by default, its place among the plot's series
 * @property {boolean} [dashed]
 * @property {number} [size] the width of a line or the radius of points, in pixels
 * @property {boolean} [markers] a line shows its points
 * @property {boolean} [faint] see-through, for a cloud of points
 * @property {boolean} [passive] the pointer passes over it, as over a limit
 * @property {boolean} [unlisted] left out of the legend
 */

/** A straight line across the plot, at `x` or at `y`. Its label stands at its start, unless `atEnd`.
 * @typedef {{ x?: number, y?: number, label?: string, colour?: Colour, solid?: boolean, atEnd?: boolean }} Rule */

/** @typedef {'reference' | 'excluded' | 'alarm' | 'drift' | 'notice' | 'corrected' | 'thin' | 'repaired' | 'extrapolated'} StretchKind */

/** A shaded stretch of the x axis. Its label names it in the legend, in place of its kind's.
 * @typedef {{ from: number, to: number, kind: StretchKind, label?: string }} Stretch */

/**
 * @typedef {object} Plot
 * @property {Axis} x
 * @property {Axis} y
 * @property {Series[]} series the first lies at the back
 * @property {Rule[]} [rules]
 * @property {Stretch[]} [stretches]
 * @property {number} [height] in pixels
 * @property {string} [title] shown above it, where a name is too long for the y axis
 */

/** A range of x, from inclusive and to exclusive. @typedef {{ from: number, to: number }} Range */

/** The detail of a `plot-pick` event. @typedef {{ series: Series, point: Point }} Pick */

/**
 * @typedef {object} Grid the content of a heat map
 * @property {GridAxis} x columns, from the left
 * @property {GridAxis} y rows: names run from the top, numbers from the bottom
 * @property {(number | null)[][]} values by row, then column; null is left blank
 * @property {string} label what the values are; their scale is fixed at −1 to 1
 * @property {Stretch[]} [stretches] marked along a numeric x axis
 */

/** Either names or evenly spaced, rising numbers. Where names are abridged, tooltips and the CSV use `fullNames`.
 * `briefNames` stand in where the names are too long for the screen.
 * @typedef {{ label?: string, names?: string[], fullNames?: string[], briefNames?: string[], values?: number[] }} GridAxis */

export {};
