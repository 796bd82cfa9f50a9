// @ts-check
/** @import {Attachment, Component, Embed, Message, Person} from "./types.js" */
import { fileLink } from "./api.js";
import { el, showDialog } from "./dom.js";
import { markdown, timestamp } from "./markdown.js";

/**
 * @typedef {object} Handlers
 * @property {(fields: {message: string, control: string, value?: string}) => void} use a button or a select
 * @property {(command: string) => void} edit
 */

const buttonType = 2;
const buttonStyles = ["", "primary", "", "success", "danger"];

/** @param {Message} message @param {Person} viewer @param {Handlers} handlers */
export function renderMessage(message, viewer, handlers) {
  return el("article", { className: message.private ? "message private" : "message" },
    cause(message, handlers),
    el("div", { className: "author" },
      el("img", { src: "icon.svg", alt: "" }), el("b", {}, "mechbot"), timestamp(new Date(message.timestamp), "t")),
    message.thinking && el("p", { className: "thinking" }, "mechbot is thinking…"),
    prose(message.content),
    ...(message.attachments ?? []).map((file) => attachment(file, viewer)),
    ...(message.embeds ?? []).map((content) => embed(content, message.files ?? [], viewer)),
    ...(message.components ?? []).map((row) =>
      el("div", { className: "controls" }, ...row.components.map((component) => control(component, message.id, handlers)))),
    message.private && el("p", { className: "only-you" }, "Only you can see this"));
}

/** @param {Message} message @param {Handlers} handlers */
function cause({ cause }, handlers) {
  if (!cause) return undefined;
  const { user, command, control } = cause;
  if (!command) return el("div", { className: "cause" }, el("span", {}, el("b", {}, user), " pressed ", control));
  return el("div", { className: "cause" },
    el("span", { title: command }, el("b", {}, user), " used ", command),
    el("button", { title: "Put this command back in the box", onclick: () => handlers.edit(command) }, "Edit"));
}

/** @param {string | undefined} text */
const prose = (text) => text && el("div", { className: "prose" }, ...markdown(text));

/** @param {Embed} content @param {Attachment[]} files @param {Person} viewer */
function embed(content, files, viewer) {
  const image = files.find((file) => file.url === content.image?.url);
  const box = el("div", { className: "embed" },
    content.title && el("h3", {}, ...markdown(content.title)),
    prose(content.description),
    ...(content.fields ?? []).map(({ name, value }) => el("div", {}, el("b", {}, ...markdown(name)), prose(value))),
    image && picture(image, viewer),
    content.footer && el("small", {}, content.footer.text));
  if (content.color) box.style.borderLeftColor = "#" + content.color.toString(16).padStart(6, "0");
  return box;
}

/** @param {Attachment} file @param {Person} viewer */
function attachment(file, viewer) {
  if (file.content_type?.startsWith("image/")) return picture(file, viewer);
  return el("a", { className: "file", href: fileLink(viewer, file), download: file.filename },
    file.filename, el("small", {}, `Download, ${Math.ceil(file.size / 1024)} KiB`));
}

/** @param {Attachment} file @param {Person} viewer */
function picture(file, viewer) {
  const source = { src: fileLink(viewer, file), alt: file.description ?? file.filename };
  const enlarge = () => {
    const dialog = el("dialog", { className: "enlarged", ariaLabel: file.filename, onclick: () => dialog.close() },
      el("button", {}, "Close"), el("img", source), el("p", {}, source.alt));
    showDialog(dialog);
  };
  return el("button", { className: "picture", title: "Enlarge", onclick: enlarge }, el("img", source));
}

/** @param {Component} component @param {string} message @param {Handlers} handlers */
function control(component, message, handlers) {
  const { disabled = false, label, placeholder = "Choose", options = [], style = 0 } = component;
  const fields = { message, control: component.custom_id };
  if (component.type === buttonType) {
    return el("button", { className: buttonStyles[style] ?? "", disabled, onclick: () => handlers.use(fields) }, label);
  }
  const select = el("select", { disabled, ariaLabel: placeholder },
    el("option", { value: "", hidden: true }, placeholder),
    ...options.map((option) =>
      el("option", { value: option.value, title: option.description ?? "", defaultSelected: option.default ?? false }, option.label)));
  const resting = select.value;
  select.onchange = () => {
    handlers.use({ ...fields, value: select.value });
    select.value = resting;
  };
  return select;
}
