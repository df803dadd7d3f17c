// Prints how many blocks of a generated module run while it scans a file: count_blocks.mjs MODULE FILE

import { readFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { pathToFileURL } from "node:url";

const url = pathToFileURL(process.argv[2]).href;
const session = new Session();
session.connect();
await session.post("Profiler.enable");
await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
const { Scanner } = await import(url);
// Taking the counts resets them.
await session.post("Profiler.takePreciseCoverage");
Array.from(new Scanner(readFileSync(process.argv[3], "utf8")));
const { result } = await session.post("Profiler.takePreciseCoverage");
const ranges = result.find((script) => script.url === url).functions.flatMap((it) => it.ranges);
console.error(String(ranges.reduce((sum, range) => sum + range.count, 0)));
