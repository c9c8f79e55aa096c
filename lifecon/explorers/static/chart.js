// One panel on the page: its axes, its marks, and the pointer or keyboard that reads values from it.

const GLIDE = 260; // milliseconds over which an axis changes its range, so that the eye can follow
const calm = matchMedia("(prefers-reduced-motion: reduce)");

class Chart {
  constructor() {
    this.title = html("div", "lc-title");
    this.legend = html("div", "lc-legend");
    this.grid = svg("g", { class: "lc-axes" });
    this.window = svg("svg", { class: "lc-marks" }); // An inner svg clips what runs off the axes.
    this.cursor = svg("g");
    this.drawing = svg(
      "svg",
      { class: "lc-drawing", role: "img", tabindex: 0 },
      this.grid,
      this.window,
      this.cursor,
    );
    this.tip = Object.assign(html("div", "lc-tip"), { hidden: true });
    this.note = Object.assign(html("div", "lc-note"), { hidden: true });
    this.tip.setAttribute("role", "status");
    this.note.setAttribute("role", "status");
    this.plot = html("div", "lc-plot-area", this.drawing, this.note, this.tip);
    this.across = html("div", "lc-across");
    this.element = html("div", "lc-panel", this.title, this.legend, this.plot, this.across);
    this.hovered = null;
    this.listen();
  }

  // `fresh` forgets where the axes had wandered. With a `refusal`, the last axes stay and the marks go.
  show(panel, home, fresh, refusal) {
    this.panel = panel ?? { ...this.panel, marks: [] };
    if (fresh) this.margin = 36;
    const { x, y } = this.panel;
    const data = extents(this.panel);
    this.ranges = [0, 1].map((k) => settle(fresh ? home[k] : this.ranges[k], home[k], data[k]));
    const target = [shownRange(x, this.ranges[0]), shownRange(y, this.ranges[1])];
    if (String(target) !== String(this.target)) {
      const glides = this.shown && !fresh && !calm.matches;
      [this.origin, this.target, this.since] = [this.shown, target, glides ? performance.now() : -Infinity];
    }
    fill(this.title, y.title, () => [typeset(y.title)]);
    fill(this.across, x.title, () => [typeset(x.title)]);
    const reason = refusal || this.panel.refusal;
    fill(this.note, reason, () => [reason]);
    this.note.hidden = !reason;
    this.note.classList.toggle(
      "lc-aside",
      this.panel.marks.some(({ rows }) => rows.length),
    );
    this.draw();
  }

  draw() {
    cancelAnimationFrame(this.nextDraw);
    const left = Math.max(0, 1 - (performance.now() - this.since) / GLIDE) ** 3;
    this.shown = this.target.map((range, k) =>
      range.map((end, j) => (left ? end + left * (this.origin[k][j] - end) : end)),
    );
    if (left) this.nextDraw = requestAnimationFrame(() => this.draw());
    this.drawing.toggleAttribute("data-gliding", left > 0);
    if (!this.size?.width) return;

    // The printed page has another width, and no time to draw again, so there the drawing is scaled.
    this.drawing.setAttribute("viewBox", `0 0 ${this.size.width} ${this.size.height}`);
    const { marks, x, y } = this.panel;
    const upTicks = (range) => ticks(y, range, clamp(this.size.height / 48, 3.5, 5));
    const scale = (this.scale = this.measure(upTicks(this.target[1])));
    fill(this.grid, [x, y, this.shown, scale], () => [
      ...upTicks(this.shown[1]).flatMap(([value, text]) => {
        const at = Math.round(scale.y(value)) + 0.5;
        return [
          svg("path", { d: `M${scale.left} ${at}H${scale.right}`, class: value ? "lc-grid" : "lc-base" }),
          svg("text", { x: scale.left - 7, y: at + 4, "text-anchor": "end" }, text),
        ];
      }),
      ...ticks(x, this.shown[0], clamp((scale.right - scale.left) / 62, 3, 9)).flatMap(([value, text]) => {
        const at = Math.round(scale.x(value)) + 0.5;
        const middle = Math.min(at, this.size.width - 3.4 * text.length);
        return [
          svg("path", { d: `M${at} ${scale.bottom + 1}v4`, class: "lc-base" }),
          svg("text", { x: middle, y: scale.bottom + 18, "text-anchor": "middle" }, text),
        ];
      }),
      svg("path", { d: `M${scale.left} ${scale.bottom + 0.5}H${scale.right}`, class: "lc-edge" }),
    ]);
    const box = [scale.left - 6, scale.top - 6, scale.right - scale.left + 12, scale.bottom - scale.top + 12];
    ["x", "y", "width", "height"].forEach((name, k) => this.window.setAttribute(name, Math.max(0, box[k])));
    this.window.setAttribute("viewBox", box.map((length) => Math.max(0, length)).join(" "));
    const depth = (mark) => (isShading(mark) ? 0 : mark.kind === "bars" ? 1 : mark.kind === "points" ? 3 : 2);
    const drawn = marks.filter(({ rows }) => rows.length).sort((a, b) => depth(a) - depth(b));
    this.window.replaceChildren(...drawn.map((mark) => drawMark(mark, marks, scale)));
    if (this.hovered !== null) this.hover(this.hovered);
  }

  // The functions from values to pixels. Moves never narrow the margin, or the plot would twitch as ticks change.
  measure(upTicks) {
    this.margin = Math.max(this.margin, ...upTicks.map(([, text]) => Math.round(10 + 6.6 * text.length)));
    const [left, right, top, bottom] = [
      this.margin,
      this.size.width - 8,
      8,
      Math.round(this.size.height) - 22,
    ];
    const along =
      (axis, [low, high], from, to) =>
      (value) =>
        clamp(from + ((scaled(axis, value) - low) / (high - low)) * (to - from), -1e6, 1e6);
    const y = along(this.panel.y, this.shown[1], bottom, top);
    const floor = this.panel.y.log ? bottom : clamp(y(0), top, bottom);
    return { left, right, top, bottom, floor, y, x: along(this.panel.x, this.shown[0], left, right) };
  }

  stops() {
    const { left, right, x } = this.scale;
    return stops(this.panel.marks).filter((at) => x(at) >= left - 1 && x(at) <= right + 1);
  }

  // How much a projected figure is magnified.
  zoom() {
    return Number(getComputedStyle(this.plot).getPropertyValue("--lc-zoom")) || 1;
  }

  // Where a node is on the screen, in the figure's own pixels.
  box(node) {
    const { x, y, width, height } = node.getBoundingClientRect();
    return new DOMRect(...[x, y, width, height].map((length) => length / this.zoom()));
  }

  hover(x) {
    const found = x === null ? null : drawHover(this.panel, x, this.scale);
    this.hovered = found && x;
    this.cursor.replaceChildren(...(found?.shapes ?? []));
    this.tip.replaceChildren(...(found?.lines ?? []));
    this.tip.hidden = !found;
    if (!found) return;
    const [row, own] = [this.element.parentNode, this.plot].map((node) => this.box(node));
    const [at, width, height] = [this.scale.x(x), this.tip.offsetWidth, this.tip.offsetHeight];
    const [first, last] = [row.left - own.left, row.right - own.left - width];
    // A narrow figure has no room beside the cursor, so there the box goes above the plot, or else below.
    const narrow = row.width < 2 * width + 160;
    const left = narrow ? at - width / 2 : at + 14 <= last ? at + 14 : at - width - 14;
    this.tip.style.left = `${clamp(left, first, last)}px`;
    const header = parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0;
    const [ceiling, floor] = [header - own.top, innerHeight / this.zoom() - own.top - height];
    const top = !narrow ? 8 : 6 - height >= ceiling ? 6 - height : own.height;
    this.tip.style.top = `${Math.max(Math.min(top, floor), ceiling)}px`;
  }

  listen() {
    const point = (event) => {
      const [all, at] = [this.stops(), event.clientX / this.zoom() - this.box(this.drawing).left];
      this.hover(all[nearest(all, (x) => Math.abs(this.scale.x(x) - at))] ?? null);
    };
    this.drawing.addEventListener("pointerdown", point);
    this.drawing.addEventListener("pointermove", point);
    this.drawing.addEventListener(
      "pointerleave",
      (event) => event.pointerType === "touch" || this.hover(null),
    );
    this.drawing.addEventListener("pointercancel", () => this.hover(null));
    addEventListener("scroll", () => this.hovered !== null && this.hover(this.hovered), { passive: true });
    this.drawing.addEventListener("blur", () => this.hover(null));
    document.addEventListener("pointerdown", ({ target }) => this.plot.contains(target) || this.hover(null));
    this.drawing.addEventListener("keydown", (event) => {
      const all = this.stops();
      const k = all.indexOf(this.hovered);
      const next = { ArrowRight: k + 1, ArrowLeft: k - 1, Home: 0, End: all.length - 1 }[event.key];
      if (event.key === "Escape") this.hover(null);
      if (next === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation(); // The theme turns the page on an arrow key.
      this.hover(all[clamp(next, 0, all.length - 1)] ?? null);
    });
    new ResizeObserver(([{ contentRect }]) => {
      this.size = contentRect;
      this.draw();
    }).observe(this.plot);
    // Printing opens every fold, too late for a chart in one to learn its size.
    addEventListener("beforeprint", () => {
      if (this.size?.width) return;
      this.size = { width: 600, height: 280 };
      this.draw();
    });
  }
}
