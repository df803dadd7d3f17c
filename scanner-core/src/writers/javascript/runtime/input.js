// ---- Reading the text as classes of symbols ----
//
// The scanner reads UTF-8, as the grammar's other scanners do. An *offset* counts bytes of that, and an *index*
// counts the units of the JavaScript string.

/** @import { Span } from "./interface.js" */
/** @import { Program } from "./tables.js" */

/**
 * The index is `offset - skew`, and the column `offset - margin + 1`.
 * @typedef {{offset: number, skew: number, row: number, margin: number}} Place
 */

export const LF = 10;
export const CR = 13;
/** How much is encoded at a time. It starts small, since an editor may want only a few lines. */
const FIRST_BLOCK = 2048;
const LARGEST_BLOCK = 65536;

export const encoder = new TextEncoder();

/** @param {number} byte */
export function isContinuation(byte) {
  return (byte & 0xc0) === 0x80;
}

/**
 * How many of the sorted `numbers` are at most `number`.
 * @param {number[]} numbers
 * @param {number} number
 */
export function rank(numbers, number) {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= number) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The part of the text that is at hand: its bytes from the offset `base` to `end`, and then a 0. */
export class Input {
  bytes = new Uint8Array(1);
  /** The offset from which bytes are still needed. */
  keep = 0;
  /** The end of what has been asked for. */
  reach = 0;
  #block = FIRST_BLOCK;
  #index;

  /**
   * @param {string} text
   * @param {number} index where to start encoding
   * @param {number} offset that of `index`
   */
  constructor(text, index, offset) {
    this.text = text;
    this.#index = index;
    this.base = offset;
    this.end = offset;
  }

  /**
   * Whether there is a byte at `offset`. This may move the others.
   * @param {number} offset
   */
  has(offset) {
    if (offset >= this.reach) this.reach = offset + 1;
    while (offset >= this.end && this.#index < this.text.length) this.#fill();
    return offset < this.end;
  }

  #fill() {
    // The byte before tells whether an LF is the second half of a line end.
    const from = Math.max(this.keep - 1, this.base);
    const kept = this.bytes.subarray(from - this.base, this.end - this.base);
    let until = Math.min(this.#index + Math.max(this.#block, kept.length), this.text.length);
    if ((this.text.codePointAt(until - 1) ?? 0) > 0xffff) until++;
    const room = kept.length + 3 * (until - this.#index) + 1;
    if (this.bytes.length < room) this.bytes = new Uint8Array(room + FIRST_BLOCK);
    this.bytes.set(kept);
    this.end += encoder.encodeInto(this.text.slice(this.#index, until), this.bytes.subarray(kept.length)).written;
    this.base = from;
    this.bytes[this.end - from] = 0;
    this.#index = until;
    this.#block = Math.min(4 * this.#block, LARGEST_BLOCK);
  }

  /**
   * The place at `end`. LF, CRLF and CR each end a row.
   * @param {Place} place
   * @param {number} end
   * @returns {Place}
   */
  advance({ offset, skew, row, margin }, end) {
    const { bytes, base } = this;
    for (; offset < end; offset++) {
      const byte = bytes[offset - base];
      if (byte === LF || byte === CR) {
        if (byte === CR || offset === 0 || bytes[offset - base - 1] !== CR) row++;
        margin = offset + 1;
      } else if (isContinuation(byte)) {
        skew++;
        margin++;
      } else if (byte >= 0xf0) {
        skew--;
      }
    }
    return { offset, skew, row, margin };
  }
}

/**
 * @param {Place} place
 * @returns {Place}
 */
export function copyOf({ offset, skew, row, margin }) {
  return { offset, skew, row, margin };
}

/**
 * @param {Place} from
 * @param {Place} to
 * @returns {Span}
 */
export function spanBetween(from, to) {
  const column = from.offset - from.margin + 1;
  return { start: from.offset - from.skew, end: to.offset - to.skew, row: from.row, column };
}

/** The input as one program sees it: as symbols of its alphabet, up to a limit. */
export class Reader {
  /** The end of the symbol that was read last. */
  after = 0;

  /**
   * @param {Input} input
   * @param {Program} program
   * @param {number} limit
   */
  constructor(input, program, limit) {
    this.input = input;
    this.program = program;
    this.limit = limit;
  }

  /** @param {number} at */
  has(at) {
    return at < this.limit && this.input.has(at);
  }

  /**
   * The byte at `at`, or -1.
   * @param {number} at
   */
  byte(at) {
    return this.has(at) ? this.input.bytes[at - this.input.base] : -1;
  }

  /**
   * The bytes from `start` to `end`, which must have been read. They last until more is read.
   * @param {number} start
   * @param {number} end
   */
  bytes(start, end) {
    return this.input.bytes.subarray(start - this.input.base, end - this.input.base);
  }

  /**
   * Reads the character at `at`. From its middle, one byte reads as U+FFFD.
   * @param {number} at
   */
  character(at) {
    const lead = this.byte(at);
    this.after = at + (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
    if (lead < 0xc0) return lead < 0x80 ? lead : 0xfffd;
    let code = lead & (0x7f >> (this.after - at));
    while (++at < this.after) code = (code << 6) | (this.byte(at) & 0x3f);
    return code;
  }

  /**
   * Reads the symbol at `at`, and gives its class. The end of input is a symbol one byte wide.
   * @param {number} at
   */
  read(at) {
    const { automaton } = this.program;
    let code = this.byte(at);
    this.after = at + 1;
    if (code < 0) return automaton.classCount - 1;
    if (code >= 0x80 && !automaton.readsBytes) code = this.character(at);
    else if (code === CR && automaton.joinsLineEnds && this.byte(at + 1) === LF) this.after++;
    return code < 256 ? automaton.lowClasses[code] : automaton.stretchClasses[rank(automaton.stretchFirsts, code) - 1];
  }

  /** @param {number} at */
  stepForward(at) {
    this.read(at);
    return this.after;
  }

  /**
   * The start of the symbol that ends at `end`, which is after `floor`.
   * @param {number} end
   * @param {number} floor
   */
  stepBack(end, floor) {
    for (let width = Math.min(4, end - floor); width > 1; width--) {
      if (this.stepForward(end - width) === end) return end - width;
    }
    return end - 1;
  }

  /**
   * Whether `at` is inside neither a character nor a CRLF.
   * @param {number} at
   */
  canEndAt(at) {
    const byte = this.byte(at);
    return at === 0 || (!isContinuation(byte) && (byte !== LF || this.byte(at - 1) !== CR));
  }

  /**
   * Whether `^` holds after the symbol that ends at `end`.
   * @param {number} end
   */
  startsLine(end) {
    if (!this.program.hasAnchors) return false;
    const last = this.byte(end - 1);
    return last === LF || (last === CR && this.program.automaton.joinsLineEnds);
  }
}
