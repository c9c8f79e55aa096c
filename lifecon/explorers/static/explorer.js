// Brings each figure to life: from the controls to a setting, from the setting to a frame, and draws it.

const UNREACHABLE = _(
  "The numbers for this setting could not be loaded. Check the connection and move a control.",
);

class Explorer {
  constructor(element) {
    const [plan, opening] = JSON.parse(element.querySelector(".lc-plan").textContent);
    const addresses = [...element.querySelectorAll(".lc-chunk")].map(({ dataset }) => dataset.src);
    Object.assign(this, { element, plan, view: element.querySelector(".lc-view") });
    this.frames = new Frames(opening, addresses, () => this.pending && this.update());
    this.computed = new ComputedFrames(element, plan.homes, () => this.pending && this.update());
    this.controls = [...element.querySelectorAll(".lc-control")].map(
      (field, k) => new Control(field, plan.controls[k], () => this.moved(), (message) => this.say(message)),
    );
    this.charts = Object.values(plan.homes)[0].map(() => new Chart());
    this.legend = html("div", "lc-legend lc-shared");
    this.readouts = html("dl", "lc-readouts");
    this.readouts.setAttribute("aria-live", "polite");
    const panels = html("div", "lc-panels", ...this.charts.map((chart) => chart.element));
    element.dataset.panels = this.charts.length;
    this.view.append(this.legend, panels, this.readouts);
    this.status = html("div", "lc-status");
    this.status.setAttribute("role", "status");
    this.caption = html("p", "lc-setting"); // On paper it stands in for the controls.
    this.view.after(this.caption);
    element.querySelector(".lc-controls")?.append(this.status);
    element.classList.add("lc-ready");
    element.querySelector(".lc-reset")?.addEventListener("click", () => this.reset());
    element.querySelector("[data-action=link]")?.addEventListener("click", () => this.share());
    if (this.controls.length) offerProjecting(element);
    this.update(); // The opening frame gives the axes, which stay on show while another loads.
    this.followLink();
    document.addEventListener("edition-switch", ({ detail }) => handOver(element.id, this.controls, detail));

    // The first file serves the first moves; the rest wait until the reader shows an interest.
    const nearby = new IntersectionObserver(
      (entries) => {
        if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
        nearby.disconnect();
        this.frames.load(1);
      },
      { rootMargin: "600px" },
    );
    nearby.observe(element);
    for (const type of ["pointerover", "focusin"]) {
      element.querySelector(".lc-controls")?.addEventListener(type, () => this.frames.load());
    }
  }

  followLink() {
    const missed = [];
    for (const control of this.controls) {
      const value = linkedValue(this.element.id, control.input.name);
      if (value === null) continue;
      if (control.find(value) >= 0) control.set(control.find(value));
      else if (control.box && value.trim() && Number.isFinite(Number(value))) control.type(Number(value));
      else
        missed.push(
          _("This figure has no setting {value} for {control}.", { value, control: control.label }),
        );
    }
    if (!missed.length && this.controls.every(({ value, values, start }) => value === values[start])) return;
    this.scene = null;
    this.moved();
    this.say(missed.join(" "));
  }

  async share() {
    const values = this.applying().map(({ input, value }) => [input.name, value]);
    const link = linkTo(this.element.id, values);
    history.replaceState(history.state, "", link);
    const copied = await copyText(link);
    this.say(
      copied
        ? _("The link to this setting is copied.")
        : _("The link to this setting is in the address bar."),
    );
    const { message } = this;
    setTimeout(() => this.message === message && this.say(""), 4000);
  }

  applying() {
    return this.controls.filter(({ input }) => !input.disabled);
  }

  say(message) {
    this.message = message;
    const text = message || (this.waiting ? _("Loading the numbers for this setting…") : "");
    fill(this.status, text, () => (text ? [text] : []));
    this.status.classList.toggle("lc-loading", !message);
  }

  moved() {
    this.message = "";
    this.frames.retry();
    this.computed.retry();
    this.update();
  }

  reset() {
    for (const control of this.controls) control.set(control.start);
    this.scene = this.message = null;
    this.update();
  }

  // A control that does not apply counts as resting at its start.
  resolve(positionOf) {
    const [setting, applies] = [[], []];
    for (const control of this.controls) {
      const holds = ([k, allowed]) => allowed.includes(setting[k]) && this.controls[k].typed === undefined;
      applies.push(Object.entries(control.when).every(holds));
      setting.push(applies.at(-1) ? positionOf(control) : control.start);
    }
    return { setting, applies };
  }

  update() {
    const { setting, applies } = this.resolve((control) => control.position);
    this.controls.forEach((control, k) => control.enable(applies[k]));

    // Each choice of the selects is a scene with axes of its own, unless selects are all there is.
    const selectsOnly = !this.controls.some(({ slides }) => slides);
    const resting = this.resolve(({ slides, start, position }) => (slides || selectsOnly ? start : position)).setting;
    const scene = resting.join(".");
    const frame = this.frameAt(setting, resting);
    this.waiting = !frame;
    this.view.setAttribute("aria-busy", this.waiting);
    this.say(this.message);
    const named = this.applying().map(({ label, text }) => _("{control}: {value}", { control: label, value: text }));
    this.caption.replaceChildren(typeset(frame ? named.join("; ") : this.status.textContent));
    if (!frame) return;

    this.charts.forEach((chart, k) => {
      const homes = this.plan.homes[scene] ?? Object.values(this.plan.homes)[0];
      chart.show(frame.panels[k], homes[k], scene !== this.scene, frame.refusal);
      const { x, y } = chart.panel;
      const label = k ? _("{y} against {x}", { y: y.title, x: x.title }) : this.plan.alt;
      chart.drawing.setAttribute("aria-label", label);
    });
    this.scene = scene;
    if (!frame.refusal) this.showLegends(frame.panels);
    this.showReadouts(frame);
  }

  // Stored if it can be, else computed; undefined while it is on its way.
  frameAt(setting, scene) {
    const typed = this.applying().flatMap(({ input, typed }) => (typed === undefined ? [] : [[input.name, typed]]));
    let frame = typed.length ? undefined : this.frames.get(setting);
    const computes = typed.length || "onDemand" in this.element.dataset;
    if (computes) frame ??= this.computed.get(setting, Object.fromEntries(typed), scene);
    this.pending = !frame;
    if (computes || frame || !this.frames.failed.length) return frame;
    return { panels: [], readouts: [], refusal: UNREACHABLE };
  }

  // Panels with the same curves share one legend.
  showLegends(panels) {
    const legends = panels.map(({ marks }) => legendKeys(marks));
    const shared = panels.length > 1 && new Set(legends.map((keys) => JSON.stringify(keys))).size === 1;
    const show = (node, keys) =>
      fill(node, keys, () => keys.map((key) => html("span", "", drawKey(key), typeset(key.label))));
    show(this.legend, shared ? legends[0] : []);
    this.charts.forEach((chart, k) => show(chart.legend, shared ? [] : legends[k]));
  }

  // When everything is refused the labels stay, so that the controls below do not jump.
  showReadouts({ readouts, refusal }) {
    this.listed = refusal ? this.listed.map(({ label }) => ({ label, text: "–" })) : readouts;
    const labels = this.listed.map(({ label }) => label);
    fill(this.readouts, labels, () =>
      labels.map((label) => html("div", "", html("dt", "", typeset(label)), html("dd", "", ""))),
    );
    this.readouts.dataset.count = labels.length;
    this.listed.forEach(({ text, refused }, k) => {
      const item = this.readouts.children[k];
      item.classList.toggle("lc-refused", Boolean(refused));
      item.lastChild.firstChild.data = text;
    });
  }
}

function startFigures() {
  for (const element of document.querySelectorAll(".lc-figure:not(.lc-ready)")) new Explorer(element);
}

startFigures();
document.addEventListener("figures-added", startFigures);
