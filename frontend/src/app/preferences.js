/** The reader's theme and time zone. They belong to the browser, not to a view, so they stay out of the URL. */

const systemDark = matchMedia('(prefers-color-scheme: dark)');
let printing = false;

class Preferences extends EventTarget {
  /** `system`, `light` or `dark`. */
  get theme() {
    return localStorage.getItem('isotherm.theme') ?? 'system';
  }

  set theme(theme) {
    localStorage.setItem('isotherm.theme', theme);
    apply();
  }

  /** The IANA zone in which times are shown and typed. */
  get zone() {
    return localStorage.getItem('isotherm.zone') ?? 'UTC';
  }

  set zone(zone) {
    localStorage.setItem('isotherm.zone', zone);
    apply();
  }

  /** As applied to the page. Asking `systemDark` between a change and its event would make Chromium drop the event. */
  get dark() {
    return document.documentElement.dataset.theme === 'dark';
  }
}

/** Fires `change` whenever what is shown must be drawn again. */
export const preferences = new Preferences();

function apply() {
  const dark = !printing && (preferences.theme === 'system' ? systemDark.matches : preferences.theme === 'dark');
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  preferences.dispatchEvent(new Event('change'));
}

systemDark.addEventListener('change', apply);
for (const type of ['beforeprint', 'afterprint']) {
  addEventListener(type, () => {
    printing = type === 'beforeprint';
    apply();
  });
}
apply();
