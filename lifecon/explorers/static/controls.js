// A slider or a select. Its input always holds the parameter's own value.
//
// A browser puts a thumb in proportion to that value, which would crowd 10, 100 and 1,000 at one end.
// So the input is see-through, and the thumb that shows, and the pointer, go by place in the list.

class Control {
  constructor(element, plan, onChange, onUnreadable) {
    Object.assign(this, plan, { element, onChange });
    this.input = element.querySelector("input, select");
    this.slides = this.input.type === "range";
    const label = element.querySelector("label");
    this.label = label.textContent;
    this.wake = element.querySelector(".lc-wake");
    for (const node of [label, this.wake]) node?.replaceChildren(typeset(node.textContent));
    if (this.slides && python) this.box = element.appendChild(valueBox(this, onUnreadable));
    this.set(this.start);
    for (const type of ["input", "change"]) this.input.addEventListener(type, (event) => this.read(event));
    if (this.slides) this.listen();
  }

  set(position, typed) {
    Object.assign(this, { position, typed, value: typed ?? this.values[position] });
    this.text = typed === undefined ? this.texts[position] : valueText(typed, this);
    this.input.value = this.values[position];
    if (!this.slides) return;
    this.input.setAttribute("aria-valuetext", this.text);
    this.element.querySelector("b").textContent = this.text;
    this.element.style.setProperty("--lc-share", position / (this.values.length - 1));
    this.element.style.setProperty("--lc-letters", this.text.length);
    if (this.box) this.box.value = this.text;
  }

  // Any number. Between the steps or beyond them, the thumb waits at the nearest.
  type(value) {
    const position = nearest(this.values, (own) => Math.abs(own - clamp(value, this.values[0], this.values.at(-1))));
    this.set(position, Number(this.values[position]) === value ? undefined : value);
  }

  enable(applies) {
    this.input.disabled = !applies;
    if (this.box) this.box.disabled = !applies;
    this.element.classList.toggle("lc-off", !applies);
    if (applies) this.input.removeAttribute("aria-describedby");
    else this.input.setAttribute("aria-describedby", this.wake.id);
  }

  // The position of a value given as text, or -1. A number may be written in any way: 0.060, 6e-2.
  find(text) {
    return this.values.findIndex(
      (value, k) => value === text || text === `~${k}` || (text.trim() && Number(value) === Number(text)),
    );
  }

  read({ isTrusted }) {
    const [before, { typed }] = [this.position, this];
    let position = this.input.selectedIndex;
    if (this.slides) {
      const value = this.input.valueAsNumber;
      position = nearest(this.values, (own) => Math.abs(own - value));
      // A screen reader nudges the value by a little, and means the next one.
      if (isTrusted && position === before) position += Math.sign(value - this.values[before]);
      if (isTrusted && this.pointer) position = before;
    }
    this.set(position < 0 ? before : position);
    if (this.position !== before || typed !== undefined) this.onChange();
  }

  move(position) {
    const value = this.values[clamp(position, 0, this.values.length - 1)];
    if (value === this.value) return;
    this.input.value = value;
    for (const type of ["input", "change"]) this.input.dispatchEvent(new Event(type, { bubbles: true }));
  }

  listen() {
    const { input } = this;
    const track = this.element.querySelector(".lc-track");
    const follow = ({ clientX }) => {
      const { left, width } = track.getBoundingClientRect();
      this.move(Math.round(((clientX - left) / width) * (this.values.length - 1)));
    };
    input.addEventListener("mousedown", (event) => event.preventDefault());
    input.addEventListener("pointerdown", (event) => {
      if (input.disabled || event.button) return;
      // A finger may be starting to scroll the page, so it moves nothing until it goes sideways or lifts.
      this.pointer = { from: event.clientX, dragging: event.pointerType !== "touch" };
      input.setPointerCapture(event.pointerId);
      input.focus({ preventScroll: true, focusVisible: false });
      if (this.pointer.dragging) follow(event);
    });
    input.addEventListener("pointermove", (event) => {
      if (this.pointer && (this.pointer.dragging ||= Math.abs(event.clientX - this.pointer.from) > 8))
        follow(event);
    });
    input.addEventListener("pointerup", (event) => this.pointer && follow(event));
    input.addEventListener("lostpointercapture", () => (this.pointer = null));
    input.addEventListener("keydown", (event) => {
      const leap = Math.ceil(this.values.length / 5);
      const by = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: leap, PageDown: -leap };
      const step = { ...by, Home: -Infinity, End: Infinity }[event.key];
      if (!step || event.altKey || event.metaKey) return;
      event.preventDefault();
      this.move(this.position + step);
    });
  }
}
