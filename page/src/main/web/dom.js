// Builds elements. Text only ever becomes text nodes, so no name can be markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[K]>>} properties
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, properties, ...children) {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
  return element;
}

/** @param {...Child} children */
export const soft = (...children) => h("div", { className: "soft" }, ...children);

/** @param {...Child} children */
export const row = (...children) => h("div", { className: "row" }, ...children);

/** @param {...Child} children */
export const empty = (...children) => h("div", { className: "empty" }, ...children);

/** @param {string} heading @param {...Child} children */
export const card = (heading, ...children) =>
  h("section", { className: "card" }, heading ? h("h2", {}, heading) : null, ...children);

/** @param {"good" | "calm" | "warn" | "bad"} tone @param {...Child} children */
export const notice = (tone, ...children) =>
  h("div", { className: `notice ${tone}`, role: tone === "bad" ? "alert" : "status" }, ...children);

/** @param {unknown} error */
export const failure = (error) => notice("bad", error instanceof Error ? error.message : String(error));

/** @param {string} text @param {HTMLElement} control */
export const field = (text, control) => h("label", {}, text, Object.assign(control, { ariaLabel: text }));

/** @param {string} text @param {[string, string][]} trail the text and address of each page above @param {...Child} more */
export function title(text, trail, ...more) {
  document.title = `${text} · IfcSeal`;
  const crumbs = trail.flatMap(([name, href]) => [h("a", { href }, name), " / "]);
  return h(
    "div",
    {},
    h("div", { className: "crumbs" }, ...crumbs),
    h("div", { className: "title" }, h("h1", {}, text), ...more),
  );
}

/** @param {string[]} headings @param {Child[][]} rows */
export function table(headings, rows) {
  const head = h("tr", {}, ...headings.map((text) => h("th", { scope: "col" }, text)));
  /** On a phone, cells stand below each other, and each shows its heading. @param {Child} cell @param {number} column */
  function labelled(cell, column) {
    const element = h("td", {}, cell);
    element.dataset.heading = headings[column];
    return element;
  }
  const body = rows.map((cells) => h("tr", {}, ...cells.map(labelled)));
  return h("table", {}, h("thead", {}, head), h("tbody", {}, ...body));
}

/** @param {[string, string][]} terms */
export const terms = (terms) =>
  h("dl", {}, ...terms.flatMap(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]));

/** @param {[string, string][]} options each value with its text @param {string} chosen @param {(value: string) => void} choose */
export function select(options, chosen, choose) {
  const element = h(
    "select",
    {},
    ...options.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );
  element.onchange = () => choose(element.value);
  return element;
}

/**
 * A button that waits for its work, and shows a failure in a place.
 * @param {string} text @param {Element} place @param {() => Promise<unknown>} work
 */
export function action(text, place, work, className = "") {
  const button = h("button", { type: "button", className }, text);
  button.onclick = async () => {
    button.disabled = true;
    await work().catch((error) => fill(place, failure(error)));
    button.disabled = false;
  };
  return button;
}

/**
 * A form that waits for its work, and shows its steps and its failure below it.
 * @param {(report: (step: string) => void) => Promise<unknown>} work @param {...Child} children
 */
export function form(work, ...children) {
  const message = h("div", {});
  const controls = h("fieldset", { className: "bare" }, ...children);
  const element = h("form", {}, controls, message);
  element.onsubmit = async (event) => {
    event.preventDefault();
    controls.disabled = true;
    await work((step) => fill(message, busy(step))).then(
      () => fill(message),
      (error) => fill(message, failure(error)),
    );
    controls.disabled = false;
  };
  return element;
}

/** @param {string} step */
export const busy = (step) =>
  h("div", {}, h("progress", { ariaLabel: "Progress" }), h("div", { className: "soft", role: "status" }, step));

/** @param {Partial<HTMLInputElement>} [properties] */
export const textInput = (properties) => h("input", { type: "text", ...properties });

/** @param {string} type @param {string} text @param {boolean} checked @param {(on: boolean) => void} set */
export function choice(type, text, checked, set, name = "") {
  const input = h("input", { type, checked, name, onchange: () => set(input.checked) });
  return h("label", { className: "choice" }, input, text);
}

/**
 * Two fields for a new secret. The function gives it, or throws if they differ.
 * @param {string} name @param {number} minLength @returns {[HTMLElement[], () => string]}
 */
export function newSecret(name, minLength) {
  const [first, second] = [0, 1].map(() =>
    h("input", { type: "password", autocomplete: "new-password", required: true, minLength }),
  );
  const read = () => {
    if (first.value !== second.value) throw new Error("The two entries differ.");
    return first.value;
  };
  return [[field(`${name}, at least ${minLength} characters`, first), field(`${name} again`, second)], read];
}

/** @param {string} text @param {(file: File) => void} take */
export function dropZone(text, take) {
  const input = h("input", { type: "file" });
  const zone = h("label", { className: "drop" }, text, input);
  input.onchange = () => {
    if (input.files?.[0]) take(input.files[0]);
    input.value = ""; // so that the same file can be chosen again
  };
  zone.ondragover = (event) => (event.preventDefault(), zone.classList.add("over"));
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    if (event.dataTransfer?.files[0]) take(event.dataTransfer.files[0]);
  };
  return zone;
}

/** @param {BlobPart} content @param {string} name */
export function saveAs(content, name) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Runs a function once typing pauses.
 * @param {() => void} run
 */
export function afterPause(run) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(run, 200);
  };
}

/** Buttons that turn pages. They stay in place, so the keyboard's focus does too. */
export class Pager {
  offset = 0;

  /** @param {number} limit @param {() => void} load */
  constructor(limit, load) {
    this.limit = limit;
    /** @param {string} text @param {number} step */
    const turn = (text, step) => h("button", { type: "button", onclick: () => ((this.offset += step), load()) }, text);
    this.previous = turn("Previous", -limit);
    this.next = turn("Next", limit);
    this.text = h("span", { className: "soft", role: "status" });
    this.element = h(
      "div",
      { className: "row pager" },
      this.text,
      h("span", { className: "push" }),
      this.previous,
      this.next,
    );
  }

  get query() {
    return `offset=${this.offset}&limit=${this.limit}`;
  }

  /** @param {number} total */
  show(total) {
    const last = Math.min(total, this.offset + this.limit);
    this.text.textContent = total ? `${this.offset + 1}–${last} of ${total.toLocaleString("en")}` : "";
    this.previous.disabled = this.offset === 0;
    this.next.disabled = last === total;
    this.previous.hidden = this.next.hidden = total <= this.limit;
  }
}
