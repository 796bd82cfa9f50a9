// @ts-check
/** @import {Attachment, Outcome, Person, Setup} from "./types.js" */

/** @type {Setup} */
export const setup = await (await fetch("api/setup")).json();

/**
 * Does something as a person. Any failure comes back as a refusal.
 * @param {Person} person
 * @param {"command" | "autocomplete" | "control" | "form"} action
 * @param {Record<string, string>} fields
 * @param {File[]} files
 * @returns {Promise<Outcome>}
 */
export async function post(person, action, fields, files = []) {
  if (files.reduce((sum, file) => sum + file.size, 0) > setup.maxUpload) {
    return { refusal: `files may add up to ${setup.maxUpload / 2 ** 20} MiB` };
  }
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  for (const file of files) body.append("file", file);
  try {
    const response = await fetch(`api/people/${person.id}/${action}`, { method: "POST", body });
    return response.ok ? await response.json() : { refusal: await response.text() };
  } catch {
    return { refusal: files.length ? "a file changed after it was attached, or the demo has stopped" : "the demo has stopped" };
  }
}

/** @param {Person} person @param {Attachment} file */
export const fileLink = (person, file) => `api/people/${person.id}/files/${file.id}`;

/** @param {Attachment} file */
export const sampleLink = (file) => `api/samples/${encodeURIComponent(file.filename)}`;

/** @param {Outcome} outcome */
export const refusalText = ({ refusal }) => (refusal ? `Not sent: ${refusal}` : "");
