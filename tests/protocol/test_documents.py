"""Colours and squiggles as a document is edited."""

import json
import random

from client import ServerTest, frame, span


class Documents(ServerTest):
    def test_a_string_left_open_is_squiggled_until_it_is_closed(self):
        client, uri = self.start().initialize(), self.uri("a.c")
        client.open(uri, 'return "a\\n;\n')
        [found] = client.diagnostics(uri)
        self.assertEqual((found["range"], found["code"], found["severity"]), (span(0, 7, 0, 8), "unclosed-string", 1))
        client.edit(uri, span(0, 11), '"')
        self.assertEqual(client.diagnostics(uri), [])
        expected = [(0, 0, 6, "keyword"), (0, 7, 2, "string"), (0, 9, 2, "string.escape"), (0, 11, 1, "string")]
        self.assertEqual(client.tokens(uri), expected)

    def test_the_same_diagnostics_come_again_only_if_the_client_may_need_them(self):
        versions = {"textDocument": {"publishDiagnostics": {"versionSupport": True}}}
        for capabilities, text, where, typed, repeats in [
            ({}, "1,\n2,\n3", span(1, 0), "\n4", 0),
            ({}, "1,\n@,\n3", span(0, 0), "4", 0),
            ({}, "1,\n@,\n3", span(2, 1), ",\n4", 0),
            ({}, "1,\n@,\n3", span(1, 2), "4", 1),
            ({}, "1,\n@,\n3", span(1, 0, 1, 1), "@", 1),
            ({}, "1,\n2,\n@", span(0, 0, 1, 0), "4,\n", 1),
            ({}, "1,\n@,\n3", None, "1,\n@,\n4", 1),
            (versions, "1,\n2,\n3", span(0, 0), "4", 0),
            (versions, "1,\n@,\n3", span(0, 0), "4", 1),
        ]:
            client, uri = self.start().initialize(capabilities), self.uri("a.json")
            client.open(uri, text)
            first = client.diagnostics(uri)
            client.edit(uri, where, typed)
            self.assertEqual([it["diagnostics"] for it in client.published(uri)], [first] * repeats, (text, where))

    def test_a_missing_quote_is_squiggled_on_its_line_and_has_a_fix(self):
        client, uri = self.start().initialize(), self.uri("a.rs")
        client.open(uri, 'say("hello);\nsay("to you");\nsay("a\\n");\n')
        [found] = client.diagnostics(uri)
        self.assertEqual(found["range"]["start"], {"line": 0, "character": 4})
        self.assertEqual(found["relatedInformation"][0]["location"]["range"]["start"]["line"], 2)
        [fix] = client.ask("codeAction", uri, range=found["range"], context={"diagnostics": [found]})
        [edit] = fix["edit"]["changes"][uri]
        client.edit(uri, edit["range"], edit["newText"])
        self.assertEqual(client.diagnostics(uri), [])

    def test_another_dialect_gets_one_note_until_the_language_is_chosen(self):
        client, uri = self.start().initialize(), self.uri("a.py")
        client.open(uri, "mode = 0640\nprint 'done'\n")
        [note] = client.diagnostics(uri)
        self.assertEqual((note["severity"], note["code"]), (3, "dialect"))
        self.assertIn("Python 2", note["message"])
        client.notify("lexlight/setLanguage", {"uri": uri, "language": "python"})
        self.assertEqual([it["code"] for it in client.diagnostics(uri)], ["bad-number"])

    def test_closing_clears_the_squiggles(self):
        client, uri = self.start().initialize(), self.uri("a.json")
        client.open(uri, "01")
        self.assertEqual(len(client.diagnostics(uri)), 1)
        client.close(uri)
        self.assertEqual(client.diagnostics(uri, lambda _: True), [])

    def test_positions_are_in_the_encoding_that_was_agreed(self):
        for offered, chosen, width in [([], "utf-16", 5), (["utf-16", "utf-8"], "utf-8", 8), (["utf-32"], "utf-32", 4)]:
            client, uri = self.start().initialize({"general": {"positionEncodings": offered}}), self.uri("a.json")
            self.assertEqual(client.capabilities["positionEncoding"], chosen)
            client.open(uri, '\r\n\r"é🚀"')
            client.edit(uri, span(2, width), ",7 ?")
            self.assertEqual(client.tokens(uri), [(2, 0, width, "string"), (2, width + 1, 1, "number")])
            self.assertEqual(client.diagnostics(uri)[0]["range"], span(2, width + 3, 2, width + 4))

    def test_action_kinds_are_offered_only_to_a_client_that_knows_them(self):
        support = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}
        client = self.start().initialize({"textDocument": {"codeAction": support}})
        self.assertEqual(client.capabilities["codeActionProvider"], {"codeActionKinds": ["quickfix"]})
        self.assertIs(self.start().initialize({}).capabilities["codeActionProvider"], True)

    def test_a_client_without_action_literals_gets_commands_if_it_can_apply_edits(self):
        uri, edit = self.uri("a.json"), {"range": span(0, 0, 0, 1), "newText": '"'}
        helpless, client = self.start().initialize({}), self.start().initialize({"workspace": {"applyEdit": True}})
        helpless.open(uri, "“")
        self.assertEqual(helpless.ask("codeAction", uri, range=span(0, 0)), [])
        client.open(uri, "“")
        [command] = client.ask("codeAction", uri, range=span(0, 0))
        self.assertEqual(set(command), {"title", "command", "arguments"})
        self.assertIn(command["command"], client.capabilities["executeCommandProvider"]["commands"])
        client.request("workspace/executeCommand", command)
        asked = client.wait_for(lambda it: it.get("method") == "workspace/applyEdit")
        self.assertEqual(asked["params"], {"edit": {"changes": {uri: [edit]}}})

    def test_deltas_keep_a_client_in_step_with_the_full_answer(self):
        client, uri, twin = self.start().initialize(), self.uri("a.c"), self.uri("twin.c")
        seeded = random.Random(1)
        lines = ['int f(char *s) { return g("a\\n", 0x1f); } /* note */'] * 400
        client.open(uri, "\n".join(lines))
        result = client.ask("semanticTokens/full", uri)
        data = result["data"]
        for _ in range(60):
            for _ in range(seeded.randint(1, 3)):
                row = seeded.randrange(len(lines))
                start = seeded.randint(0, len(lines[row]))
                end, typed = start + seeded.randint(0, 3), seeded.choice(["x", '"', "/*", "*/", "\n", "", "é", "\\"])
                client.edit(uri, span(row, start, row, end), typed)
                lines[row : row + 1] = (lines[row][:start] + typed + lines[row][end:]).split("\n")
            result = client.ask("semanticTokens/full/delta", uri, previousResultId=result["resultId"])
            for edit in reversed(result["edits"]):
                data[edit["start"] : edit["start"] + edit["deleteCount"]] = edit["data"]
            client.open(twin, "\n".join(lines))
            self.assertEqual(data, client.ask("semanticTokens/full", twin)["data"])
            expected = client.diagnostics(twin)
        expected = json.loads(json.dumps(expected).replace(twin, uri))
        self.assertEqual(client.published(uri)[-1]["diagnostics"], expected)

    def test_a_range_has_the_tokens_that_overlap_it(self):
        client, uri = self.start().initialize(), self.uri("a.json")
        client.open(uri, "1\n22,3\n4,5\n")
        data = client.ask("semanticTokens/range", uri, range=span(1, 1, 2, 1))["data"]
        self.assertEqual(client.decode(data), [(1, 0, 2, "number"), (1, 3, 1, "number"), (2, 0, 1, "number")])

    def test_spans_are_placed_from_the_start_and_name_their_styles(self):
        client, uri = self.start().initialize(), self.uri("a.json")
        client.open(uri, '1\n22,"\\n"\n4,5\n')
        spans = client.ask("lexlight/spans", uri, ranges=[span(2, 2, 3, 0), span(1, 0, 1, 6)])
        self.assertEqual(spans["data"], [2, 2, 1, 0, 1, 0, 2, 0, 1, 3, 1, 1, 1, 4, 2, 2])
        styles = [(it["type"], it["modifiers"]) for it in spans["styles"]]
        self.assertEqual(styles, [("number", []), ("string", []), ("string", ["escape"])])

    def test_a_long_scan_holds_up_neither_a_range_nor_another_document_and_can_be_cancelled(self):
        client, large, small = self.start().initialize(), self.uri("large.json"), self.uri("small.json")
        client.open(small, "1")
        client.open(large, "1,2,3,4,5,6,7,8\n" * 4_000_000)
        full = client.message("textDocument/semanticTokens/full", {"textDocument": {"uri": large}})
        part = {"textDocument": {"uri": large}, "range": span(0, 0, 0, 1)}
        client.write(frame(full) + frame(client.message("textDocument/semanticTokens/range", part)))
        self.assertEqual(client.decode(client.response(client.last_id)["result"]["data"]), [(0, 0, 1, "number")])
        self.assertEqual(client.kinds(small), ["number"])
        client.notify("$/cancelRequest", {"id": full["id"]})
        self.assertEqual(client.response(full["id"])["error"]["code"], -32800)

    def test_a_range_after_an_edit_overtakes_the_scan_that_an_earlier_request_waits_for(self):
        client, uri = self.start().initialize(), self.uri("large.json")
        client.open(uri, "1,2,3,4,5,6,7,8\n" * 4_000_000)
        folds = client.message("textDocument/foldingRange", {"textDocument": {"uri": uri}})
        client.write(frame(folds))
        for typed, kind in [("true,", "keyword"), ('"a",', "string")]:
            client.edit(uri, span(0, 0), typed)
            data = client.ask("semanticTokens/range", uri, range=span(0, 0, 0, 1))["data"]
            self.assertEqual(client.decode(data), [(0, 0, len(typed) - 1, kind)])
        self.assertEqual(client.unread, [])

    def test_the_client_gets_back_the_uri_that_it_sent(self):
        client = self.start().initialize()
        spellings = ["file:///c%3A/a%20b/x.json", "file:///c:/a%20b/x.json", "file:///t/[é] x/../Y.JSON", "untitled:1"]
        for uri in spellings:
            client.open(uri, "“", "json")
            [found] = client.diagnostics(uri)
            [fix] = client.ask("codeAction", uri, range=found["range"], context={"diagnostics": [found]})
            self.assertEqual(fix["edit"]["changes"], {uri: [{"range": span(0, 0, 0, 1), "newText": '"'}]})

    def test_a_file_of_nothing_but_errors_shows_the_first_and_counts_the_rest(self):
        client, uri = self.start().initialize(), self.uri("a.json")
        client.open(uri, "@,\n" * 5_000)
        found = client.diagnostics(uri)
        self.assertEqual((len(found), found[-1]["message"]), (1_001, "4000 more problems are not shown"))

    def test_a_shebang_line_that_is_typed_chooses_the_language(self):
        client, uri = self.start().initialize(), self.uri("script")
        client.open(uri, "\nif\n")
        self.assertEqual(client.kinds(uri), [])
        client.edit(uri, span(0, 0), "#!/usr/bin/env -S python3 -u")
        self.assertEqual(client.kinds(uri), ["comment", "keyword"])


class Features(ServerTest):
    TEXT = 'int count = 0x10; /* count\n */\nint f(void) {\n  puts("count\\t`");\n  return cou + count;\n}\n'

    def setUp(self):
        super().setUp()
        self.client, self.file = self.start().initialize(), self.uri("a.c")
        self.client.open(self.file, self.TEXT)

    def test_hover_shows_a_constants_value_as_text(self):
        self.assertEqual(self.client.ask("hover", self.file, (0, 13))["contents"]["value"], "`16` (`0x10`)")
        hover = self.client.ask("hover", self.file, (3, 9))
        self.assertEqual(hover["contents"]["value"], '``"count\\t`"`` (7 characters)')
        self.assertEqual(hover["range"], span(3, 7, 3, 17))
        self.assertIsNone(self.client.ask("hover", self.file, (0, 5)))

    def test_occurrences_are_never_in_comments_or_strings_and_follow_edits(self):
        def places(at):
            return [it["range"] for it in self.client.ask("documentHighlight", self.file, at)]

        self.assertEqual(places((0, 5)), [span(0, 4, 0, 9), span(4, 15, 4, 20)])
        self.assertEqual(places((0, 23)), [])
        self.client.edit(self.file, span(4, 12), "nt")
        self.assertEqual(places((0, 5)), [span(0, 4, 0, 9), span(4, 9, 4, 14), span(4, 17, 4, 22)])

    def test_completion_offers_keywords_and_names_but_not_the_word_being_typed(self):
        labels = {item["label"] for item in self.client.ask("completion", self.file, (4, 12))["items"]}
        self.assertLessEqual({"count", "puts", "while", "continue"}, labels)
        self.assertNotIn("cou", labels)

    def test_comments_and_brackets_fold(self):
        expected = [{"startLine": 0, "endLine": 1, "kind": "comment"}, {"startLine": 2, "endLine": 4}]
        self.assertEqual(self.client.ask("foldingRange", self.file), expected)

    def test_past_the_clients_limit_the_outermost_folds_are_kept(self):
        client = self.start().initialize({"textDocument": {"foldingRange": {"rangeLimit": 4}}})
        client.open(self.file, "{\n{\n1\n}\n}\n" * 2 + "{\n{\n{\n1\n}\n}\n}\n")
        folds = [(it["startLine"], it["endLine"]) for it in client.ask("foldingRange", self.file)]
        self.assertEqual(folds, [(0, 3), (5, 8), (10, 15), (11, 14)])

    def test_among_many_words_completion_finds_names_with_any_characters(self):
        self.save(".lexlight/toy.lexl", "%files *.toy\n%%\n[$@]?[a-zé][a-z0-9é?-]* variable\n.|\\n skip\n")
        crowd = " ".join(f"el{number} si{number}" for number in range(2_500))
        uri = self.uri("a.toy")
        for word, typed in [("$element", "$el"), ("font-size", "font-si"), ("@élan", "@"), ("$zebra", "ze")]:
            self.client.open(uri, f"{crowd} {word}\n{typed}")
            found = self.client.ask("completion", uri, (1, len(typed)))
            self.assertEqual((found["isIncomplete"], found["items"][0]["label"]), (True, word))
            if word.startswith(typed):
                self.assertEqual(found["items"][0]["textEdit"]["range"], span(1, 0, 1, len(typed)))

    def test_inspect_names_the_token_its_modes_and_its_rule(self):
        token = self.client.ask("lexlight/inspect", self.file, (3, 13))
        self.assertEqual((token["kind"], token["text"], token["modes"][0]), ("escape", "\\t", "INITIAL"))
        self.assertEqual(len(token["modes"]), 2)
        self.assertIn("escape", token["rule"]["source"].splitlines()[token["rule"]["line"] - 1])

    def test_the_automata_come_as_a_page(self):
        self.assertIn("<svg", self.client.ask("lexlight/automata", self.file)["html"])
