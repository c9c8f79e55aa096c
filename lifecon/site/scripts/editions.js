// The switch to the other edition. It takes the reader's place and settings along, and is remembered as their choice.

const CHOICE = "lifecon-language";
const switches = [...document.querySelectorAll("a.edition-switch")];

function choose(language) {
  try {
    localStorage.setItem(CHOICE, language);
  } catch {} // Without storage, the front page will ask again.
}

function hasChosen() {
  try {
    return Boolean(localStorage.getItem(CHOICE));
  } catch {
    return false;
  }
}

// The nearest anchor above serves where the place itself cannot be handed over.
function anchorAbove() {
  const above = [...article.querySelectorAll("section[id], .block[id]")].filter((node) => isShown(node) && topOf(node) <= headerHeight() + 2);
  return scrollY > 0 && above.length ? `#${above.at(-1).id}` : "";
}

// Each explorer adds its setting.
function settings() {
  const search = new URLSearchParams(location.search);
  document.dispatchEvent(new CustomEvent("edition-switch", { detail: search }));
  return search;
}

for (const link of switches) {
  const aim = () => Object.assign(link, { search: settings(), hash: anchorAbove() });
  link.addEventListener("pointerdown", aim); // for a new tab
  link.addEventListener("click", () => {
    aim();
    choose(link.hreflang);
    savePlace(arrivalKey(link));
  });
}

const offer = document.querySelector(".edition-offer");
if (offer) {
  offer.hidden = hasChosen() || !navigator.language.startsWith(offer.lang);
  offer.querySelector("button").addEventListener("click", () => {
    choose(document.documentElement.lang);
    offer.hidden = true;
  });
}
