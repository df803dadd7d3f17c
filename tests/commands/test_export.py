"""`export --to vscode`. tests/editors/vscode --exported tries the result in the editor."""

import json
import unittest
import zipfile
from xml.etree import ElementTree

from test_commands import GRAMMAR, CommandTest

PNG = b"\x89PNG\r\n\x1a\n"


class Extension(CommandTest):
    def export(self, status, *options, grammar="toy"):
        return self.run_with(status, "export", grammar, "--to", "vscode", *options)[1]

    def unzip(self, name):
        with zipfile.ZipFile(self.folder / name) as archive:
            files = {name: archive.read(name) for name in archive.namelist()}
        return files, json.loads(files["extension/package.json"])

    def test_nothing_is_invented_and_the_bytes_repeat(self):
        self.export(0)
        files, manifest = self.unzip("toy-0.0.1.vsix")
        self.assertFalse({"publisher", "license", "icon", "repository"} & set(manifest))
        self.assertEqual(manifest["contributes"]["languages"][0]["extensions"], [".toy"])
        self.assertIn(f"extension/{manifest['browser']}", files)
        self.export(0, "-o", "again.vsix")
        self.assertEqual((self.folder / "again.vsix").read_bytes(), (self.folder / "toy-0.0.1.vsix").read_bytes())

    def test_the_options_reach_both_manifests(self):
        icon, terms = self.save("i.png", PNG), self.save("terms", "Terms.")
        self.export(0, "--publisher", "test", "--version", "1.2.3", "--icon", icon, "--license", terms)
        files, manifest = self.unzip("toy-1.2.3.vsix")
        self.assertEqual((files[f"extension/{manifest['icon']}"], files["extension/LICENSE.txt"]), (PNG, b"Terms."))
        package = ElementTree.fromstring(files["extension.vsixmanifest"])
        identity = package.find(".//{*}Identity").attrib
        self.assertEqual([identity[key] for key in ["Publisher", "Id", "Version"]], ["test", "toy", "1.2.3"])
        self.assertLessEqual({asset.attrib["Path"] for asset in package.iterfind(".//{*}Asset")}, set(files))

    def test_a_name_stays_text(self):
        self.export(0, "-o", "x.vsix", grammar=self.save("a&b é.lexl", GRAMMAR))
        files, manifest = self.unzip("x.vsix")
        self.assertEqual(ElementTree.fromstring(files["extension.vsixmanifest"]).findtext(".//{*}DisplayName"), "a&b é")
        self.assertEqual(manifest["name"], "a-b")

    def test_a_folder_is_overwritten_only_if_it_is_an_export(self):
        self.export(0, "-o", "out/toy")
        self.export(0, "-o", "out/toy", "--version", "2.0.0")
        self.assertEqual(json.loads((self.folder / "out/toy/package.json").read_text())["version"], "2.0.0")
        self.save("mine/README.md", "Mine.")
        self.assertIn("README.md already exists", self.export(2, "-o", "mine"))
        self.assertEqual([path.read_text() for path in (self.folder / "mine").iterdir()], ["Mine."])

    def test_bad_options_are_named(self):
        self.assertIn("not a PNG", self.export(2, "--icon", self.save("i.svg", "<svg/>")))
        self.assertIn("three numbers", self.export(2, "--version", "1.0"))
        self.assertIn("publisher's id", self.export(2, "--publisher", "Two Words"))
        self.assertIn("--files", self.export(0, grammar=self.save("s.l", "%%\n[a-z]+ return ID;\n")))


if __name__ == "__main__":
    unittest.main()
