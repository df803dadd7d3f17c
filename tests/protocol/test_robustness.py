"""Whatever a client sends, the server goes on and its tokens are right."""

import json
import subprocess
import sys
import threading
import unittest

from client import BINARY, PATIENCE, WINDOWS, ServerTest, frame, grammar, span

NUMBER = (0, 0, 1, "number")


class BadInput(ServerTest):
    def setUp(self):
        super().setUp()
        self.client, self.file = self.start().initialize({}), self.uri("a.json")
        self.client.open(self.file, "1")

    def test_malformed_messages_get_the_errors_of_json_rpc(self):
        cases = [(b"{nope", -32700), (b"", -32700), (b"[1,2,3]", -32600), (b"7", -32600), (b"{}", -32600)]
        for body, code in [*cases, (b'{"id":{},"method":1}', -32600), (b"[" * 100_000, -32700)]:
            self.client.write(frame(body))
            self.assertEqual(self.client.response(None)["error"]["code"], code, body[:20])
        for method, code in [("no/such", -32601), ("$/nothing", -32601), ("textDocument/hover", -32602)]:
            self.assertEqual(self.client.exchange(method, {})["error"]["code"], code)
        self.assertEqual(self.client.exchange("initialize", {"capabilities": {}})["error"]["code"], -32600)
        self.client.notify("no/such")
        self.client.notify("textDocument/didChange", {"textDocument": 5})
        self.client.write(frame({"id": 999, "result": None}))
        self.assertEqual(self.client.tokens(self.file), [NUMBER])

    def test_lone_surrogates_and_invalid_utf8_take_one_place(self):
        for bad in [rb"\ud83d", b"\xff"]:
            change = json.dumps(self.client.change(self.file, None, '"HERE"')).encode()
            self.client.write(frame(change.replace(b"HERE", bad)))
            self.client.edit(self.file, span(0, 3), ",2")
            self.assertEqual(self.client.tokens(self.file), [(0, 0, 3, "string"), (0, 4, 1, "number")])

    def test_each_byte_that_is_not_utf8_takes_one_place_in_every_encoding(self):
        for encoding in ["utf-8", "utf-16", "utf-32"]:
            client = self.start().initialize({"general": {"positionEncodings": [encoding]}})
            for bad in [b"\xe9", b"\xe2\x82", b"\xf0\x9f\x9a", b"\xff\x80\xc0"]:
                client.open(self.file, "")
                change = json.dumps(client.change(self.file, None, '"HERE",3')).encode()
                client.write(frame(change.replace(b"HERE", bad)))
                end = len(bad) + 2
                client.edit(self.file, span(0, end), ",2")
                expected = [(0, 0, end, "string"), (0, end + 1, 1, "number"), (0, end + 3, 1, "number")]
                self.assertEqual(client.tokens(self.file), expected, (encoding, bad))

    def test_headers_may_be_many_and_in_lower_case(self):
        body = json.dumps(self.client.change(self.file, None, "22")).encode()
        self.client.write(b"content-type: x\r\ncontent-length: %d\r\nX-More: y\r\n\r\n%s" % (len(body), body))
        self.assertEqual(self.client.tokens(self.file), [(0, 0, 2, "number")])

    def test_positions_out_of_place_are_taken_to_the_nearest(self):
        self.client.edit(self.file, None, '"🚀"\r\n5')
        self.client.edit(self.file, span(0, 2), "a")
        self.client.edit(self.file, span(0, 99), ",")
        self.client.edit(self.file, span(2**40, -1), "67")
        self.client.edit(self.file, span(1, 2, 1, 1), "")
        self.assertEqual(self.client.tokens(self.file), [(0, 0, 5, "string"), (1, 0, 2, "number")])
        for method in ["hover", "completion", "documentHighlight", "definition", "lexlight/inspect"]:
            self.client.ask(method, self.file, (99, 99))

    def test_a_document_that_is_not_open_has_no_answers(self):
        other = self.uri("other.json")
        self.client.edit(other, span(0, 0), "x")
        self.client.close(other)
        self.assertIsNone(self.client.ask("semanticTokens/full", other))
        self.assertEqual(self.client.tokens(self.file), [NUMBER])

    def test_an_unknown_result_id_is_answered_in_full(self):
        first = self.client.ask("semanticTokens/full", self.file)
        self.client.ask("semanticTokens/full", self.file)
        for stale in ["nonsense", first["resultId"]]:
            result = self.client.ask("semanticTokens/full/delta", self.file, previousResultId=stale)
            self.assertEqual(result["data"], first["data"])

    def test_each_cancelled_request_has_exactly_one_answer(self):
        params = {"textDocument": {"uri": self.file}}
        requests = [self.client.message("textDocument/semanticTokens/full", params) for _ in range(200)]
        cancels = [{"method": "$/cancelRequest", "params": {"id": it["id"]}} for it in requests]
        self.client.write(b"".join(frame(it) + 2 * frame(cancel) for it, cancel in zip(requests, cancels)))
        for request in requests:
            response = self.client.response(request["id"])
            self.assertTrue("result" in response or response["error"]["code"] == -32800)
        self.assertEqual(self.client.tokens(self.file), [NUMBER])
        self.assertEqual([it for it in self.client.unread if "id" in it], [])

    def test_two_thousand_queued_edits_keep_their_order(self):
        edits = [self.client.change(self.file, span(line, 9), f"\n{line}") for line in range(2_000)]
        self.client.write(b"".join(map(frame, edits)))
        expected = [NUMBER] + [(line + 1, 0, len(str(line)), "number") for line in range(2_000)]
        self.assertEqual(self.client.tokens(self.file), expected)

    def test_a_message_past_the_limit_is_refused(self):
        self.client.write(b"Content-Length: 99999999999999999999999\r\n\r\n" + b"x" * 200_000)
        self.assertIn("the limit is 256 MB", self.client.response(None)["error"]["message"])
        self.assertEqual(self.client.tokens(self.file), [NUMBER])

    def test_a_document_past_the_limit_is_kept_but_not_scanned(self):
        self.client.edit(self.file, span(0, 1), "\n" + " " * (100 << 20))
        self.assertEqual([it["code"] for it in self.client.diagnostics(self.file)], ["too-large"])
        self.assertEqual(self.client.tokens(self.file), [])
        self.client.edit(self.file, span(1, 0, 2, 0), "")
        self.assertEqual(self.client.tokens(self.file), [NUMBER])


class LifeCycle(ServerTest):
    def test_requests_are_refused_before_initialize_and_after_shutdown(self):
        client, params = self.start(), {"textDocument": {"uri": "untitled:1"}}
        self.assertEqual(client.exchange("textDocument/foldingRange", params)["error"]["code"], -32002)
        self.assertIn("capabilities", client.request("initialize", {"capabilities": 7, "rootUri": "no uri"}))
        client.request("shutdown")
        self.assertEqual(client.exchange("textDocument/foldingRange", params)["error"]["code"], -32600)

    def test_exit_gives_0_only_after_shutdown(self):
        for shutdowns, code in [([None], 0), ([{}], 0), ([], 1)]:
            client = self.start().initialize()
            for params in shutdowns:
                self.assertIsNone(client.request("shutdown", params))
            client.notify("exit")
            self.assertEqual(client.process.wait(PATIENCE), code)

    def test_the_end_of_input_ends_the_server_after_its_answers(self):
        client, uri = self.start().initialize(), self.uri("a.json")
        client.open(uri, "1")
        client.write(frame(client.message("textDocument/semanticTokens/full", {"textDocument": {"uri": uri}})))
        client.process.stdin.close()
        self.assertEqual(client.decode(client.response(client.last_id)["result"]["data"]), [NUMBER])
        self.assertEqual(client.process.wait(PATIENCE), 1)

    @unittest.skipIf(WINDOWS, "tests/platforms does this with a process of Windows")
    def test_the_server_ends_when_the_editor_dies(self):
        with subprocess.Popen([sys.executable, "-c", "import sys; sys.stdin.read()"], stdin=subprocess.PIPE) as editor:
            client = self.start().initialize(processId=editor.pid)
            editor.kill()
            self.assertEqual(client.process.wait(PATIENCE), 1)

    def test_an_editor_that_cannot_be_seen_from_here_has_not_died(self):
        # No system hands out an id as high as this.
        client, uri = self.start().initialize(processId=2**31 - 1), self.uri("a.toy")
        client.open(uri, "word")
        self.assertEqual(client.kinds(uri), [])
        self.save(".lexlight/toy.lexl", grammar("keyword"))
        # It is the same thread that looks for the editor and for grammars.
        client.recoloured(uri, ["keyword"])

    def test_a_log_that_nobody_reads_blocks_nothing(self):
        client = self.start(stderr=subprocess.PIPE).initialize()
        self.addCleanup(client.process.stderr.close)
        flood = frame(client.change("untitled:not-open", None, "")) * 10_000
        threading.Thread(target=client.write, args=[flood + frame(client.message("shutdown"))], daemon=True).start()
        self.assertIsNone(client.response(client.last_id)["result"])
        client.notify("exit")
        self.assertEqual(client.process.wait(PATIENCE), 0)

    def test_a_client_that_writes_without_reading_is_not_blocked(self):
        document = {"textDocument": {"uri": "untitled:a.json", "text": "1," * 1_000}}
        messages = [{"id": 0, "method": "initialize"}, {"method": "textDocument/didOpen", "params": document}]
        for number in range(1, 2_000, 2):
            messages.append({"id": number, "method": "textDocument/semanticTokens/full", "params": document})
            messages.append({"id": number + 1, "method": "no/such"})
        with subprocess.Popen([BINARY, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
            server.stdin.write(b"".join(map(frame, [*messages, {"method": "exit"}])))
            server.stdin.flush()
            self.assertEqual(server.wait(PATIENCE), 1)
