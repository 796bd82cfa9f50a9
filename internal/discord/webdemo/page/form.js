// @ts-check
/** @import {Form, Outcome} from "./types.js" */
import { refusalText } from "./api.js";
import { el, showDialog } from "./dom.js";

const paragraphStyle = 2;

/**
 * Opens one of the bot's forms. It stays open, with its text, until it is sent or cancelled.
 * @param {Form} form
 * @param {(fields: Record<string, string>) => Promise<Outcome>} send
 */
export function openForm(form, send) {
  const inputs = form.inputs.map((input) =>
    el(input.style === paragraphStyle ? "textarea" : "input", {
      name: "input:" + input.custom_id,
      value: input.value ?? "",
      placeholder: input.placeholder ?? "",
      required: input.required ?? true,
      maxLength: input.max_length ?? 4000,
      autocomplete: "off",
    }));
  const alert = el("p", { className: "alert", role: "alert" });
  const submit = el("button", { className: "primary" }, "Submit");

  /** @param {Event} event */
  async function onsubmit(event) {
    event.preventDefault();
    submit.disabled = true;
    const outcome = await send({ form: form.id, ...Object.fromEntries(inputs.map(({ name, value }) => [name, value])) });
    submit.disabled = false;
    alert.textContent = refusalText(outcome);
    if (!outcome.refusal) dialog.close();
  }

  /** @type {HTMLDialogElement} */
  const dialog = el("dialog", { className: "form", ariaLabel: form.title },
    el("form", { onsubmit },
      el("h2", {}, form.title),
      ...inputs.map((input, n) => el("label", {}, form.inputs[n].label, input)),
      alert,
      el("div", { className: "controls" }, el("button", { type: "button", onclick: () => dialog.close() }, "Cancel"), submit)));
  showDialog(dialog);
}
