import { html } from 'lit';

/** A name that wraps between its parts, as `span_1_gauge_2` would not. @param {string} name */
export const breakable = (name) =>
  name.length < 16
    ? name
    : name.split(/(?<=[_/]|\D[.:])(?=[^\s_/.:])/).map((part, at) => (at > 0 ? html`<wbr />${part}` : part));
