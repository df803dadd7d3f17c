"""Grammars that come, change and go while the server runs."""

import os
import time

from client import ServerTest, grammar, span


class LiveGrammars(ServerTest):
    def test_a_grammar_is_created_changed_broken_mended_and_deleted_on_disk(self):
        client, uri, name = self.start().initialize(), self.uri("deep/down/a.toy"), ".lexlight/toy.lexl"
        client.open(uri, "word")
        self.assertIsNone(client.request("lexlight/language", {"uri": uri}))
        self.save(name, grammar("keyword"))
        client.recoloured(uri, ["keyword"])
        client.wait_for(lambda it: it.get("method") == "lexlight/languagesChanged")
        language = client.request("lexlight/language", {"uri": uri})
        self.assertEqual((language["name"], language["origin"], language["lineComment"]), ("toy", "project", "--"))

        self.save(name, grammar("strng").replace("%files", "%fiels"))
        found = client.diagnostics(self.uri(name), lambda it: it["diagnostics"])
        self.assertEqual([it["range"] for it in found], [span(0, 0, 0, 6), span(3, 7, 3, 12)])
        self.assertEqual(client.kinds(uri), ["keyword"])

        self.save(name, grammar("string"))
        client.recoloured(uri, ["string"])
        client.diagnostics(self.uri(name), lambda it: not it["diagnostics"])
        (self.folder / name).unlink()
        client.recoloured(uri, [])

    def test_unsaved_edits_count_until_the_grammar_is_closed(self):
        self.save(".lexlight/toy.lexl", grammar("keyword"))
        client, uri, rules = self.start().initialize(), self.uri("a.toy"), self.uri(".lexlight/toy.lexl")
        client.open(uri, "word")
        client.open(rules, grammar("keyword"))
        client.edit(rules, span(3, 7, 3, 14), "number")
        client.recoloured(uri, ["number"])
        client.edit(rules, span(3, 7), "x")
        self.assertIn("did you mean `number`?", client.diagnostics(rules)[0]["message"])
        self.assertEqual(client.kinds(uri), ["number"])
        client.close(rules)
        client.recoloured(uri, ["keyword"])

    def test_an_imported_flex_file_is_live_too(self):
        self.save(".lexlight/toy.lexl", '%files *.toy\n%import "../src/scan.l"\n')
        self.save("src/scan.l", "%%\n[a-z]+ return NAME;\n")
        client, uri = self.start().initialize(), self.uri("a.toy")
        client.open(uri, "if")
        self.assertEqual(client.kinds(uri), ["variable"])
        self.save("src/scan.l", '%%\n"if" return IF;\n[a-z]+ return NAME;\n')
        client.recoloured(uri, ["keyword"])
        client.open(self.uri("src/scan.l"), "%%\n[a-z]+ return NAME;\n")
        client.recoloured(uri, ["variable"])

    def test_an_antlr_grammar_and_the_files_that_it_imports_are_live(self):
        self.save(".lexlight/toy.lexl", '%files *.toy\n%import "../src/Toy.g4"\n')
        self.save("src/Toy.g4", "grammar Toy; import Words; start: WORD;")
        self.save("src/Words.g4", "lexer grammar Words; WORD: [a-z]+;")
        client, uri = self.start().initialize(), self.uri("a.toy")
        self.assertEqual(client.request("lexlight/language", {"uri": self.uri("src/Toy.g4")})["name"], "antlr")
        client.open(uri, "if")
        self.assertEqual(client.kinds(uri), ["variable"])
        self.save("src/Words.g4", "lexer grammar Words; IF: 'if'; WORD: [a-z]+;")
        client.recoloured(uri, ["keyword"])
        client.open(self.uri("src/Words.g4"), "lexer grammar Words; WORD: [a-z]+;")
        client.recoloured(uri, ["variable"])
        client.open(self.uri("src/Toy.g4"), "grammar Toy; import Words; start: 'if' WORD;")
        client.recoloured(uri, ["keyword"])

    def test_unsaved_edits_count_in_an_imported_file_of_any_name(self):
        client = self.start().initialize()
        flex = ("%%\n[a-z]+ return NAME;\n", '%%\n"if" return IF;\n', "flex")
        lexl = ("%%\n[a-z]+ variable\n", "%%\nif keyword\n", "lexl")
        for name, (saved, unsaved, language) in {"a.ll": flex, "a.flex": flex, "a.l.in": flex, "a.inc": lexl}.items():
            self.save(f"in {name}/.lexlight/toy.lexl", f'%files *.toy\n%import "../{name}"\n')
            self.save(f"in {name}/{name}", saved)
            uri, imported = self.uri(f"in {name}/a.toy"), self.uri(f"in {name}/{name}")
            # A plugin opens only files that have a language.
            self.assertEqual(client.request("lexlight/language", {"uri": imported})["name"], language)
            client.open(uri, "if")
            self.assertEqual(client.kinds(uri), ["variable"])
            client.open(imported, unsaved)
            client.recoloured(uri, ["keyword"])
        self.assertIsNone(client.request("lexlight/language", {"uri": self.uri("llvm.ll")}))

    def test_unsaved_edits_count_by_whichever_link_the_grammar_is_opened(self):
        self.save("kept/toy.lexl", grammar("keyword"))
        self.save("single.lexl", grammar("keyword", "*.one"))
        (self.folder / ".lexlight").symlink_to("kept")
        (self.folder / "kept/one.lexl").symlink_to("../single.lexl")
        client = self.start().initialize()
        for name, files, kind in [
            ("kept/toy.lexl", "toy", "number"),
            (".lexlight/toy.lexl", "toy", "string"),
            ("single.lexl", "one", "comment"),
            ("kept/new.lexl", "new", "type"),
        ]:
            client.open(self.uri(f"a.{files}"), "word")
            self.assertNotEqual(client.kinds(self.uri(f"a.{files}")), [kind])
            client.open(self.uri(name), grammar(kind, f"*.{files}"))
            client.recoloured(self.uri(f"a.{files}"), [kind])
        client.close(self.uri(".lexlight/toy.lexl"))
        client.recoloured(self.uri("a.toy"), ["number"])

    def test_an_open_grammar_follows_its_imports_though_no_document_is_in_its_language(self):
        client, uri = self.start().initialize(), self.uri("anywhere/top.lexl")
        client.open(uri, '%import "base.lexl"\n')
        self.assertEqual([it["code"] for it in client.diagnostics(uri)], ["bad-import"])
        self.save("anywhere/base.lexl", grammar("strng"))
        self.assertEqual([it["code"] for it in client.diagnostics(uri)], ["unknown-kind"])
        self.save("anywhere/base.lexl", grammar("string"))
        self.assertEqual(client.diagnostics(uri), [])
        client.open(self.uri("anywhere/base.lexl"), grammar("strng"))
        client.diagnostics(uri, lambda it: it["diagnostics"])

    def test_a_grammar_replaced_by_one_of_the_same_size_and_time_is_reloaded(self):
        path = self.folder / ".lexlight/toy.lexl"
        self.save(path, grammar("string"))
        os.utime(path, (1, 1))
        client, uri = self.start().initialize(), self.uri("a.toy")
        client.open(uri, "word")
        self.assertEqual(client.kinds(uri), ["string"])
        # The server compares a fresh file by its text, and an older one by its stamp.
        for age, kind in [(0, "number"), (3.5, "method")]:
            time.sleep(age)
            with path.open("r+") as same_file:
                same_file.write(grammar(kind))
            os.utime(path, (1, 1))
            client.recoloured(uri, [kind])

    def test_a_client_hears_of_a_grammar_for_a_file_that_it_has_not_opened_or_has_given_up(self):
        client, uri, name = self.start().initialize(), self.uri("a.toy"), ".lexlight/toy.lexl"

        def wait_until_claimed(claimed):
            while True:
                client.wait_for(lambda it: it.get("method") == "lexlight/languagesChanged")
                if bool(client.request("lexlight/language", {"uri": uri})) == claimed:
                    return

        self.assertIsNone(client.request("lexlight/language", {"uri": uri}))
        for _ in range(2):
            self.save(name, grammar("keyword"))
            wait_until_claimed(True)
            client.open(uri, "word")
            self.assertEqual(client.kinds(uri), ["keyword"])
            (self.folder / name).unlink()
            wait_until_claimed(False)
            client.close(uri)

    def test_the_nearest_grammar_wins_then_the_users_then_the_built_in(self):
        self.save("one/.lexlight/toy.lexl", grammar("keyword"))
        self.save("one/inner/.lexlight/toy.lexl", grammar("string"))
        self.save("two/.lexlight/toy.lexl", grammar("number"))
        self.save("config/lexlight/toy.lexl", grammar("comment", "*.toy *.c"))
        client = self.start().initialize(workspaceFolders=[{"uri": self.uri(it), "name": it} for it in ["one", "two"]])
        cases = {"one/a.toy": "keyword", "one/inner/a.toy": "string", "two/a.TOY": "number", "a.toy": "comment"}
        for name, kind in {**cases, "one/a.c": "comment", "a.rs": "variable"}.items():
            client.open(self.uri(name), "word")
            self.assertEqual(client.kinds(self.uri(name)), [kind], name)
        client.open("untitled:Untitled-1", "word", "toy")
        self.assertEqual(client.kinds("untitled:Untitled-1"), ["keyword"])
        client.notify("lexlight/setLanguage", {"uri": "untitled:Untitled-1", "language": "rust"})
        self.assertEqual(client.kinds("untitled:Untitled-1"), ["variable"])

    def test_one_request_names_the_languages_of_many_files(self):
        self.save("one/.lexlight/toy.lexl", grammar("keyword"))
        documents = [{"uri": self.uri(name)} for name in ["one/a.toy", "a.toy", "a.c"]]
        documents += [{"uri": "untitled:1", "languageId": "rust"}, {"uri": "untitled:2", "firstLine": "#!/bin/python"}]
        client = self.start().initialize()
        found = client.request("lexlight/languageOfEach", {"documents": documents})
        self.assertEqual([it and it["name"] for it in found], ["toy", None, "c", "rust", "python"])
        self.assertEqual(found, [client.request("lexlight/language", it) for it in documents])

    def test_the_author_gets_lints_completion_definitions_and_examples(self):
        client, uri = self.start().initialize(), self.uri("toy.lexl")
        client.open(uri, "digit [0-9]\n%%\n{digit}+ number\n42 keyword\n")
        [lint] = client.diagnostics(uri)
        self.assertEqual((lint["range"], lint["severity"]), (span(3, 0, 3, 2), 2))
        self.assertEqual(client.ask("definition", uri, (2, 3)), {"uri": uri, "range": span(0, 0, 0, 5)})
        self.assertIn("keyword", [item["label"] for item in client.ask("completion", uri, (3, 5))["items"]])
        self.assertRegex(client.ask("hover", uri, (2, 7))["contents"]["value"], r"`\d+`")

    def test_a_document_follows_the_grammars_that_it_embeds(self):
        rules = '%files *.host\n%%\n"<"(?<language>[a-z]+)":" skip push fence\n<fence>">" skip pop\n'
        self.save(".lexlight/host.lexl", rules + "<fence>(?else) comment embed @language\n")
        client, uri = self.start().initialize(), self.uri("a.host")
        client.open(uri, "<toy:word><json:1><game:word>")
        self.assertEqual(client.kinds(uri), ["comment", "number", "comment"])
        self.save(".lexlight/toy.lexl", "%aliases game\n" + grammar("keyword"))
        client.recoloured(uri, ["keyword", "number", "keyword"])
        client.open(self.uri(".lexlight/toy.lexl"), grammar("string"))
        client.recoloured(uri, ["string", "number", "comment"])

    def test_kinds_of_ones_own_reach_spans_and_fall_back_in_semantic_tokens(self):
        kinds = "%kind heading = keyword markup.heading\n%kind rule = punctuation meta.separator\n"
        self.save(".lexlight/toy.lexl", f"%files *.toy\n{kinds}%%\n[A-Z]+ heading\n[a-z]+ keyword\n-+ rule\n")
        client, uri = self.start().initialize(), self.uri("a.toy")
        client.open(uri, "ABcd--")
        self.assertEqual(client.tokens(uri), [(0, 0, 4, "keyword")])
        spans = client.ask("lexlight/spans", uri, ranges=[span(0, 0, 1, 0)])
        self.assertEqual(spans["data"], [0, 0, 2, 0, 0, 2, 2, 1, 0, 4, 2, 2])
        heading = {"type": "keyword", "modifiers": [], "ownKind": "heading", "scope": "markup.heading"}
        rule = {"type": "punctuation", "modifiers": [], "ownKind": "rule", "scope": "meta.separator"}
        self.assertEqual(spans["styles"], [heading, {"type": "keyword", "modifiers": []}, rule])
        token = client.ask("lexlight/inspect", uri, (0, 0))
        self.assertEqual((token["kind"], token["ownKind"], token["scope"]), ("keyword", "heading", "markup.heading"))
