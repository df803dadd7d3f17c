"""`check` puts an error where the slip is, and leaves other dialects alone."""

import unittest

from test_commands import CommandTest

DIALECTS = [
    ("tool.py", "import os\nos.chmod(path, 0640)\nprint 'done', `os`\n", "Python 2"),
    ("dump.sql", "INSERT INTO `guests` VALUES (1,'D\\'Arcy');\n", "MySQL"),
    ("order.sql", "CREATE TABLE [order] ([buyer's ref] TEXT);\n", "T-SQL"),
    ("model.sql", "{# the buyer's orders #}\nSELECT 1\n", "Jinja"),
    ("tool.sh", "#!/bin/zsh\necho ${(j:':)parts}\n", "zsh"),
    ("de.ts", '<?xml version="1.0"?>\n<TS><source>it\'s @ home</source></TS>\n', "XML"),
]


class Slips(CommandTest):
    def places(self, *arguments):
        return [(row["line"], row["column"]) for row in self.rows(1, "check", *arguments)]

    def test_a_missing_quote_is_one_error_on_its_line(self):
        for name, call in [("a.rs", 'say("{}");'), ("a.sh", 'echo "{}"'), ("a.sql", "SELECT '{}';")]:
            lines = [call.format(text) for text in ["first", "second one", "third one", "fourth"]]
            lines[1] = lines[1].replace('one"', "one").replace("one'", "one")
            self.assertEqual([line for line, _ in self.places(self.save(name, "\n".join(lines) + "\n"))], [2], name)

    def test_a_pair_of_curly_quotes_is_one_error_in_every_language(self):
        for ending in ["c", "cpp", "go", "java", "js", "ts", "json", "lua", "py", "rs", "toml"]:
            start = "[1, " if ending == "json" else "s = "
            for quoted in ["“it's 2nd @ home”", '“half"', "“ 1"]:
                self.assertEqual(self.places(self.save(f"a.{ending}", f"{start}{quoted}\n")), [(1, 5)], ending)

    def test_another_dialect_gets_a_note_unless_the_language_was_chosen(self):
        for name, text, dialect in DIALECTS:
            output, notes = self.run_with(0, "check", self.save(name, text))
            self.assertIn(dialect, output + notes)
            self.assertTrue(self.places("--lang", {"py": "python"}.get(name[-2:], name.split(".")[1]), name), name)

    def test_a_stray_character_is_no_sign_of_a_dialect(self):
        for name, text in [("a.py", "x = `1\n"), ("b.py", "mode = 0640\n"), ("a.sql", "SELECT `a, [b, 'c\n")]:
            self.assertEqual(len(self.places(self.save(name, text))), 1, name)


if __name__ == "__main__":
    unittest.main()
