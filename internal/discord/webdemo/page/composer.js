// @ts-check
/** @import {Outcome, Person} from "./types.js" */
/** @import {Suggestion} from "./suggest.js" */
import { byId, el } from "./dom.js";
import { Popup } from "./popup.js";
import { suggest } from "./suggest.js";

/** The command box, with its files. */
export class Composer {
  #box = /** @type {HTMLTextAreaElement} */ (byId("command"));
  #chooser = /** @type {HTMLInputElement} */ (byId("chooser"));
  #popup = new Popup(this.#box, (item) => this.#accept(item));
  /** @type {File[]} */
  #files = [];
  /** The files that went with each command, latest last. @type {Map<string, File[]>} */
  #history = new Map();
  /** Counts edits, so that late suggestions are dropped. */
  #edits = 0;
  #sending = false;
  #person;
  #deliver;

  /** @param {() => Person} person @param {(text: string, files: File[]) => Promise<Outcome>} deliver */
  constructor(person, deliver) {
    this.#person = person;
    this.#deliver = deliver;
    this.#box.oninput = this.#box.onclick = () => this.#suggest();
    this.#box.onblur = () => this.#dismiss();
    this.#box.onkeydown = (event) => this.#press(event);
    byId("composer").onsubmit = (event) => {
      event.preventDefault();
      this.#submit();
    };
    byId("attach").onclick = () => this.#chooser.click();
    this.#chooser.onchange = () => {
      this.#attach(this.#chooser.files);
      this.#chooser.value = "";
    };
    this.#box.onpaste = (event) => {
      if (!event.clipboardData?.getData("text")) this.#attach(event.clipboardData?.files);
    };
    document.ondragover = document.ondrop = (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop") this.#attach(event.dataTransfer.files);
    };
  }

  /** Sends a command, and reports whether it went. @param {string} text @param {File[]} files */
  async send(text, files) {
    this.#history.delete(text);
    this.#history.set(text, files);
    return !(await this.#deliver(text, files)).refusal;
  }

  /** Puts a command in the box, with the files that it was last sent with. @param {string} text */
  edit(text) {
    this.#setFiles(this.#history.get(text) ?? []);
    this.#setText(text);
    this.#box.focus();
  }

  async #submit() {
    const typed = this.#box.value;
    if (this.#sending || !typed.trim()) return;
    this.#dismiss();
    this.#sending = true;
    const sent = await this.send(typed.trim(), this.#files);
    this.#sending = false;
    if (!sent) return;
    this.#setFiles([]);
    if (this.#box.value === typed) this.#setText("");
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.isComposing || event.shiftKey) return;
    if (this.#popup.press(event.key)) event.preventDefault();
    else if (event.key === "Escape") this.#dismiss();
    else if (event.key === "Enter") {
      event.preventDefault();
      this.#submit();
    } else if (event.key === "ArrowUp" && !this.#box.value) {
      event.preventDefault();
      this.edit([...this.#history.keys()].at(-1) ?? "");
    }
  }

  async #suggest() {
    this.#fit();
    this.#popup.disarm();
    const edit = ++this.#edits;
    if (this.#box.selectionStart < this.#box.value.length) return this.#popup.hide();
    const suggestions = await suggest(this.#box.value, this.#person());
    if (edit === this.#edits) this.#popup.show(suggestions);
  }

  #dismiss() {
    this.#edits++;
    this.#popup.hide();
  }

  /** @param {Suggestion} item */
  #accept(item) {
    this.#setText(item.text);
    if (item.attaches) this.#chooser.click();
    this.#suggest();
  }

  /** @param {FileList | null | undefined} list */
  #attach(list) {
    const added = [...(list ?? [])];
    if (added.length === 0) return;
    this.#setFiles([...this.#files.filter((old) => !added.some(({ name }) => name === old.name)), ...added]);
    if (/:\s*$/.test(this.#box.value)) this.#setText(`${this.#box.value.trimEnd()} ${added[0].name} `);
    this.#box.focus();
  }

  /** @param {File[]} files */
  #setFiles(files) {
    this.#files = files;
    byId("uploads").replaceChildren(...files.map((file) => {
      const onclick = () => this.#setFiles(files.filter((other) => other !== file));
      return el("button", { type: "button", ariaLabel: `Remove ${file.name}`, onclick }, file.name, " ×");
    }));
  }

  /** @param {string} text */
  #setText(text) {
    this.#box.value = text;
    this.#fit();
  }

  #fit() {
    this.#box.style.height = "";
    if (this.#box.value) this.#box.style.height = `${this.#box.scrollHeight}px`;
  }
}
