// What stands before client.js in an extension's program.

declare const Scanner: typeof import("../../../../scanner-core/src/writers/javascript/runtime/interface.js").Scanner;

declare const LANGUAGE: {
  id: string;
  /** The legend of semantic tokens. */
  types: string[];
  modifiers: string[];
  /** The lines of the rules that the TextMate grammar does not follow exactly. */
  inexactLines: number[];
  /** Whether it may be wrong anywhere. */
  isCoarse: boolean;
};
