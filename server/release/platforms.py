"""The platforms that a release can be made for, and what each kind of package calls them."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Platform:
    target: str
    vscode: str
    # `{glibc}` stands for the oldest C library that the binary runs with.
    wheel: str
    # How the binary starts: its format, and the processor's number in its header.
    signature: bytes

    @property
    def is_windows(self) -> bool:
        return self.vscode.startswith("win32")

    @property
    def program(self) -> str:
        return "lexlight.exe" if self.is_windows else "lexlight"

    def runs(self, binary: bytes) -> bool:
        return re.match(self.signature, binary, re.DOTALL) is not None

    def wheel_tag(self, binary: bytes) -> str:
        needed = [int(minor) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", binary)]
        return self.wheel.format(glibc=f"2_{max([17, *needed])}")


PE_X64 = rb"MZ.{0,1024}?PE\0\0\x64\x86"
PLATFORMS = {
    platform.target: platform
    for platform in [
        Platform("x86_64-unknown-linux-gnu", "linux-x64", "manylinux_{glibc}_x86_64", rb"\x7fELF.{14}\x3e\0"),
        Platform("aarch64-unknown-linux-gnu", "linux-arm64", "manylinux_{glibc}_aarch64", rb"\x7fELF.{14}\xb7\0"),
        Platform("x86_64-pc-windows-gnu", "win32-x64", "win_amd64", PE_X64),
        Platform("x86_64-pc-windows-msvc", "win32-x64", "win_amd64", PE_X64),
        Platform("aarch64-pc-windows-msvc", "win32-arm64", "win_arm64", rb"MZ.{0,1024}?PE\0\0\x64\xaa"),
        Platform("x86_64-apple-darwin", "darwin-x64", "macosx_10_12_x86_64", rb"\xcf\xfa\xed\xfe\x07\0\0\x01"),
        Platform("aarch64-apple-darwin", "darwin-arm64", "macosx_11_0_arm64", rb"\xcf\xfa\xed\xfe\x0c\0\0\x01"),
    ]
}
