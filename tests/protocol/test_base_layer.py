"""What a client needs to put an exported TextMate grammar under the semantic tokens."""

import json

from client import ServerTest

RULES = (
    '%files *.toy\n%comment "--"\n%%\n[ \\n]+ skip\n[a-z]+ keyword\n'
    '"+" operator set n = n + 1\n[0-9] string when n > 40\n[0-9] number\n'
)


class BaseLayer(ServerTest):
    def parts(self, client, grammar, name="toy"):
        placement = {"name": name, "grammar": grammar, "id": "toy-2", "folders": ["/here"]}
        return client.request("lexlight/extension", placement)

    def test_the_parts_of_an_extension_name_each_other(self):
        self.save(".lexlight/toy.lexl", RULES)
        client = self.start().initialize()
        [grammar] = [
            it["grammar"] for it in client.request("lexlight/languages", {"uri": self.uri("a")}) if it["grammar"]
        ]
        parts = self.parts(client, grammar)
        [language] = parts["contributes"]["languages"]
        self.assertEqual((language["id"], language["filenamePatterns"]), ("toy-2", ["**/here/**/*.toy"]))
        self.assertEqual(json.loads(parts["files"][language["configuration"]])["comments"], {"lineComment": "--"})
        for contributed in parts["contributes"]["grammars"]:
            self.assertEqual(json.loads(parts["files"][contributed["path"]])["scopeName"], contributed["scopeName"])
        self.assertEqual(self.parts(client, None, "json")["names"][0], "json")
        self.assertIsNone(self.parts(client, None))
        self.assertIsNone(self.parts(client, grammar + "x"))

    def test_corrections_are_the_tokens_that_textmate_may_get_wrong(self):
        self.save(".lexlight/toy.lexl", RULES)
        client, uri = self.start().initialize(), self.uri("a.toy")
        client.open(uri, "word " + "+" * 41 + "\nword 7")
        rules = self.parts(client, client.request("lexlight/language", {"uri": uri})["grammar"])["inexactRules"]
        found = client.decode(client.ask("lexlight/corrections", uri, rules=rules)["data"])
        self.assertIn((1, 5, 1, "string"), found)
        self.assertNotIn("keyword", [kind for *_, kind in found])
        self.assertEqual(client.ask("lexlight/corrections", uri, rules=[10**9]), {"data": []})

    def test_the_automata_trace_the_text_that_is_given(self):
        client, uri = self.start().initialize(), self.uri("a.json")
        client.open(uri, "")
        self.assertIn("of an example", client.ask("lexlight/automata", uri)["html"])
        page = client.ask("lexlight/automata", uri, text='"</script>"')["html"]
        self.assertNotIn("of an example", page)
        self.assertEqual(page.count("</script>"), 1)
