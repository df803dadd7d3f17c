"""Lua against the lexer of luaparse."""

from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import Span, spans_from

REFERENCE = "luaparse 0.3.1"
CORPUS = "Penlight, LuaRocks, Luacheck, LDoc, Prosody, awesome, Neovim, Nmap"

SAMPLE = ("lua-penlight", "luarocks")
REST = ("lua-check", "lua-ldoc", "prosody", "awesome", "neovim-runtime", "nmap-common")


def corpus(sample: bool) -> list[Path]:
    packages = SAMPLE if sample else SAMPLE + REST
    return fetch.find(map(fetch.apt_unpack, packages), "*.lua", "*.nse")


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    driver = fetch.REFERENCES / "lua/spans.cjs"
    return spans_from(["node", driver, fetch.npm("luaparse", "0.3.1")], files)
