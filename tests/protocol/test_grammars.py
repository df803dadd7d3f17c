"""Grammars that come, change and go while the server runs."""

from client import ServerTest, span


def grammar(kind, files="*.toy"):
    return f'%files {files}\n%comment "--"\n%%\n[a-z]+ {kind}\n[ \\n] skip\n'


class LiveGrammars(ServerTest):
    def recoloured(self, client, uri, kinds):
        """Waits through the server's requests to refresh, as an editor does."""
        while True:
            client.wait_for(lambda it: it.get("method") == "workspace/semanticTokens/refresh")
            if client.kinds(uri) == kinds:
                return

    def test_a_grammar_is_created_changed_broken_mended_and_deleted_on_disk(self):
        client, uri, name = self.start().initialize(), self.uri("deep/down/a.toy"), ".lexlight/toy.lexl"
        client.open(uri, "word")
        self.assertIsNone(client.request("lexlight/language", {"uri": uri}))
        self.save(name, grammar("keyword"))
        self.recoloured(client, uri, ["keyword"])
        client.wait_for(lambda it: it.get("method") == "lexlight/languagesChanged")
        language = client.request("lexlight/language", {"uri": uri})
        self.assertEqual((language["name"], language["origin"], language["lineComment"]), ("toy", "project", "--"))

        self.save(name, grammar("strng").replace("%files", "%fiels"))
        found = client.diagnostics(self.uri(name), lambda it: it["diagnostics"])
        self.assertEqual([it["range"] for it in found], [span(0, 0, 0, 6), span(3, 7, 3, 12)])
        self.assertEqual(client.kinds(uri), ["keyword"])

        self.save(name, grammar("string"))
        self.recoloured(client, uri, ["string"])
        client.diagnostics(self.uri(name), lambda it: not it["diagnostics"])
        (self.folder / name).unlink()
        self.recoloured(client, uri, [])

    def test_unsaved_edits_count_until_the_grammar_is_closed(self):
        self.save(".lexlight/toy.lexl", grammar("keyword"))
        client, uri, rules = self.start().initialize(), self.uri("a.toy"), self.uri(".lexlight/toy.lexl")
        client.open(uri, "word")
        client.open(rules, grammar("keyword"))
        client.edit(rules, span(3, 7, 3, 14), "number")
        self.recoloured(client, uri, ["number"])
        client.edit(rules, span(3, 7), "x")
        self.assertIn("did you mean `number`?", client.diagnostics(rules)[0]["message"])
        self.assertEqual(client.kinds(uri), ["number"])
        client.close(rules)
        self.recoloured(client, uri, ["keyword"])

    def test_an_imported_flex_file_is_live_too(self):
        self.save(".lexlight/toy.lexl", '%files *.toy\n%import "../src/scan.l"\n')
        self.save("src/scan.l", "%%\n[a-z]+ return NAME;\n")
        client, uri = self.start().initialize(), self.uri("a.toy")
        client.open(uri, "if")
        self.assertEqual(client.kinds(uri), ["variable"])
        self.save("src/scan.l", '%%\n"if" return IF;\n[a-z]+ return NAME;\n')
        self.recoloured(client, uri, ["keyword"])
        client.open(self.uri("src/scan.l"), "%%\n[a-z]+ return NAME;\n")
        self.recoloured(client, uri, ["variable"])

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
