// ---- The words of errors and warnings ----

import { allHold } from "./context.js";
import { encoder, rank } from "./input.js";
import { LONGEST_QUOTE, tables } from "./tables.js";

/** @import { Reader } from "./input.js" */
/** @import { Attempt } from "./match.js" */
/** @import { Report, Rule } from "./tables.js" */

/** @typedef {{severity: "error" | "warning", code: string, message: string, fix: string | null}} Wording */

/**
 * The start of the text at fault.
 * @typedef {{text: string, isCut: boolean}} Excerpt
 */

export const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const characters = new Map(tables.characters.map((it) => [String.fromCodePoint(it.code), it]));

/** @param {string} character */
function codeOf(character) {
  return character.codePointAt(0) ?? 0;
}

/** @param {string} character */
function isVisible(character) {
  return rank(tables.visible, codeOf(character)) % 2 === 1;
}

/** @param {string} character */
function codePoint(character) {
  return `U+${codeOf(character).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** @param {string} text */
function quote(text) {
  return text.includes("`") ? `'${text}'` : `\`${text}\``;
}

/** @param {string} character */
function shortName(character) {
  if (character === "\n" || character === "\r") return "a line end";
  if (character === " " || character === "\t") return character === " " ? "a space" : "a tab";
  return isVisible(character) ? quote(character) : codePoint(character);
}

/**
 * A character with its code point, and with its Unicode name if the tables have that.
 * @param {string} character
 */
function identify(character) {
  const name = characters.get(character)?.name;
  const code = name ? `${codePoint(character)} ${name}` : codePoint(character);
  return isVisible(character) && character !== " " ? `${quote(character)} (${code})` : code;
}

/**
 * The text with escapes for what cannot be seen, and every line end written alike.
 * @param {string} text
 */
function visibly(text) {
  /** @type {Record<string, string | undefined>} */
  const escapes = { "\n": "\\n", "\t": "\\t", "\0": "\\0" };
  const show = (/** @type {string} */ c) => (isVisible(c) ? c : (escapes[c] ?? `\\u{${codeOf(c).toString(16)}}`));
  return [...text.replace(/\r\n?/g, "\n")].map(show).join("");
}

/**
 * @param {Reader} reader
 * @param {number} start
 * @param {number} end
 * @returns {Excerpt}
 */
function excerptOf(reader, start, end) {
  const isCut = end - start > LONGEST_QUOTE;
  const text = decoder.decode(reader.bytes(start, Math.min(end, start + LONGEST_QUOTE)));
  return { text: isCut ? text.replace(/\ufffd+$/, "") : text, isCut };
}

/** @param {Excerpt} excerpt */
function quoted({ text, isCut }) {
  return quote(visibly(text) + (isCut ? "…" : ""));
}

/**
 * If the text is all characters that look like ASCII: the first, a remark on it, and the text in ASCII.
 * @param {Excerpt} excerpt
 */
function lookAlike({ text, isCut }) {
  const meant = [...text].map((character) => characters.get(character)?.ascii ?? null);
  if (isCut || meant.length === 0 || meant.includes(null)) return null;
  let note = `looks like \`${meant[0]}\` but is not`;
  if (meant[0] === "") note = "is invisible";
  if (meant[0] === " ") note = "looks like a space but is not one";
  return { first: [...text][0], note, fix: meant.join("") };
}

/**
 * What a rule reports of its match from `start` to `end`.
 * @param {Reader} reader
 * @param {Report} report
 * @param {number} start
 * @param {number} end
 * @returns {Wording}
 */
export function wordReport(reader, { isError, atOpener, code, message, fix }, start, end) {
  const severity = isError ? "error" : "warning";
  if (atOpener) return { severity, code, message, fix };
  const excerpt = excerptOf(reader, start, end);
  const filled = message.split("{text}").join(quoted(excerpt));
  const alike = fix === null ? lookAlike(excerpt) : null;
  if (!alike) return { severity, code, message: filled, fix };
  return { severity, code, message: `${filled}: ${identify(alike.first)} ${alike.note}`, fix: alike.fix };
}

/** @param {Excerpt} excerpt */
function unexpected(excerpt) {
  const [first = "\0", second] = excerpt.text;
  if (/^(\n|\r\n?)$/.test(excerpt.text)) return "unexpected line end";
  if (excerpt.text !== "" && second === undefined) return `unexpected character ${identify(first)}`;
  return `unexpected text ${quoted(excerpt)}, starting with ${identify(first)}`;
}

/**
 * For text at which nothing matches. `attempt` is the one at its start.
 * @param {Reader} reader
 * @param {Attempt} attempt
 * @param {string} truths
 * @param {number} start
 * @param {number} end
 * @returns {Wording}
 */
export function wordUnmatched(reader, { stopState, stop }, truths, start, end) {
  const severity = "error";
  const excerpt = excerptOf(reader, start, end);
  const message = unexpected(excerpt);
  const alike = lookAlike(excerpt);
  if (alike) return { severity, code: "look-alike", message: `${message}, which ${alike.note}`, fix: alike.fix };
  const expected = reader.program.expectations.find((it) => it.state === stopState && allHold(it.conditions, truths));
  if (stop === start || !expected?.text) return { severity, code: "unexpected-character", message, fix: null };

  const found = reader.has(stop) ? shortName(String.fromCodePoint(reader.character(stop))) : "the end of input";
  const from = Math.max(start, stop - LONGEST_QUOTE);
  const bytes = reader.bytes(from, stop);
  const read = (from > start ? "…" : "") + visibly(decoder.decode(bytes).replace(/^\ufffd+/, ""));
  const subject = bytes.join() === encoder.encode(excerpt.text).join() ? message : "incomplete token";
  const whole = `${subject}: after ${quote(read)} expected ${expected.text}, but found ${found}`;
  return { severity, code: "incomplete-token", message: whole, fix: null };
}

/**
 * @param {Rule} rule
 * @returns {Wording}
 */
export function wordStall(rule) {
  const message = `the rule at ${rule.place} keeps matching here without taking any text`;
  return { severity: "error", code: "no-progress", message, fix: null };
}

/**
 * For a character that can make code look like part of a comment.
 * @param {number} code
 * @returns {Wording | null}
 */
export function wordBidiControl(code) {
  if ((code < 0x202a || code > 0x202e) && (code < 0x2066 || code > 0x2069)) return null;
  const name = identify(String.fromCodePoint(code));
  const message = `the bidirectional control ${name} changes the order in which text is shown, and can hide code`;
  return { severity: "warning", code: "bidi-control", message, fix: "" };
}
