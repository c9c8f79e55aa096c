// An explorer that fills the screen, for a lecture. It is laid out small and then magnified, so that its
// letters and lines grow with it.

const SMALLEST_LAYOUT = [640, 420]; // pixels, before magnifying
const SMALLEST_PLOT = 170;

function offerProjecting(element) {
  if (!document.fullscreenEnabled) return;
  const button = Object.assign(html("button", "lc-project", _("Full screen")), { type: "button" });
  const projected = () => document.fullscreenElement === element;
  const plot = element.querySelector(".lc-plot-area");

  // As large as leaves the plots some height, under whatever legends and controls this figure has.
  function fit() {
    if (!projected()) return;
    for (let zoom = Math.min(innerWidth / SMALLEST_LAYOUT[0], innerHeight / SMALLEST_LAYOUT[1]); ; zoom *= 0.96) {
      element.style.setProperty("--lc-zoom", Math.max(1, zoom));
      if (zoom <= 1 || plot.offsetHeight >= SMALLEST_PLOT) return;
    }
  }

  button.addEventListener("click", () => (projected() ? document.exitFullscreen() : element.requestFullscreen()));
  element.addEventListener("fullscreenchange", () => {
    button.textContent = projected() ? _("Leave full screen") : _("Full screen");
    if (projected()) {
      element.tabIndex = -1; // so that the keys stay with the figure, wherever it is clicked
      return fit();
    }
    element.removeAttribute("tabindex");
    element.style.removeProperty("--lc-zoom");
    element.scrollIntoView({ block: "nearest", behavior: "instant" });
  });
  addEventListener("resize", fit);
  // A stray arrow key would have the theme turn the page.
  element.addEventListener("keydown", (event) => projected() && event.stopPropagation());
  element.querySelector(".lc-actions").prepend(button);
}
