// The build has set the page's own formulas. This sets those that a script adds, such as a hint's:
// from a copy if the page has the same formula, and otherwise with MathJax, nearest first.

const FIRST_BATCH = 20;
const main = document.querySelector("main");
const state = document.documentElement.dataset; // data-maths is "waiting", "ready" or "failed"
const mathjaxAddress = new URL(BUNDLE, document.currentScript.src);
const UNSET = ".math:not([data-tex])";
const setByBuild = Boolean(main.querySelector(".math[data-tex]"));

const drawings = new Map();
const keyOf = (tex, displayed) => `${displayed} ${tex}`;
function remember(formula) {
  const drawing = formula.querySelector("mjx-container");
  if (drawing) drawings.set(keyOf(formula.dataset.tex, drawing.hasAttribute("display")), drawing);
}

// An unset formula ends with its TeX, in \( \) or \[ \].
function sourceOf(formula) {
  const text = formula.lastChild?.textContent.trim() ?? "";
  return [text.slice(2, -2), text.startsWith("\\[")];
}

function copyDrawing(formula) {
  const source = sourceOf(formula);
  const drawing = drawings.get(keyOf(...source));
  if (!drawing) return;
  formula.lastChild.replaceWith(drawing.cloneNode(true));
  formula.dataset.tex = source[0];
}

function draw(formulas) {
  // As in the build. MathJax.typeset would measure each formula's place, which lays the chapter out again.
  const sources = formulas.map(sourceOf);
  const drawn = sources.map(([tex, display]) => MathJax.tex2chtml(tex, { display }));
  formulas.forEach((formula, k) => {
    formula.lastChild.replaceWith(drawn[k]);
    formula.dataset.tex = sources[k][0];
    remember(formula);
  });
  MathJax.startup.document.clear().updateDocument(); // It adds the styles of new letters.
  // If the build's sheet has declared the fonts, doing so again would blank every formula while they load.
  const { sheet } = document.getElementById("MJX-CHTML-styles");
  for (let k = setByBuild ? sheet.cssRules.length : 0; k--; ) {
    if (sheet.cssRules[k] instanceof CSSFontFaceRule) sheet.deleteRule(k);
  }
}

let loading;
function loadMathJax() {
  return (loading ??= new Promise((resolve, reject) => {
    // The menu's choices would load parts of MathJax that the site does not carry.
    const options = { enableMenu: false };
    window.MathJax = { ...SETTINGS, options, startup: { pageReady: resolve } };
    const script = Object.assign(document.createElement("script"), { src: mathjaxAddress });
    script.onerror = () => {
      loading = null;
      reject();
    };
    document.head.append(script);
  }));
}

// On the screen it shows after a failed download; on paper, whenever a formula is still TeX.
const notice = Object.assign(document.createElement("p"), { className: "maths-notice" });
notice.setAttribute("role", "alert");
function warn() {
  const retry = Object.assign(document.createElement("button"), { type: "button", onclick: setAll });
  retry.append(_("Try again"));
  notice.replaceChildren(_("Some formulas have not loaded, and show as TeX."), " ", retry);
  (main.querySelector(".bd-article") ?? main).prepend(notice);
}

const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));
let lastInput = -Infinity;
main.addEventListener("input", ({ target }) => {
  if (target.closest(".lc-figure")) lastInput = performance.now();
});
// A moving slider goes first.
async function giveWay() {
  await pause(0);
  while (performance.now() - lastInput < 250) await pause(50);
}

function nearestUnset(count) {
  const distance = (formula) => {
    const { top, height } = formula.getBoundingClientRect();
    return height ? Math.abs(top - innerHeight / 2) : 1e9;
  };
  const all = [...main.querySelectorAll(UNSET)].map((formula) => [distance(formula), formula]);
  return all
    .sort(([a], [b]) => a - b)
    .slice(0, count)
    .map(([, formula]) => formula);
}

let setting = false;
async function setAll() {
  main.querySelectorAll(UNSET).forEach(copyDrawing);
  if (setting) return;
  if (main.querySelector(UNSET)) {
    setting = true;
    state.maths = "waiting";
    const stalled = setTimeout(fail, 15_000);
    const loaded = await loadMathJax().then(() => true, fail);
    clearTimeout(stalled);
    // Each batch costs a layout of the chapter, so those beyond the screen are larger.
    for (let count = FIRST_BATCH; loaded && main.querySelector(UNSET); count = 4 * FIRST_BATCH) {
      draw(nearestUnset(count));
      await giveWay();
    }
    setting = false;
    if (!loaded) return;
  }
  notice.remove();
  state.maths = "ready";
  document.dispatchEvent(new Event("maths-ready"));
}

function fail() {
  state.maths = "failed";
  warn();
}

main.querySelectorAll(".math[data-tex]").forEach(remember);
state.maths = "waiting";
addEventListener("DOMContentLoaded", () => {
  setAll();
  const bringsTeX = (node) => node.matches?.(UNSET) || node.querySelector?.(UNSET);
  new MutationObserver((changes) => {
    if (changes.some(({ addedNodes }) => [...addedNodes].some(bringsTeX))) setAll();
  }).observe(main, { childList: true, subtree: true });
});
// A reader who turns to an exercise will soon want a hint, or numbers of their own.
main.addEventListener("focusin", ({ target }) => target.closest(".hw-exercise, .hw-panel") && loadMathJax().catch(() => {}));
addEventListener("beforeprint", () => {
  const unset = [...main.querySelectorAll(UNSET)];
  if (unset.length) window.MathJax?.tex2chtml ? draw(unset) : warn();
});
