// Waiting for what a slow machine does in its own time.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";

export const PATIENCE_MS = Number(process.env.LEXLIGHT_PATIENCE_MS ?? 180_000);

/** Waits until `observe` gives `expected`. */
export async function eventually<T>(observe: () => T | Promise<T>, expected: T): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  let seen = await observe();
  while (!isDeepStrictEqual(seen, expected) && Date.now() < deadline) {
    await sleep(100);
    seen = await observe();
  }
  assert.deepEqual(seen, expected);
}
