// For the plain JavaScript elsewhere in the repository, which shares this folder's tools.

import js from "@eslint/js";

const NAMES =
  "AbortController Buffer TextDecoder TextEncoder URL clearInterval console document getComputedStyle innerWidth process setInterval";

export default [
  js.configs.recommended,
  { languageOptions: { globals: Object.fromEntries(NAMES.split(" ").map((name) => [name, "readonly"])) } },
];
