// Keeps the reader's place through a reload or Back: the line at the top of the screen, the open folds
// and the explorers' controls. The place is an element, not a height, since the page changes as it starts.

const own = (selector) =>
  [...article.querySelectorAll(selector)].filter((node) => !node.parentElement.closest(".hw, .lc-figure, [data-output]"));
const landmarks = () =>
  own("h1, h2, h3, p:not(.maths-notice), li, tr, pre, summary, div.math, .lc-figure, .hw, [data-output]");
const topOf = (node) => node.getBoundingClientRect().top;
const isShown = (node) => node.offsetHeight && !node.closest("details:not([open]) > :not(summary)");

// Two visits to one address each keep their own place, where the browser tells them apart.
const entryKey = () => `lifecon-place:${window.navigation?.currentEntry?.index ?? ""}:${location.href}`;

// Where the other edition's page leaves the place for this one.
const arrivalKey = ({ pathname }) => `lifecon-place:switch:${pathname}`;

function savePlace(key = entryKey()) {
  const all = landmarks();
  const at = all.findIndex((node) => isShown(node) && node.getBoundingClientRect().bottom > headerHeight());
  const controls = [...article.querySelectorAll(".lc-explorer [name]")];
  const place = {
    landmarks: all.length,
    at: scrollY > 0 ? at : null,
    top: at < 0 ? 0 : topOf(all[at]),
    height: key === entryKey() ? 0 : all[at]?.offsetHeight, // A translation is shorter or longer.
    open: own("details").map((fold) => fold.open),
    controls: Object.fromEntries(controls.map(({ id, value }) => [id, value])),
  };
  try {
    sessionStorage.setItem(key, JSON.stringify(place));
  } catch {} // Without storage, the browser's own memory of the height must do.
}

function savedPlace() {
  const isNew = performance.getEntriesByType("navigation")[0]?.type === "navigate" && !document.wasDiscarded;
  try {
    const place = JSON.parse(sessionStorage.getItem(isNew ? arrivalKey(location) : entryKey()));
    sessionStorage.removeItem(arrivalKey(location));
    return place?.landmarks === landmarks().length ? place : null; // The book may have been rebuilt since.
  } catch {
    return null;
  }
}

// Keeps `show` true while the page settles round it, until the reader or a script moves on.
function hold(node, show) {
  const stop = new AbortController();
  const options = { capture: true, passive: true, signal: stop.signal };
  let top;
  const again = () => {
    if (stop.signal.aborted) return changes.disconnect();
    show();
    top = topOf(node);
  };
  const changes = new ResizeObserver(again);
  changes.observe(article);
  again();
  for (const act of ["wheel", "pointerdown", "keydown", "hashchange", "beforeprint"]) {
    addEventListener(act, () => stop.abort(), options);
  }
  addEventListener("load", again, options);
  const moved = () => document.readyState === "complete" && Math.abs(topOf(node) - top) > 2;
  addEventListener("scroll", () => moved() && stop.abort(), options);
}

function restorePlace({ at, top, height, open, controls }) {
  own("details").forEach((fold, k) => (fold.open = open[k]));
  for (const [id, value] of Object.entries(controls)) {
    const control = document.getElementById(id);
    if (!control || control.value === value) continue;
    control.value = value;
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }
  const node = landmarks()[at];
  const wanted = () => (height && top < 0 ? (top * node.offsetHeight) / height : top);
  if (node) hold(node, () => scrollBy({ top: topOf(node) - wanted(), behavior: "instant" }));
  else if (at === null) hold(article, () => scrollTo({ top: 0, behavior: "instant" }));
}

function openTarget() {
  const target = document.getElementById(new URLSearchParams(`id=${location.hash.slice(1)}`).get("id"));
  const wasShown = !target?.closest("details:not([open])");
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details"))
    fold.open = true;
  if (!wasShown) target.scrollIntoView({ behavior: "instant" });
  // A link to a section is a link to all that it says. Its labels are empty spans before its heading.
  const section = target?.matches("section > span:empty") ? target.parentElement : target;
  section?.querySelectorAll(":scope > .block-fold").forEach((fold) => (fold.open = true));
  return target;
}

// The explorers and the exercises have started by now.
addEventListener("DOMContentLoaded", () => {
  const place = savedPlace();
  const target = !place && openTarget();
  if (place) restorePlace(place);
  if (target) hold(target, () => target.scrollIntoView({ behavior: "instant" }));
  addEventListener("pagehide", () => savePlace());
  // A phone may discard a hidden tab without another word.
  document.addEventListener("visibilitychange", () => document.hidden && savePlace());
});
addEventListener("hashchange", openTarget);
// A link that is followed a second time changes no address.
addEventListener("click", ({ target }) => target.closest("a")?.href === location.href && openTarget());
