// @ts-check
/** @import {Suggestion, Suggestions} from "./suggest.js" */
import { byId, el } from "./dom.js";

/** The list of suggestions over the command box. */
export class Popup {
  /** @type {Suggestion[]} */
  #items = [];
  #active = -1;
  #list = byId("suggestions");
  #box;
  #accept;

  /** @param {HTMLElement} box @param {(item: Suggestion) => void} accept */
  constructor(box, accept) {
    this.#box = box;
    this.#accept = accept;
    byId("popup").onmousedown = (event) => event.preventDefault(); // the box keeps the focus
  }

  /** @param {Suggestions} suggestions */
  show({ hint, items, preselect }) {
    this.#items = items;
    byId("popup").hidden = !hint;
    byId("hint").textContent = hint;
    this.#box.ariaExpanded = String(items.length > 0);
    this.#list.replaceChildren(...items.map((item, n) =>
      el("li", { id: `suggestion-${n}`, role: "option", onclick: () => this.#accept(item) },
        el("b", {}, item.label), item.detail && el("span", {}, item.detail))));
    this.#list.scrollTop = 0;
    this.#activate(preselect && items.length ? 0 : -1);
  }

  hide() {
    this.show({ hint: "", items: [] });
  }

  /** Keeps the keyboard from picking a suggestion that was made for older text. */
  disarm() {
    this.#items = [];
    this.#activate(-1);
  }

  /** Reports whether the list took the key. @param {string} key */
  press(key) {
    const count = this.#items.length;
    if (count === 0) return false;
    if (key === "ArrowDown") this.#activate((this.#active + 1) % count);
    else if (key === "ArrowUp") this.#activate((this.#active > 0 ? this.#active : count) - 1);
    else if (key === "Tab" || (key === "Enter" && this.#active >= 0)) this.#accept(this.#items[Math.max(0, this.#active)]);
    else return false;
    return true;
  }

  /** @param {number} n */
  #activate(n) {
    this.#active = n;
    [...this.#list.children].forEach((row, k) => (row.ariaSelected = String(k === n)));
    this.#list.children[n]?.scrollIntoView({ block: "nearest" });
    this.#box.setAttribute("aria-activedescendant", this.#list.children[n]?.id ?? "");
  }
}
