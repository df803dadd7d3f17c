// The calculator in JavaScript, by recursive descent. With `tsc --checkJs`, a misspelt token name is an error.

import { readFileSync } from "node:fs";
import process from "node:process";
import { Scanner } from "./scanner.mjs";

/** @import { Name, Span, Token } from "./scanner.mjs" */

const scanner = new Scanner(readFileSync(process.argv[2] ?? 0, "utf8"));
/** @type {Map<string, number>} */
const values = new Map();

/**
 * @param {Span} place
 * @param {string} message
 * @returns {never}
 */
function fail(place, message) {
  process.stderr.write(`${place.row}:${place.column}: error: ${message}\n`);
  process.exit(1);
}

/**
 * Takes the next token if it has this name.
 * @param {Name} name
 */
function accept(name) {
  const token = scanner.peek();
  if (token.error) fail(token.error, token.error.message);
  return token.name === name ? scanner.next() : null;
}

/**
 * @param {Name} name
 * @returns {Token}
 */
function expect(name) {
  return accept(name) ?? fail(scanner.peek(), `expected ${name}, but found ${scanner.peek().name}`);
}

/** @returns {number} */
function sum() {
  let value = product();
  for (;;) {
    if (accept("'+'")) value += product();
    else if (accept("'-'")) value -= product();
    else return value;
  }
}

function product() {
  let value = power();
  for (;;) {
    if (accept("'*'")) value *= power();
    else if (accept("'/'")) value /= power();
    else return value;
  }
}

/** @returns {number} */
function power() {
  if (accept("'-'")) return -power();
  const base = operand();
  return accept("'^'") ? base ** power() : base;
}

function operand() {
  const name = accept("NAME");
  if (name) return values.get(name.text) ?? fail(name, "this name has no value");
  if (accept("'('")) {
    const value = sum();
    expect("')'");
    return value;
  }
  const number = expect("NUMBER");
  return typeof number.value === "number" ? number.value : fail(number, "this constant is too large");
}

function line() {
  if (accept("LET")) {
    const name = expect("NAME");
    expect("'='");
    values.set(name.text, sum());
  } else if (accept("PRINT")) {
    const items = [];
    do items.push(accept("STRING")?.value ?? Number(sum().toPrecision(10)));
    while (accept("','"));
    process.stdout.write(`${items.join("")}\n`);
  }
}

do line();
while (accept("NEWLINE"));
expect("END_OF_INPUT");
