"""What only Windows asks of the commands and the server."""

import os
import subprocess
from pathlib import Path

import client as lsp
import test_commands as commands
from client import PATIENCE, Client, as_seen, grammar, span

WINE, EDITOR, PROGRAM = (os.environ[name] for name in ["WINE", "EDITOR_EXE", "WINDOWS_EXE"])


class Commands(commands.CommandTest):
    def checked(self, *paths: str) -> list[str]:
        return [row["path"] for row in self.rows(1, "check", *paths)]

    def test_wildcards_are_expanded_as_a_unix_shell_would_but_in_any_case(self) -> None:
        for name in ["b.toy", "a.TOY", "long.toy", ".hidden.toy", "a.txt", "[x]/c.toy", "[x]/deep/d.toy", "x/e.toy"]:
            self.save(name, "!")
        self.assertEqual(self.checked("*.toy"), ["a.TOY", "b.toy", "long.toy"])
        self.assertEqual(self.checked("?.toy", "b.toy"), ["a.TOY", "b.toy"])
        self.assertEqual(self.checked(r"[x]\*.toy", "x/*.toy"), [r"[x]\c.toy", r"x\e.toy"])
        self.assertEqual(self.checked(r"[x]\**\*.toy"), [r"[x]\c.toy", r"[x]\deep\d.toy"])
        whole = as_seen(self.folder / "x")
        for folder in [str(whole), rf"\\?\{whole}"]:
            self.assertEqual(self.checked(rf"{folder}\*.toy"), [rf"{folder}\e.toy"])
            self.assertEqual(self.checked(rf"{folder}\e.toy"), [rf"{folder}\e.toy"])
        self.assertIn("no file matches *.none", self.run_with(2, "check", "*.none")[1])

    def test_init_takes_its_glob_as_cmd_and_powershell_pass_it(self) -> None:
        self.save("a.tig", "")
        cases = {"one": ("'*.tig'", "*.tig"), "two": ("*.tig", "*.tig"), "three": (r"src\*.tig", "src/*.tig")}
        for name, (given, written) in cases.items():
            self.run_with(0, "init", name, "--files", given)
            self.assertIn(f" {written}\n", (self.folder / f".lexlight/{name}.lexl").read_text())
        self.assertRegex("".join(self.run_with(0, "test", r".lexlight\*e*.lexl")), r"\b4 samples")

    def test_init_imports_with_slashes_that_every_system_takes(self) -> None:
        self.save("src/scan.l", "%%\n[a-z]+ return NAME;\n[ \\n] ;\n")
        self.run_with(0, "init", "own", "--from", r"src\scan.l")
        self.assertIn(' "../src/scan.l"', (self.folder / ".lexlight/own.lexl").read_text())

    def test_a_grammars_globs_mean_what_they_do_elsewhere(self) -> None:
        self.save(".lexlight/rules.lexl", '%files conf.d/* "\\\\[a\\\\].x"\n%%\n"!" error "no"\n')
        self.assertEqual(self.checked(self.save("conf.d/a", "!").replace("/", "\\")), [r"conf.d\a"])
        self.assertEqual(self.checked(self.save("[a].x", "!")), ["[a].x"])

    def test_the_users_grammars_are_in_appdata(self) -> None:
        del self.environment["XDG_CONFIG_HOME"]
        folder = self.wine("cmd", "/c", "echo", "%APPDATA%")
        path = Path(self.wine("winepath", folder)) / "lexlight/mine.lexl"
        self.save(path, commands.GRAMMAR)
        self.addCleanup(path.unlink)
        self.assertEqual([it["origin"] for it in self.rows(0, "languages") if it["name"] == "mine"], ["user"])

    def test_deep_grammars_do_not_depend_on_the_small_main_stack(self) -> None:
        arms = " else ".join(f"if (n == {number}) return T{number};" for number in range(240))
        self.save("deep.l", f"%%\n[a-z]+ {{ {arms} }}\n")
        self.save("deep.lexl", "%%\n" + "(" * 90 + "a" + ")*b" * 90 + " keyword\n")
        for arguments in [["deep.l"], ["deep.l", "deep.lexl"]]:
            self.run_with(0, "check", *arguments)

    def wine(self, *command: str) -> str:
        return subprocess.check_output([WINE, *command], text=True).strip()


class Server(lsp.ServerTest):
    def test_a_grammar_is_the_same_file_however_its_uri_is_spelt(self) -> None:
        self.save("Work/.lexlight/Toy.lexl", grammar("keyword"))
        client, uri = self.start().initialize(), self.uri("Work/a.toy")
        client.open(uri, "word")
        rules = self.uri("Work/.lexlight/Toy.lexl")
        for spelling in [rules.replace("Z:", "z%3A"), rules.lower(), "file" + rules[4:].upper()]:
            client.open(spelling, grammar("number"))
            client.recoloured(uri, ["number"])
            self.assertEqual(client.request("lexlight/language", {"uri": uri})["name"], "Toy")
            client.edit(spelling, span(3, 7), "x")
            self.assertEqual([it["code"] for it in client.diagnostics(spelling)], ["unknown-kind"])
            client.close(spelling)
            client.recoloured(uri, ["keyword"])

    def test_a_grammar_that_was_never_saved_counts_in_a_folder_of_another_case(self) -> None:
        client, uri = self.start().initialize(), self.uri("new/a.toy")
        client.open(uri, "word")
        self.assertEqual(client.kinds(uri), [])
        client.open(self.uri("NEW/.lexlight/toy.lexl"), grammar("string"))
        client.recoloured(uri, ["string"])

    def test_a_broken_grammar_is_reported_once_for_two_spellings_of_its_folder(self) -> None:
        self.save("work/.lexlight/toy.lexl", grammar("strng"))
        client, rules = self.start().initialize(), self.uri("work/.lexlight/toy.lexl")
        for name in ["work/a.toy", "WORK/b.toy"]:
            client.open(self.uri(name), "word")
            self.assertEqual(client.kinds(self.uri(name)), [])
        client.diagnostics(rules, lambda it: it["diagnostics"])
        self.save("work/.lexlight/toy.lexl", grammar("string"))
        client.recoloured(self.uri("WORK/b.toy"), ["string"])
        client.diagnostics(rules, lambda it: not it["diagnostics"])
        self.assertEqual(client.published(self.uri("WORK/.lexlight/toy.lexl")), [])

    def outlives_a_look(self, client: Client) -> None:
        """It is the same thread that looks for the editor and for grammars."""
        client.open(self.uri("a.toy"), "word")
        self.assertEqual(client.kinds(self.uri("a.toy")), [])
        self.save(".lexlight/toy.lexl", grammar("keyword"))
        client.recoloured(self.uri("a.toy"), ["keyword"])

    def test_the_server_ends_when_the_editor_that_it_was_told_of_dies(self) -> None:
        with subprocess.Popen([WINE, EDITOR], stdout=subprocess.PIPE) as editor:
            try:
                assert editor.stdout
                client = self.start().initialize(processId=int(editor.stdout.readline()))
                self.outlives_a_look(client)
            finally:
                editor.kill()
        self.assertEqual(client.process.wait(PATIENCE), 1)

    def test_the_server_ends_when_its_parent_dies_though_its_input_stays_open(self) -> None:
        client = Client(self.folder, [WINE, EDITOR, f'"{as_seen(Path(PROGRAM))}" lsp'], None)
        self.addCleanup(client.stop)
        self.addCleanup(client.process.stdin.close)
        self.outlives_a_look(client.initialize())
        client.process.kill()
        client.reader.join(PATIENCE)
        self.assertFalse(client.reader.is_alive(), "the server's output is still open")
