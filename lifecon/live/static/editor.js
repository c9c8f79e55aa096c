// A plain textarea, which every keyboard, input method and screen reader knows. Tab leaves it, as usual.

const KEYS = ["(", ")", "[", "]", "=", "*", ",", ".", ":", '"', "_"]; // far away on a phone, or full-width

class Editor {
  constructor(label, onInput, onRun) {
    const box = (this.box = make("textarea", { "aria-label": label, wrap: "off", spellcheck: false }));
    for (const name of ["autocomplete", "autocapitalize", "autocorrect"]) box.setAttribute(name, "off");
    box.addEventListener("input", () => {
      this.fit();
      onInput(box.value);
    });
    box.addEventListener("keydown", (event) => {
      const composing = event.isComposing || event.keyCode === 229;
      if (event.key !== "Enter" || composing || !(event.shiftKey || event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      onRun();
    });
    box.addEventListener("beforeinput", (event) => {
      if (event.inputType !== "insertLineBreak" || event.isComposing) return;
      const line = box.value.slice(0, box.selectionStart).split("\n").pop();
      const indent = line.match(/^ */)[0] + (line.trimEnd().endsWith(":") ? "    " : "");
      if (!indent) return;
      event.preventDefault();
      this.insert(`\n${indent}`);
    });
    const keys = KEYS.map((key) => button(key, () => this.insert(key), { tabIndex: -1 }));
    keys.unshift(button("⇥", () => this.insert("    "), { tabIndex: -1, "aria-label": _("Indent") }));
    const row = make("div", { className: "lv-keys" }, ...keys);
    row.addEventListener("mousedown", (event) => event.preventDefault()); // The phone's keyboard stays up.
    this.element = make("div", { className: "lv-editor" }, box, row);
  }

  set(code) {
    if (this.box.value !== code) {
      this.box.value = code;
      this.box.setSelectionRange(0, 0); // At the end of a long line, the caret would open a phone's box sideways.
    }
    this.fit();
  }

  fit() {
    this.box.rows = Math.max(2, this.box.value.split("\n").length);
  }

  insert(text) {
    const { box } = this;
    box.focus();
    if (document.execCommand("insertText", false, text)) return; // Only this way can be undone.
    box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
