// The tokens that parse5 meets while parsing: only a parser knows which elements hold no tags.
// Styles and scripts go to their own references. One that is rejected there, as in a template, is not judged.

import { cssSpans } from "../css/tokens.mjs";
import { scriptSpans } from "../javascript/tokens.mjs";
import { load, unless } from "../node/driver.mjs";

const { Parser } = await load("parse5");

const SCRIPT = /^(module|((text|application)\/(x-)?)?(javascript(1\.\d)?|ecmascript|jscript|babel|jsx|js))?$/;
const JSON_DATA = /^(importmap|speculationrules|(text|application)\/(.+\+)?json)$/;

/** JSON has the tokens of JavaScript, and the grammar tells keys from strings. */
function jsonSpans(text) {
  if (unless(SyntaxError, () => [JSON.parse(text)]) === null) return null;
  const isKey = (end) => /^\s*:/.test(text.slice(end - 1));
  return scriptSpans(`(${text})`).flatMap(([start, end, kind]) =>
    isKey(end) ? [] : [[start - (text[start - 2] === "-" ? 2 : 1), end - 1, kind]],
  );
}

function referenceFor({ tagName, attrs }) {
  const declared = attrs.find(({ name }) => name === "type") ?? attrs.find(({ name }) => /^lang(uage)?$/.test(name));
  const type = (declared?.value ?? "").split(";")[0].trim().toLowerCase();
  if (tagName === "style") return /^((text\/)?css)?$/.test(type) ? cssSpans : null;
  if (tagName !== "script") return null;
  return SCRIPT.test(type) ? scriptSpans : JSON_DATA.test(type) ? jsonSpans : null;
}

class Recorder extends Parser {
  spans = [];
  /** The style or script that is open. */
  guest = null;

  constructor(text) {
    super({ sourceCodeLocationInfo: true, scriptingEnabled: false });
    this.text = text;
    // A token tells neither where a value starts, nor of an attribute that is repeated.
    this.before("_leaveAttrName", (at, { name }) => this.spans.push([at - name.length, at, "attribute"]));
    this.before("_stateBeforeAttributeValue", (at, { name }) => this.onValue(at, name));
  }

  before(method, listen) {
    const { tokenizer } = this;
    const original = tokenizer[method];
    tokenizer[method] = (...parameters) => {
      listen(tokenizer.preprocessor.offset, tokenizer.currentAttr);
      original.apply(tokenizer, parameters);
    };
  }

  onValue(start, name) {
    const value = /"[^"]*"?|'[^']*'?|[^ \t\r\n\f>]+/y;
    value.lastIndex = start;
    if (!value.test(this.text)) return;
    const end = value.lastIndex;
    if (name === "style" && `"'`.includes(this.text[start])) {
      this.spans.push([start, start + 1, "string"], [end - 1, end, "string"]);
      this.embed(cssSpans, start + 1, end - 1);
    } else {
      this.spans.push([start, end, "string"]);
    }
  }

  embed(reference, start, end) {
    const spans = reference(this.text.slice(start, end)) ?? [[0, end - start, "any"]];
    for (const [from, to, kind] of spans) this.spans.push([start + from, start + to, kind]);
  }

  closeGuest(end) {
    if (this.guest) this.embed(this.guest.reference, this.guest.start, end);
    this.guest = null;
  }

  onStartTag(token) {
    const { startOffset, endOffset } = token.location;
    this.spans.push([startOffset + 1, startOffset + 1 + token.tagName.length, "tag"]);
    const reference = referenceFor(token);
    this.guest = reference && { reference, start: endOffset };
    super.onStartTag(token);
  }

  onEndTag(token) {
    const { startOffset } = token.location;
    this.closeGuest(startOffset);
    this.spans.push([startOffset + 2, startOffset + 2 + token.tagName.length, "tag"]);
    super.onEndTag(token);
  }

  onComment(token) {
    const { startOffset, endOffset } = token.location;
    this.spans.push([startOffset, Math.min(endOffset, this.text.length), "comment"]);
    super.onComment(token);
  }
}

export function htmlSpans(text) {
  const recorder = new Recorder(text);
  recorder.tokenizer.write(text, true);
  recorder.closeGuest(text.length);
  // The parser hands some tokens to itself again.
  return [...new Map(recorder.spans.map((span) => [span.join(), span])).values()];
}
