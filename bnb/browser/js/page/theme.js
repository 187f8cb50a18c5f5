// Light or dark. The visitor's choice is kept in their browser.

const KEY = "bnb-tsp theme";
const system = matchMedia("(prefers-color-scheme: dark)");

export const THEMES = ["As my device", "Light", "Dark"];

function stored() {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export const theme = {
  choice: THEMES.find((each) => each === stored()) ?? THEMES[0],
  onChange() {},

  get isDark() {
    return this.choice === THEMES[0] ? system.matches : this.choice === "Dark";
  },

  /** @param {string} choice */
  choose(choice) {
    this.choice = choice;
    try {
      localStorage.setItem(KEY, choice);
    } catch {
      // A browser may refuse storage. The choice then lasts until the page is closed.
    }
    this.onChange();
  },
};

system.addEventListener("change", () => theme.onChange());
