// @ts-check
// The part of Discord's markdown that the bot writes.
import { setup } from "./api.js";
import { el } from "./dom.js";

const blocks = /(?<!\\)```\n?(?<code>[^]*?)\n?```\n?|^(?<level>#{1,3}) (?<heading>.*)\n?|^-# (?<small>.*)|(?<quote>(?:^> .*\n?)+)/gm;
const spans = /\\(?<escaped>[^\p{L}\p{N}\s])|`(?<code>[^`]+)`|\*\*(?<bold>(?:\\[^]|[^\\])+?)\*\*|<(?<sigil>@&|@|#)(?<id>\d+)>|<t:(?<seconds>\d{1,12})(?::(?<style>[tTdDfFR]))?>/gu;

/** @param {string} text */
export function markdown(text) {
  return replace(text, blocks, inline, ({ code, level, heading, small, quote }) => {
    if (code !== undefined) return el("pre", {}, code);
    if (small !== undefined) return el("small", {}, ...inline(small));
    if (level) return el(level.length < 3 ? "h2" : "h3", {}, ...inline(heading));
    return el("blockquote", {}, ...inline(quote.replace(/^> /gm, "").trimEnd()));
  });
}

/** @param {string} text @returns {(Node | string)[]} */
function inline(text) {
  return replace(text, spans, (plain) => [plain], ({ escaped, code, bold, sigil, id, seconds, style }) => {
    if (escaped) return escaped;
    if (code) return el("code", {}, code);
    if (bold) return el("strong", {}, ...inline(bold));
    if (sigil) return el("span", { className: "mention" }, mention(sigil, id));
    return timestamp(new Date(Number(seconds) * 1000), style ?? "f");
  });
}

/**
 * @param {string} text
 * @param {RegExp} pattern
 * @param {(text: string) => (Node | string)[]} between
 * @param {(groups: Record<string, string>) => Node | string} matched
 */
function replace(text, pattern, between, matched) {
  const nodes = [];
  let end = 0;
  for (const match of text.matchAll(pattern)) {
    nodes.push(...between(text.slice(end, match.index)), matched(match.groups ?? {}));
    end = match.index + match[0].length;
  }
  return [...nodes, ...between(text.slice(end))];
}

/** @param {string} sigil @param {string} id */
function mention(sigil, id) {
  if (sigil === "#") return "#channel";
  if (sigil === "@&") return "@role";
  return "@" + (setup.people.find((person) => person.id === id)?.name ?? "unknown-user");
}

/** @type {Record<string, Intl.DateTimeFormatOptions>} */
const timeStyles = {
  t: { timeStyle: "short" },
  T: { timeStyle: "medium" },
  d: { dateStyle: "short" },
  D: { dateStyle: "long" },
  f: { dateStyle: "long", timeStyle: "short" },
  F: { dateStyle: "full", timeStyle: "short" },
};

/** @param {Date} date @param {string} style one of Discord's letters */
export function timestamp(date, style) {
  const dateTime = date.toISOString();
  if (style === "R") return el("time", { dateTime, className: "relative", ariaLive: "off" }, fromNow(date));
  return el("time", { dateTime }, date.toLocaleString(undefined, timeStyles[style]));
}

/** @param {Date} date */
function fromNow(date) {
  const seconds = (date.getTime() - Date.now()) / 1000;
  /** @type {[Intl.RelativeTimeFormatUnit, number][]} */
  const units = [["day", 86400], ["hour", 3600], ["minute", 60]];
  const [unit, length] = units.find(([, length]) => Math.abs(seconds) >= length) ?? ["second", 1];
  return new Intl.RelativeTimeFormat("en").format(Math.round(seconds / length), unit);
}

export function refreshRelativeTimes() {
  for (const time of document.querySelectorAll("time")) {
    if (time.className === "relative") time.textContent = fromNow(new Date(time.dateTime));
  }
}
