"""A small LSP client that drives the real binary."""

import json
import os
import queue
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path, PureWindowsPath

ROOT = Path(__file__).resolve().parents[2]
BINARY = str(Path(os.environ.get("LEXLIGHT", ROOT / "target/release/lexlight")).resolve())
# The binary is one for Windows, under Wine: see tests/platforms.
WINDOWS = os.environ.get("LEXLIGHT_SYSTEM") == "windows"
# Only a hang gets anywhere near this.
PATIENCE = 120
CAPABILITIES = {
    "workspace": {"semanticTokens": {"refreshSupport": True}},
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
    },
}


def as_seen(path):
    """The path as the server's system names it."""
    return PureWindowsPath("Z:", path) if WINDOWS else path


def grammar(kind, files="*.toy"):
    return f'%files {files}\n%comment "--"\n%%\n[a-z]+ {kind}\n[ \\n] skip\n'


def span(line, column, end_line=None, end_column=None):
    end = (line, column) if end_line is None else (end_line, end_column)
    return {"start": {"line": line, "character": column}, "end": {"line": end[0], "character": end[1]}}


def frame(message):
    body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class Client:
    """It never answers the server's requests, which the server must bear."""

    def __init__(self, folder, command, stderr):
        environment = {**os.environ, "XDG_CONFIG_HOME": str(as_seen(folder / "config"))}
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=stderr, env=environment)
        self.incoming = queue.Queue()
        self.unread = []
        self.last_id = 0
        self.version = 0
        self.reader = threading.Thread(target=self.read, daemon=True)
        self.reader.start()

    def read(self):
        stream = self.process.stdout
        while header := stream.readline():
            stream.readline()
            self.incoming.put(json.loads(stream.read(int(header.split(b":")[1]))))
        self.incoming.put(None)

    def stop(self):
        self.process.kill()
        self.process.wait()
        self.reader.join()
        self.process.stdin.close()
        self.process.stdout.close()

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def wait_for(self, wanted):
        """Takes the first message that is wanted, and keeps the others."""
        for index, message in enumerate(self.unread):
            if wanted(message):
                return self.unread.pop(index)
        while (message := self.incoming.get(timeout=PATIENCE)) is not None:
            if wanted(message):
                return message
            self.unread.append(message)
        raise AssertionError("the server has ended")

    def notify(self, method, params=None):
        self.write(frame({"method": method, "params": params}))

    def message(self, method, params=None):
        self.last_id += 1
        return {"id": self.last_id, "method": method, "params": params}

    def response(self, identifier):
        return self.wait_for(lambda it: "method" not in it and it["id"] == identifier)

    def exchange(self, method, params=None):
        self.write(frame(self.message(method, params)))
        return self.response(self.last_id)

    def request(self, method, params=None):
        response = self.exchange(method, params)
        assert "error" not in response, response
        return response["result"]

    def initialize(self, capabilities=CAPABILITIES, **params):
        self.capabilities = self.request("initialize", {"capabilities": capabilities, **params})["capabilities"]
        self.notify("initialized", {})
        return self

    def open(self, uri, text, language=""):
        self.version += 1
        document = {"uri": uri, "languageId": language, "version": self.version, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})

    def change(self, uri, where, text):
        self.version += 1
        change = {"range": where, "text": text} if where else {"text": text}
        params = {"textDocument": {"uri": uri, "version": self.version}, "contentChanges": [change]}
        return {"method": "textDocument/didChange", "params": params}

    def edit(self, uri, where, text):
        self.write(frame(self.change(uri, where, text)))

    def close(self, uri):
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def ask(self, method, uri, at=None, **params):
        position = {"position": span(*at)["start"]} if at else {}
        method = method if method.startswith("lexlight") else f"textDocument/{method}"
        return self.request(method, {"textDocument": {"uri": uri}, **position, **params})

    def diagnostics(self, uri, wanted=None):
        """By default, those for the version that was sent last."""
        wanted = wanted or (lambda params: params.get("version") == self.version)

        def matches(it):
            is_diagnostics = it.get("method") == "textDocument/publishDiagnostics"
            return is_diagnostics and it["params"]["uri"] == uri and wanted(it["params"])

        return self.wait_for(matches)["params"]["diagnostics"]

    def published(self, uri):
        """Shuts the server down, which makes it finish its work, and gives the publications not taken yet."""
        self.request("shutdown")
        all_params = [it["params"] for it in self.unread if it.get("method") == "textDocument/publishDiagnostics"]
        return [params for params in all_params if params["uri"] == uri]

    def decode(self, data):
        """Tokens as line, column, length and type with modifiers."""
        legend = self.capabilities["semanticTokensProvider"]["legend"]
        tokens, line, column = [], 0, 0
        for at in range(0, len(data), 5):
            down, right, length, kind, bits = data[at : at + 5]
            line, column = line + down, right if down else column + right
            modifiers = [name for bit, name in enumerate(legend["tokenModifiers"]) if bits >> bit & 1]
            tokens.append((line, column, length, ".".join([legend["tokenTypes"][kind], *modifiers])))
        return tokens

    def tokens(self, uri):
        return self.decode(self.ask("semanticTokens/full", uri)["data"])

    def kinds(self, uri):
        return [token[3] for token in self.tokens(uri)]

    def recoloured(self, uri, kinds):
        """Waits through the server's requests to refresh, as an editor does."""
        while True:
            self.wait_for(lambda it: it.get("method") == "workspace/semanticTokens/refresh")
            if self.kinds(uri) == kinds:
                return


class ServerTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def start(self, *options, stderr=None):
        client = Client(self.folder, [BINARY, "lsp", "--stdio", *options], stderr)
        self.addCleanup(client.stop)
        return client

    def uri(self, name):
        return as_seen(self.folder / name).as_uri()

    def save(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        # In one step, so that the server never sees half a file.
        draft = self.folder / "draft"
        draft.write_text(text)
        draft.replace(path)
