// @ts-check
// The JSON that the server sends. Only a type checker reads this file.

/**
 * @typedef {{people: Person[], groups: Group[], maxUpload: number}} Setup
 * @typedef {{id: string, name: string, role: string, commands: Command[]}} Person
 * @typedef {{title: string, examples: Example[]}} Group
 * @typedef {{title: string, note: string, sender: string, command: string, file?: Attachment}} Example
 *
 * @typedef {{name: string, description: string, options?: Option[]}} Command
 * @typedef {Command & {type: number, required?: boolean, autocomplete?: boolean, choices?: Choice[]}} Option
 * @typedef {{name: string, value: string | number}} Choice
 *
 * @typedef {{refusal?: string, choices?: Choice[], form?: Form}} Outcome
 * @typedef {{id: string, title: string, inputs: Component[]}} Form
 * @typedef {{changed?: Message[], views: Record<string, string[]>}} Update
 *
 * @typedef {object} Message
 * @property {string} id
 * @property {string} timestamp
 * @property {string} content
 * @property {Embed[] | null} embeds
 * @property {{components: Component[]}[] | null} components
 * @property {Attachment[] | null} attachments the files that no embed shows
 * @property {Attachment[] | null} files
 * @property {{user: string, command: string, control: string}} [cause]
 * @property {boolean} private
 * @property {boolean} thinking
 *
 * @typedef {{id: string, filename: string, description?: string, content_type?: string, size: number, url: string}} Attachment
 *
 * @typedef {object} Embed
 * @property {string} [title]
 * @property {string} [description]
 * @property {number} [color]
 * @property {{name: string, value: string}[]} [fields]
 * @property {{text: string}} [footer]
 * @property {{url: string}} [image]
 *
 * @typedef {object} Component
 * @property {number} type
 * @property {string} custom_id
 * @property {string} [label]
 * @property {number} [style]
 * @property {boolean} [disabled]
 * @property {string} [placeholder]
 * @property {{label: string, value: string, description?: string, default?: boolean}[]} [options]
 * @property {string} [value]
 * @property {boolean} [required]
 * @property {number} [max_length]
 */

export {};
