// Whatever is too wide for the page scrolls in its own box, and shows that there is more.

const TABLES =
  ".pst-scrollable-table-container, .lc-table, .hw table, .text_html:has(> table, > div > table.dataframe)";

function fitWideContent() {
  if (printing) return;
  // A formula in a line of text cannot wrap, so one that is wider than its paragraph gets a box too.
  const inline = [...article.querySelectorAll("p span.math")];
  const room = (formula) => formula.closest("p").clientWidth - (formula.closest("td, th") ? 0 : 8);
  const wide = inline.map((formula) => formula.firstElementChild?.offsetWidth > room(formula) + 1);
  inline.forEach((formula, k) => formula.classList.toggle("wide", wide[k]));

  // Whatever scrolls must take the focus, or the keyboard could not move it.
  const boxes = [...article.querySelectorAll(`mjx-container[display], pre, .text_html, ${TABLES}`)];
  const scrolls = [...wide, ...boxes.map((box) => box.scrollWidth > box.clientWidth + 1)];
  [...inline, ...boxes].forEach((box, k) => {
    if (scrolls[k]) box.setAttribute("tabindex", 0);
    else box.removeAttribute("tabindex");
    box.classList.toggle("scrolls", scrolls[k]);
    if (scrolls[k] && box.matches(TABLES)) box.dataset.more = _("Scroll sideways for more →");
    else delete box.dataset.more;
  });
  article.classList.add("fitted");
}

addEventListener("DOMContentLoaded", fitWideContent);
addEventListener("resize", fitWideContent);
// The sidebar slides in or out after a resize, and takes its room from the page.
addEventListener("transitionend", ({ target }) => target.matches(".bd-sidebar-primary") && fitWideContent());
document.addEventListener("maths-ready", fitWideContent);
article.addEventListener("toggle", fitWideContent, true);
