"""Each file of a release is installed as the manual says, away from the checkout, and does the main job."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

RELEASE = Path(os.environ["RELEASE"])
WINE, QEMU, UVX, CODE_SERVER = (os.environ[name] for name in ["WINE", "QEMU", "UVX", "CODE_SERVER"])
BUILD = Path(__file__).resolve().parents[2] / "server/release/build"


def file(pattern: str) -> Path:
    [found] = RELEASE.glob(pattern)
    return found


class Release(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_with(self, status: int, *command: str | Path) -> subprocess.CompletedProcess[str]:
        environment = {**os.environ, "XDG_CONFIG_HOME": str(self.folder / "config"), "MANWIDTH": "200"}
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def does_the_main_job(self, *program: str | Path) -> None:
        (self.folder / "a.json").write_text('["open\n')
        self.assertIn("a.json:1:2: error", self.run_with(1, *program, "check", "a.json").stdout)
        self.run_with(0, *program, "init", "tiger", "--files", "*.tig")
        (self.folder / "a.tig").write_text("if 12\n")
        self.assertIn("\x1b[33m12", self.run_with(0, *program, "highlight", "a.tig").stdout)
        shutil.rmtree(self.folder / ".lexlight")

    def test_the_archive_fills_a_prefix(self) -> None:
        self.run_with(0, "tar", "xf", file("*x86_64-unknown-linux-gnu.tar.gz"), "--strip-components=1")
        self.does_the_main_job("bin/lexlight")

        page = self.run_with(0, "man", "--warnings", "-M", "share/man", "lexlight")
        self.assertEqual(page.stderr, "")
        commands = re.findall(r"^  ([a-z]+)  ", self.run_with(0, "bin/lexlight", "--help").stdout, re.MULTILINE)
        self.assertIn("check", commands)
        for command in set(commands) - {"help"}:
            for word in self.run_with(0, "bin/lexlight", command, "--help").stdout.split():
                self.assertIn(word.removeprefix("Usage:"), page.stdout, command)

        complete = "COMP_WORDS=(lexlight hi) COMP_CWORD=1; _lexlight lexlight hi lexlight; echo $COMPREPLY"
        script = f"source share/bash-completion/completions/lexlight; {complete}"
        self.assertEqual(self.run_with(0, "bash", "-c", script).stdout, "highlight\n")

    def test_the_other_archives(self) -> None:
        self.run_with(0, "tar", "xf", file("*aarch64*.tar.gz"), "--strip-components=1")
        self.does_the_main_job(QEMU, "bin/lexlight")
        shutil.unpack_archive(file("*.zip"), self.folder)
        self.does_the_main_job(WINE, *self.folder.glob("*/bin/lexlight.exe"))

    def test_pip_chooses_the_wheel_installs_it_and_removes_it(self) -> None:
        self.run_with(0, sys.executable, "-m", "venv", "venv")
        self.run_with(0, "venv/bin/pip", "install", "--no-index", "--find-links", RELEASE, "lexlight")
        self.does_the_main_job("venv/bin/lexlight")
        self.assertTrue((self.folder / "venv/share/man/man1/lexlight.1").is_file())
        self.run_with(0, "venv/bin/pip", "uninstall", "--yes", "lexlight")
        self.assertFalse((self.folder / "venv/bin/lexlight").exists())

    def test_uvx(self) -> None:
        options = ["--cache-dir", "cache", "--offline", "--python", sys.executable]
        self.does_the_main_job(UVX, *options, "--from", file("*manylinux*x86_64.whl"), "lexlight")

    def test_the_other_wheels(self) -> None:
        for emulator, pattern, program in [
            (QEMU, "*aarch64.whl", "lexlight"),
            (WINE, "*win_amd64.whl", "lexlight.exe"),
        ]:
            platform = file(pattern).stem.split("-")[-1]
            options = ["--no-index", "--only-binary", ":all:", "--platform", platform, "--target", platform]
            self.run_with(0, sys.executable, "-m", "pip", "install", *options, file(pattern))
            self.does_the_main_job(emulator, f"{platform}/bin/{program}")

    def test_the_editor_installs_the_extension_with_its_binary(self) -> None:
        options = ["--user-data-dir", "data", "--extensions-dir", "extensions"]
        self.run_with(0, CODE_SERVER, *options, "--install-extension", file("*linux-x64.vsix"))
        self.does_the_main_job(*self.folder.glob("extensions/*/server/lexlight"))

    def test_the_other_extensions(self) -> None:
        for emulator, platform, program in [(QEMU, "linux-arm64", "lexlight"), (WINE, "win32-x64", "lexlight.exe")]:
            with zipfile.ZipFile(file(f"*{platform}.vsix")) as package:
                self.assertIn(f'TargetPlatform="{platform}"', package.read("extension.vsixmanifest").decode())
                [entry] = [it for it in package.infolist() if it.filename.startswith("extension/server/")]
                self.assertEqual(entry.filename, f"extension/server/{program}")
                path = Path(package.extract(entry, self.folder))
            path.chmod(entry.external_attr >> 16)
            self.does_the_main_job(emulator, path)

    def test_every_file_has_its_sum(self) -> None:
        sums = [f"{hashlib.sha256(it.read_bytes()).hexdigest()}  {it.name}" for it in RELEASE.glob("lexlight-*")]
        self.assertCountEqual(file("SHA256SUMS").read_text().splitlines(), sums)

    def test_a_wrong_request_is_refused_before_anything_is_written(self) -> None:
        for arguments, cause in [
            (["sparc"], "there is no target `sparc`"),
            (["aarch64-unknown-linux-gnu=/bin/sh"], "is no program for aarch64-unknown-linux-gnu"),
            (["x86_64-pc-windows-gnu=missing.exe"], "missing.exe"),
            (["x86_64-pc-windows-gnu=a", "x86_64-pc-windows-msvc=b"], "the second target for win32-x64"),
            (["--output", str(RELEASE)], "is not empty"),
        ]:
            self.assertIn(cause, self.run_with(2, BUILD, "--output", "out", *arguments).stderr)
        self.assertEqual(list(self.folder.iterdir()), [])
