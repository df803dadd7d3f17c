// ---- The values of constants. Where one cannot be had exactly there is none, or it is too large. ----

import { encoder } from "./input.js";
import { digitOf } from "./match.js";
import { VALUE_BYTES } from "./tables.js";

/** @import { Form } from "./tables.js" */

export const TOO_LARGE = Symbol("too large");

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/;
const HEXADECIMAL = /^(-?)(?:0x)?([\da-f]*)\.?([\da-f]*)(?:p([-+]?\d+))?$/;
const ESCAPE =
  /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u\{([\da-fA-F]{1,8})\}|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|(\r\n|[^]?))/gu;
const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/**
 * @param {string} text
 * @param {number} radix
 */
export function integerOf(text, radix) {
  const digits = [];
  for (let at = 0; at < text.length; at++) {
    const digit = digitOf(text.charCodeAt(at));
    if (digit < radix) digits.push(digit);
  }
  if (digits.length === 0) return null;
  const isNegative = text[0] === "-";
  const rounded = digits.reduce((number, digit) => number * radix + digit, 0);
  if (Number.isSafeInteger(rounded)) return isNegative ? 0 - rounded : rounded;
  if (rounded > 2 ** 128) return TOO_LARGE;
  const exact = digits.reduce((number, digit) => number * BigInt(radix) + BigInt(isNegative ? -digit : digit), 0n);
  return BigInt.asIntN(128, exact) === exact ? exact : TOO_LARGE;
}

/**
 * @param {string} text
 * @param {number} radix
 */
export function realOf(text, radix) {
  const plain = text.replace(/[_']/g, "").toLowerCase();
  if (radix !== 16 && /^[-+]?(inf|infinity|nan)$/.test(plain)) return Number(plain.replace(/inf.*/, "Infinity"));
  const number = radix === 16 ? hexadecimalOf(plain) : DECIMAL.test(plain) ? Number(plain) : null;
  return number === null || Number.isFinite(number) ? number : TOO_LARGE;
}

/** @param {string} text */
function hexadecimalOf(text) {
  const [, sign, whole = "", fraction = "", power = "0"] = HEXADECIMAL.exec(text) ?? [];
  const digits = whole + fraction;
  if (digits === "" || digits.replace(/^0+/, "").length > 32) return null;
  const mantissa = Number(BigInt(`0x${digits}`));
  const exponent = Math.max(-2000, Math.min(Number(power) - 4 * fraction.length, 2000));
  const half = Math.trunc(exponent / 2);
  const number = mantissa * 2 ** half * 2 ** (exponent - half);
  // Below the normal range, a long mantissa would be rounded twice.
  if (number > 0 && number < 2 ** -1022 && mantissa >= 2 ** 53) return null;
  return sign ? -number : number;
}

/** A string that is being decoded. */
export class Decoding {
  /**
   * Texts, and bytes that are not ASCII.
   * @type {(string | number)[]}
   */
  #parts = [];
  /** The first half of a surrogate pair, or 0. */
  #high = 0;
  #hasFailed = false;

  /**
   * Adds one piece.
   * @param {Form | null} form
   * @param {string} text
   */
  add(form, text) {
    if (form?.type === "literal") this.#text(form.literal);
    else if (form?.type === "text") this.#verbatim(text);
    else if (form?.type === "escaped") this.#escaped(text);
    else if (form?.type === "char") this.#character(integerOf(text, form.radix));
    else if (form?.type === "byte") this.#byte(integerOf(text, form.radix));
    else this.#hasFailed = true;
  }

  finish() {
    if (this.#hasFailed) return null;
    const parts = this.#parts;
    const text = parts.every((part) => typeof part === "string") ? parts.join("") : null;
    if (text !== null && 3 * text.length <= VALUE_BYTES) return this.#high ? null : text;
    const bytes = Uint8Array.from(
      parts.flatMap((part) => (typeof part === "string" ? [...encoder.encode(part)] : part)),
    );
    if (bytes.length > VALUE_BYTES) return TOO_LARGE;
    if (this.#high) return null;
    try {
      return strictDecoder.decode(bytes);
    } catch {
      return bytes;
    }
  }

  /** @param {string | number} part */
  #text(part) {
    if (part === "") return;
    if (this.#high) this.#hasFailed = true;
    this.#parts.push(part);
  }

  /** @param {string} text */
  #verbatim(text) {
    this.#text(text.replace(/\r\n?/g, "\n"));
  }

  /** @param {unknown} code */
  #byte(code) {
    if (typeof code !== "number" || code < 0 || code > 0xff) this.#hasFailed = true;
    else this.#text(code < 0x80 ? String.fromCharCode(code) : code);
  }

  /** @param {unknown} code */
  #character(code) {
    const high = this.#high;
    this.#high = 0;
    if (typeof code !== "number" || code < 0 || code > 0x10ffff || (code >> 10 === 0x37) !== (high !== 0)) {
      this.#hasFailed = true;
    } else if (code >> 10 === 0x36) {
      this.#high = code;
    } else {
      this.#text(high ? String.fromCharCode(high, code) : String.fromCodePoint(code));
    }
  }

  /** @param {string} text */
  #escaped(text) {
    let done = 0;
    for (const escape of text.matchAll(ESCAPE)) {
      const [whole, octal, byte, braced, short, long, other] = escape;
      this.#verbatim(text.slice(done, escape.index));
      done = escape.index + whole.length;
      if (octal || byte) this.#byte(octal ? parseInt(octal, 8) : parseInt(byte, 16));
      else if (other === undefined) this.#character(parseInt(braced ?? short ?? long, 16));
      else if (["", "x", "u", "U"].includes(other)) this.#hasFailed = true;
      else if (!/^[\r\n]/.test(other)) this.#text("\x07\b\t\n\v\f\r\x1b"["abtnvfre".indexOf(other)] ?? other);
    }
    this.#verbatim(text.slice(done));
  }
}
