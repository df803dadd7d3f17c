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


class Requirements(CommandTest):
    def faults(self, name, content, *arguments):
        rows = self.rows(1, "check", self.save(name, content), *arguments)
        return [(row["line"], row["column"], row["code"]) for row in rows]

    def test_bytes_that_are_not_utf8_are_an_error_where_the_language_says_so(self):
        for name, opener in [("a.toml", b"# "), ("a.go", b"//"), ("a.rs", b"//")]:
            self.assertEqual(self.faults(name, b"\n" + opener + b"caf\xe9\n"), [(2, 6, "not-utf8")])
            self.assertEqual(self.run_with(0, "check", name, "--encoding", "latin1"), ("", ""))
            self.assertEqual(self.faults(name, opener + "ééé".encode() + b"\xff\n"), [(1, 6, "not-utf8")])
            self.assertEqual(self.faults(name, opener.decode().encode("utf-16")), [(1, 1, "not-utf8")])
            self.assertEqual(self.run_with(0, "check", self.save(name, b"\xef\xbb\xbf" + opener + b"\r\n")), ("", ""))
        self.run_with(0, "check", self.save("a.c", b"// caf\xe9\n"))

    def test_a_bare_cr_is_an_error_in_toml_but_not_for_its_importers(self):
        self.assertEqual(self.faults("a.toml", b"a = 1\r\nb = 2\rc = 3\n"), [(2, 6, "bare-cr")])
        self.run_with(0, "check", "a.toml", "--grammar", self.save("own.lexl", "%import toml\n%%\n"))

    def test_an_importer_of_python_gets_errors_of_indentation_only_if_it_asks(self):
        brackets = self.save("own.lexl", "%import python\n%%\n[()] operator\n")
        self.run_with(0, "check", self.save("a.py", "f(a,\n      b,\n   c)\n"), "--grammar", brackets)
        strict = self.save("strict.lexl", "%import python\n%start strict\n%%\n")
        for arguments in [[], ["--grammar", strict]]:
            self.assertEqual(self.faults("b.py", "if a:\n    b\n  c\n", *arguments), [(3, 3, "bad-dedent")])


if __name__ == "__main__":
    unittest.main()
