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

  get dark() {
    return !printing && (this.theme === 'system' ? systemDark.matches : this.theme === 'dark');
  }
}

/** Fires `change` whenever what is shown must be drawn again. */
export const preferences = new Preferences();

function apply() {
  document.documentElement.dataset.theme = preferences.dark ? 'dark' : 'light';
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
