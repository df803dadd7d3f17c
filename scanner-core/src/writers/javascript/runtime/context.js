// ---- Modes, variables and measures ----

import { MEASURED, QUEUE } from "./tables.js";

/** @import { Span } from "./interface.js" */
/** @import { Place } from "./input.js" */
/** @import { Comparison, Effect, Operand, Program, Rule } from "./tables.js" */

/**
 * A mode that is open, or waiting in line, with the token that entered it.
 * @typedef {{mode: number, delimiter: string | null, opener: Span | null}} Frame
 */

/**
 * What `pop` returns to, with the variables as they were.
 * @typedef {{frame: Frame, variables: readonly number[], depth: number, below: Stack | null}} Stack
 */

/**
 * All that a scan carries from one match to the next. But for the place, its parts are replaced and never changed,
 * so a shallow copy saves them.
 * @typedef {object} Context
 * @property {Place} place
 * @property {boolean} atLineStart
 * @property {Frame} frame
 * @property {Stack | null} stack
 * @property {readonly Frame[]} queue
 * @property {readonly number[]} variables one that is missing is 0
 * @property {string} truths a 0 or a 1 for each condition; one that is missing holds
 * @property {string | null} language what was last marked as one
 * @property {number} stalls matches in a row that took no text and closed nothing
 * @property {{rule: Rule, offset: number, span: Span} | null} lastReport
 * @property {boolean} isFinished
 */

/**
 * What effects and tests need to know of a match.
 * @typedef {{span: Span | null, delimiter: string | null, length: number, value: number}} Facts
 */

/** @type {Facts} */
export const NO_FACTS = { span: null, delimiter: null, length: 0, value: 0 };
export const LARGEST = 2 ** 31 - 1;

/** @param {number} number */
export function saturate(number) {
  return Math.max(-LARGEST - 1, Math.min(number, LARGEST)) | 0;
}

/**
 * @param {Program} program
 * @param {Frame} frame
 * @param {Place} place
 */
export function firstContext(program, frame, place) {
  /** @type {Context} */
  const context = {
    place,
    atLineStart: program.hasAnchors,
    frame,
    stack: null,
    queue: [],
    variables: [],
    truths: "",
    language: null,
    stalls: 0,
    lastReport: null,
    isFinished: false,
  };
  updateTruths(program, context);
  for (const effect of program.prelude) apply(program, context, effect, NO_FACTS);
  return context;
}

/**
 * @param {Context} context
 * @param {Operand} operand
 * @param {Facts} facts
 */
export function evaluate(context, { number, variable, measure }, facts) {
  let sum = variable < 0 ? 0 : (context.variables[variable] ?? 0);
  if (measure === "mode") sum += context.frame.mode;
  else if (measure === "column") sum += Math.min(facts.span?.column ?? 1, MEASURED);
  else if (measure !== "none") sum += facts[measure];
  return saturate(saturate(sum) + number);
}

/**
 * @param {Context} context
 * @param {Comparison} comparison
 * @param {Facts} facts
 */
export function holds(context, comparison, facts) {
  const difference = evaluate(context, comparison.left, facts) - evaluate(context, comparison.right, facts);
  return difference < 0 ? comparison.ifLess : difference === 0 ? comparison.ifEqual : comparison.ifGreater;
}

/**
 * @param {number[]} conditions
 * @param {string} truths
 */
export function allHold(conditions, truths) {
  for (const condition of conditions) if (truths[condition] === "0") return false;
  return true;
}

/**
 * @param {Program} program
 * @param {Context} context
 */
function updateTruths(program, context) {
  context.truths = "";
  for (const condition of program.conditions) context.truths += holds(context, condition, NO_FACTS) ? "1" : "0";
}

/**
 * @param {Program} program
 * @param {Context} context
 * @param {number} variable
 * @param {number} value
 */
function assign(program, context, variable, value) {
  if ((context.variables[variable] ?? 0) === value) return;
  const variables = context.variables.slice();
  variables[variable] = value;
  context.variables = variables;
  updateTruths(program, context);
}

/**
 * A frame without a delimiter keeps the current one.
 * @param {Context} context
 * @param {Frame} frame
 */
function pushFrame(context, { mode, delimiter, opener }) {
  const { frame, variables, stack } = context;
  context.stack = { frame, variables, depth: (stack?.depth ?? 0) + 1, below: stack };
  context.frame = { mode, delimiter: delimiter ?? frame.delimiter, opener };
}

/**
 * @param {Program} program
 * @param {Context} context
 * @param {Effect} effect
 * @param {Facts} facts
 */
export function apply(program, context, effect, facts) {
  const { frame, stack, queue } = context;
  const { delimiter, span } = facts;
  const operand = evaluate(context, effect.operand, facts);
  // A mode may come from a variable, which may hold any number.
  const mode = operand >= 0 && operand < program.modes.length ? operand : 0;
  switch (effect.type) {
    case "begin":
      context.frame = {
        mode,
        delimiter: delimiter ?? frame.delimiter,
        opener: mode === frame.mode ? frame.opener : span,
      };
      break;
    case "push":
      pushFrame(context, { mode, delimiter, opener: span });
      break;
    case "pop":
      if (!stack) break;
      context.frame = stack.frame;
      context.stack = stack.below;
      for (const local of program.locals) assign(program, context, local, stack.variables[local] ?? 0);
      break;
    case "queue":
      if (queue.length < QUEUE) context.queue = [...queue, { mode, delimiter, opener: span }];
      break;
    case "dequeue":
      if (queue.length === 0) break;
      context.queue = queue.slice(1);
      pushFrame(context, queue[0]);
      break;
    case "set":
      assign(program, context, effect.variable, operand);
      break;
    case "lineStart":
      context.atLineStart = operand !== 0 && program.hasAnchors;
  }
}

/**
 * Whether two contexts of a program are the same but for their positions.
 * @param {Program} program
 * @param {Context} a
 * @param {Context} b
 */
export function areAlike(program, a, b) {
  /** @type {(a: Frame, b: Frame) => boolean} */
  const isSameFrame = (a, b) => a.mode === b.mode && a.delimiter === b.delimiter;
  /** @type {(a: readonly number[], b: readonly number[], which: Iterable<number>) => boolean} */
  const agree = (a, b, which) => [...which].every((variable) => (a[variable] ?? 0) === (b[variable] ?? 0));
  // Below a link that both share, all is the same.
  for (let x = a.stack, y = b.stack; x !== y; x = x.below, y = y.below) {
    if (!x || !y || x.depth !== y.depth || !isSameFrame(x.frame, y.frame)) return false;
    if (!agree(x.variables, y.variables, program.locals)) return false;
  }
  return (
    isSameFrame(a.frame, b.frame) &&
    a.queue.length === b.queue.length &&
    a.queue.every((frame, index) => isSameFrame(frame, b.queue[index])) &&
    agree(a.variables, b.variables, [...a.variables.keys(), ...b.variables.keys()]) &&
    a.place.offset - a.place.margin === b.place.offset - b.place.margin &&
    a.atLineStart === b.atLineStart &&
    a.language === b.language &&
    a.stalls === b.stalls &&
    a.isFinished === b.isFinished
  );
}
