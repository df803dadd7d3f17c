// ---- Unpacking the tables ----

/**
 * Records from what most of them have in common, and what each has of its own.
 * @template {object} T
 * @param {T} usual
 * @param {Partial<T>[]} rows
 */
export function records(usual, rows) {
  return rows.map((row) => ({ ...usual, ...row }));
}

/**
 * The transitions of a DFA, from how often each target is repeated.
 * @param {number} length
 * @param {number[]} pairs a count, a target, a count, a target and so on
 */
export function runs(length, pairs) {
  const cells = new Uint32Array(length);
  for (let pair = 0, at = 0; pair < pairs.length; at += pairs[pair], pair += 2) {
    if (pairs[pair + 1] !== 0) cells.fill(pairs[pair + 1], at, at + pairs[pair]);
  }
  return cells;
}
