// What the suites share.

import { mkdirSync, readFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import type { Window } from "./window.mts";
import { required } from "./workbench.mts";

/** In the theme Dark+. */
export const COLOURS = {
  plain: "d4d4d4",
  keyword: "c586c0",
  name: "9cdcfe",
  number: "b5cea8",
  string: "ce9178",
  escape: "d7ba7d",
  comment: "6a9955",
  outerBracket: "ffd700",
};

export const sample = (name: string) => readFileSync(path.join(required("SAMPLES"), name), "utf8");

/** Gives a `test` that leaves a picture of the window if it fails. */
export function scenariosIn(window: () => Window) {
  return (name: string, body: () => Promise<void>): void => {
    void test(name, async () => {
      try {
        await body();
      } catch (error) {
        const pictures = path.join(import.meta.dirname, "../../../target/vscode-failures");
        mkdirSync(pictures, { recursive: true });
        await window().page.screenshot({ path: path.join(pictures, `${name.replaceAll(/\W+/g, "-")}.png`) });
        await window().press("Escape");
        throw error;
      }
    });
  };
}
