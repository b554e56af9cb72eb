/** Calls back whenever an element's size changes, for as long as it is on the page.
 * @param {import('lit').LitElement} host @param {() => unknown} onResize */
export function watchSize(host, onResize) {
  const observer = new ResizeObserver(onResize);
  host.addController({ hostConnected: () => observer.observe(host), hostDisconnected: () => observer.disconnect() });
}
