// @ts-check
// What could come next in a partly typed command.
/** @import {Choice, Command, Option, Person} from "./types.js" */
import { post, setup } from "./api.js";

/**
 * @typedef {object} Suggestion
 * @property {string} label
 * @property {string} [detail]
 * @property {string} text what the typed text becomes
 * @property {boolean} [attaches] it asks for a file
 *
 * @typedef {{hint: string, items: Suggestion[], preselect?: boolean}} Suggestions
 */

const types = { group: 2, boolean: 5, user: 6, attachment: 11 };

/**
 * Lists subcommands as commands of their own.
 * @param {Command[]} commands
 * @returns {Command[]}
 */
function flatten(commands, prefix = "/") {
  return commands.flatMap(({ name, description, options = [] }) =>
    options.some((option) => option.type <= types.group)
      ? flatten(options, `${prefix}${name} `)
      : [{ name: prefix + name, description, options }]);
}

/** @param {string} typed @param {Person} person @returns {Promise<Suggestions>} */
export async function suggest(typed, person) {
  const text = typed.trimStart();
  const commands = flatten(person.commands);
  const command = commands.find(({ name }) => text.startsWith(name + " "));
  if (!command) {
    const items = commands
      .filter(({ name }) => name.includes(text.startsWith("/") ? text : "/" + text))
      .map(({ name, description }) => ({ label: name, detail: description, text: name + " " }));
    return { hint: items.length ? `Commands for ${person.name}` : "", items, preselect: !items.some(({ label }) => label === text) };
  }

  const { free, option, start } = split(text, command);
  const value = text.slice(start).trim();
  const word = /\S*$/.exec(text)?.[0] ?? "";
  const names = free
    .filter(({ name }) => name.startsWith(word))
    .map((next) => optionSuggestion(next, text.slice(0, text.length - word.length)));
  if (!option) return { hint: `${command.name}: ${command.description}`, items: names };

  const values = (await choices(option, value, text, person)).map((choice) => ({
    label: choice.name,
    text: `${text.slice(0, start)} ${choice.value} `,
  }));
  const hint = `${option.name}: ${option.description}`;
  if (value === word) return { hint, items: values };
  const changes = values.filter((item) => item.text !== text);
  // One letter after a number is likelier a unit than the start of the next option.
  return { hint, items: word.length > 1 ? [...names, ...changes] : [...changes, ...names] };
}

/**
 * Finds the options not yet given, the last one given, and where its value starts.
 * @param {string} text @param {Command} command
 */
function split(text, command) {
  const free = [...(command.options ?? [])];
  let option;
  let start = command.name.length;
  for (const match of text.matchAll(/\s([^\s:]+):/g)) {
    const n = free.findIndex(({ name }) => name === match[1]);
    if (n < 0) continue;
    [option] = free.splice(n, 1);
    start = match.index + match[0].length;
  }
  return { free, option, start };
}

/** @param {Option} option @param {string} before @returns {Suggestion} */
function optionSuggestion({ name, description, required, type }, before) {
  const detail = required ? `${description} (required)` : description;
  return { label: name, detail, text: `${before}${name}: `, attaches: type === types.attachment };
}

/** @param {Option} option @param {string} value @param {string} text @param {Person} person @returns {Promise<Choice[]>} */
async function choices(option, value, text, person) {
  if (option.autocomplete) return (await post(person, "autocomplete", { text })).choices ?? [];
  let names = (option.choices ?? []).map(({ name }) => name);
  if (option.type === types.boolean) names = ["true", "false"];
  if (option.type === types.user) names = setup.people.map(({ name }) => "@" + name);
  return names.filter((name) => name.toLowerCase().includes(value.toLowerCase())).map((name) => ({ name, value: name }));
}
