// Icon themes go by language id. So a language that stands in for one of VS Code's brings a copy of its icon.

import { readFile } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";

interface IconTheme {
  fonts?: { id: string; src: { path: string }[]; size?: string }[];
  iconDefinitions: Record<string, { iconPath?: string; fontCharacter?: string; fontColor?: string; fontId?: string }>;
  languageIds?: Record<string, string>;
  light?: { languageIds?: Record<string, string> };
}

interface Manifest {
  contributes?: { iconThemes?: { id: string; path: string }[] };
}

/** As SVG, if the active theme has an icon for that language and can be read. */
export async function iconOf(languageId: string): Promise<{ light: string; dark: string } | undefined> {
  try {
    const file = activeThemeFile();
    if (!file) return undefined;
    const theme = JSON.parse(await readFile(file, "utf8")) as IconTheme;
    const name = theme.languageIds?.[languageId];
    if (!name) return undefined;
    const light = await draw(theme, path.dirname(file), theme.light?.languageIds?.[languageId] ?? name);
    const dark = await draw(theme, path.dirname(file), name);
    return light && dark ? { light, dark } : undefined;
  } catch {
    return undefined;
  }
}

function activeThemeFile(): string | undefined {
  const active = vscode.workspace.getConfiguration("workbench").get("iconTheme");
  for (const extension of vscode.extensions.all) {
    const theme = (extension.packageJSON as Manifest).contributes?.iconThemes?.find((it) => it.id === active);
    if (theme) return path.join(extension.extensionPath, theme.path);
  }
  return undefined;
}

async function draw(theme: IconTheme, folder: string, name: string): Promise<string | undefined> {
  const { iconPath, fontCharacter, fontColor = "gray", fontId } = theme.iconDefinitions[name] ?? {};
  if (iconPath?.endsWith(".svg")) return readFile(path.join(folder, iconPath), "utf8");
  const source = theme.fonts?.find((font) => !fontId || font.id === fontId)?.src[0];
  if (!source || !fontCharacter?.startsWith("\\")) return undefined;
  const font = await readFile(path.join(folder, source.path), "base64");
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
<style>@font-face { font-family: icons; src: url(data:font/woff;base64,${font}); }</style>
<text x="8" y="17" text-anchor="middle" font-family="icons" font-size="19.5" fill="${fontColor}">&#x${fontCharacter.slice(1)};</text>
</svg>`;
}
