// @ts-check
/** @import {Example} from "./types.js" */
import { sampleLink, setup } from "./api.js";
import { byId, el } from "./dom.js";

/** Fills the side list and the empty channel. @param {(example: Example, files: File[]) => void} send */
export function showExamples(send) {
  const toggle = byId("show-examples");
  toggle.onclick = () => (toggle.ariaExpanded = String(toggle.ariaExpanded !== "true"));

  /** @param {Example} example */
  function card(example) {
    const { title, note, sender, command, file } = example;
    async function onclick() {
      toggle.ariaExpanded = "false";
      send(example, file ? [new File([await (await fetch(sampleLink(file))).blob()], file.filename)] : []);
    }
    return el("button", { className: "example", title: command, onclick },
      el("b", {}, title), el("span", { className: `sender ${sender}` }, "as " + sender), note && el("small", {}, note));
  }

  /** @param {Example} example */
  const sample = ({ file }) => file && el("a", { href: sampleLink(file), download: file.filename }, "Download ", file.filename);

  byId("starters").append(...setup.groups[0].examples.map(card));
  byId("examples").append(...setup.groups.map(({ title, examples }, n) =>
    el("details", { open: n === 0 }, el("summary", {}, title), ...examples.flatMap((example) => [card(example), sample(example)]))));
}
