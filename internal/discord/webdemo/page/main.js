// @ts-check
/** @import {Message, Outcome, Person, Update} from "./types.js" */
/** @import {Handlers} from "./message.js" */
import { post, refusalText, setup } from "./api.js";
import { Channel } from "./channel.js";
import { Composer } from "./composer.js";
import { byId, el } from "./dom.js";
import { showExamples } from "./examples.js";
import { openForm } from "./form.js";
import { refreshRelativeTimes } from "./markdown.js";
import { renderMessage } from "./message.js";

/** @type {Map<string, Message>} */
const messages = new Map();
/** @type {Update["views"]} */
let views = {};
let viewer = setup.people[0];

const channel = new Channel();
const composer = new Composer(() => viewer, (text, files) => act("command", { text }, files));
const seats = setup.people.map((person) => ({
  person,
  /** @type {Set<string>} */
  read: new Set(),
  button: el("button", { onclick: () => become(person) }, person.name),
}));

/** @type {Handlers} */
const handlers = { use: (fields) => act("control", fields), edit: (command) => composer.edit(command) };

/**
 * @param {"command" | "control"} action
 * @param {Record<string, string>} fields
 * @param {File[]} [files]
 * @returns {Promise<Outcome>}
 */
async function act(action, fields, files) {
  const person = viewer;
  channel.expect(fields.message);
  const outcome = await post(person, action, fields, files);
  byId("refusal").textContent = refusalText(outcome);
  if (outcome.form) {
    openForm(outcome.form, (values) => {
      channel.expect(fields.message);
      return post(person, "form", values);
    });
  }
  return outcome;
}

/** @param {Person} person */
function become(person) {
  viewer = person;
  byId("refusal").textContent = "";
  channel.clear();
  draw();
}

function draw() {
  const visible = (views[viewer.id] ?? []).flatMap((id) => messages.get(id) ?? []);
  channel.show(visible, (message) => renderMessage(message, viewer, handlers));
  for (const { person, read, button } of seats) {
    const ids = views[person.id] ?? [];
    if (person === viewer) ids.forEach((id) => read.add(id));
    const unread = ids.some((id) => !read.has(id));
    button.ariaPressed = String(person === viewer);
    button.ariaLabel = unread ? `${person.name}, new messages` : null;
    button.classList.toggle("unread", unread);
  }
}

byId("switch").append(...seats.map(({ button }) => button));
become(viewer);
showExamples(async ({ sender, command }, files) => {
  const suited = setup.people.find(({ role }) => role === sender);
  if (suited && viewer.role !== sender) become(suited);
  if (!(await composer.send(command, files))) composer.edit(command);
});
setInterval(refreshRelativeTimes, 1000);

const events = new EventSource("api/events");
events.onerror = () => (byId("offline").hidden = false);
events.onmessage = ({ data }) => {
  /** @type {Update} */
  const update = JSON.parse(data);
  if (!(viewer.id in update.views)) return location.reload(); // a new demo on the same port
  byId("offline").hidden = true;
  for (const message of update.changed ?? []) messages.set(message.id, message);
  views = update.views;
  draw();
};
