// Builds a .vsix that carries the server for this platform: $LEXLIGHT if that is set, else a release build.
// Usage: node scripts/package.mjs [OUTPUT [PLATFORM]]    For another platform, such as win32-x64, set $LEXLIGHT.

import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, rmSync } from "node:fs";
import * as path from "node:path";
import process from "node:process";
import { createVSIX } from "@vscode/vsce";

const extension = path.dirname(import.meta.dirname);
// npm changes the folder; paths are meant from where it was called.
const caller = process.env.INIT_CWD ?? ".";

function buildServer() {
  const build = ["build", "--release", "--locked", "--bin", "lexlight", "--message-format=json-render-diagnostics"];
  const output = execFileSync("cargo", build, {
    cwd: path.join(extension, "../.."),
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const messages = output.trim().split("\n");
  return messages.map((line) => JSON.parse(line).executable).findLast(Boolean);
}

const target = process.argv[3] ?? `${process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`;
const server = process.env.LEXLIGHT ? path.resolve(caller, process.env.LEXLIGHT) : buildServer();
const bundled = path.join(extension, "server", target.startsWith("win32") ? "lexlight.exe" : "lexlight");
rmSync(path.dirname(bundled), { recursive: true, force: true });
mkdirSync(path.dirname(bundled));
copyFileSync(server, bundled);
chmodSync(bundled, 0o755);

await createVSIX({
  cwd: extension,
  packagePath: process.argv[2] ? path.resolve(caller, process.argv[2]) : path.join(extension, "lexlight.vsix"),
  target,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
