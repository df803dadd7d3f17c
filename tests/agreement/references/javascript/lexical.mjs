// Rejects only the files whose first fault, as a script and as a module, is found while acorn reads a token.

import { load, report } from "../node/driver.mjs";

const { Parser } = await load("acorn");

class LexicalError extends Error {}

class Watched extends Parser {
  nextToken() {
    try {
      super.nextToken();
    } catch (cause) {
      throw new LexicalError("in a token", { cause });
    }
  }
}

function failsInToken(text, sourceType) {
  try {
    Watched.parse(text, { ecmaVersion: 2025, sourceType });
    return false;
  } catch (error) {
    // A template's escapes are judged once the parser knows that it has no tag.
    return error instanceof LexicalError || error.message.startsWith("Bad escape sequence");
  }
}

report((text) => (failsInToken(text, "script") && failsInToken(text, "module") ? null : []));
