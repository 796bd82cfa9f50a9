// @ts-check
/** @import {Message} from "./types.js" */
import { byId } from "./dom.js";

/** The list of messages. It scrolls to the top of a reply, since most are taller than the window. */
export class Channel {
  #scroller = byId("channel");
  #list = byId("messages");
  /** @type {Map<string, {message: Message, node: HTMLElement}>} */
  #shown = new Map();
  /** The message to keep in view as it grows, until the reader scrolls. */
  #anchor = "";
  #expecting = false;
  #pressed = "";

  constructor() {
    new ResizeObserver(() => this.#scroll()).observe(this.#list);
    for (const type of ["wheel", "touchmove", "pointerdown", "keydown"]) {
      this.#scroller.addEventListener(type, () => (this.#anchor = ""), { passive: true });
    }
  }

  /** Follows the next new message. @param {string} pressed the message whose control was used, if any */
  expect(pressed = "") {
    this.#expecting = true;
    this.#pressed = pressed;
  }

  /** Empties the list, so that the next one shown opens at its last message. */
  clear() {
    this.#shown.clear();
    this.#list.replaceChildren();
  }

  /** @param {Message[]} messages @param {(message: Message) => HTMLElement} render */
  show(messages, render) {
    const { scrollHeight, scrollTop, clientHeight } = this.#scroller;
    if (!this.#anchor && scrollHeight - scrollTop - clientHeight < 40) this.#expecting = true;
    const opening = this.#shown.size === 0;
    const ids = new Set(messages.map((message) => message.id));
    for (const [id, { node }] of this.#shown) {
      if (ids.has(id)) continue;
      node.remove();
      this.#shown.delete(id);
      if (id === this.#anchor) this.#expecting = true;
    }
    for (const message of messages) {
      const old = this.#shown.get(message.id);
      if (old?.message === message) continue;
      const node = render(message);
      this.#shown.set(message.id, { message, node });
      if (old) {
        this.#replace(old.node, node, message.id);
        continue;
      }
      this.#list.append(node);
      if (opening || this.#expecting) [this.#anchor, this.#pressed, this.#expecting] = [message.id, "", false];
    }
    byId("welcome").hidden = messages.length > 0;
    this.#scroll();
  }

  /** @param {HTMLElement} old @param {HTMLElement} node @param {string} id */
  #replace(old, node, id) {
    const focused = old.contains(document.activeElement) ? document.activeElement?.textContent : undefined;
    old.replaceWith(node);
    [...node.querySelectorAll("button")].find((button) => button.textContent === focused)?.focus({ preventScroll: true });
    if (id === this.#pressed && node.offsetTop < this.#scroller.scrollTop) [this.#anchor, this.#pressed] = [id, ""];
  }

  #scroll() {
    const node = this.#shown.get(this.#anchor)?.node;
    if (node) this.#scroller.scrollTop = node.offsetTop;
  }
}
