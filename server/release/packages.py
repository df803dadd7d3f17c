"""Archives and wheels. The same contents and time give the same bytes."""

import base64
import gzip
import hashlib
import io
import stat
import tarfile
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

from platforms import Platform


@dataclass(frozen=True)
class File:
    name: str
    content: bytes
    mode: int = 0o644

    def under(self, folder: str) -> "File":
        return File(f"{folder}/{self.name}", self.content, self.mode)


@dataclass(frozen=True)
class Release:
    """What the packages of all platforms share."""

    version: str
    summary: str
    # In seconds since 1970.
    time: int
    # The manual page and the completions, named as below an installation's prefix.
    shared: list[File]
    folder: Path


def archive(release: Release, platform: Platform, binary: bytes) -> Path:
    """It is laid out as a prefix, so that it can be unpacked into `~/.local` or `/usr/local`."""
    name = f"lexlight-{release.version}-{platform.target}"
    files = [file.under(name) for file in [File(f"bin/{platform.program}", binary, 0o755), *release.shared]]
    if platform.is_windows:
        return write_zip(release.folder / f"{name}.zip", files, release.time)
    return write_tar(release.folder / f"{name}.tar.gz", files, release.time)


def wheel(release: Release, platform: Platform, binary: bytes) -> Path:
    """The binary is the wheel's script, so no Python starts when it is run."""
    name, tag = f"lexlight-{release.version}", f"py3-none-{platform.wheel_tag(binary)}"
    metadata = f"Metadata-Version: 2.1\nName: lexlight\nVersion: {release.version}\nSummary: {release.summary}\n"
    about = f"Wheel-Version: 1.0\nGenerator: lexlight\nRoot-Is-Purelib: false\nTag: {tag}\n"
    files = [
        File(f"{name}.data/scripts/{platform.program}", binary, 0o755),
        *(file.under(f"{name}.data/data") for file in release.shared),
        File(f"{name}.dist-info/METADATA", metadata.encode()),
        File(f"{name}.dist-info/WHEEL", about.encode()),
    ]
    record = f"{name}.dist-info/RECORD"
    files.append(File(record, "".join([*map(record_row, files), f"{record},,\n"]).encode()))
    return write_zip(release.folder / f"{name}-{tag}.whl", files, release.time)


def record_row(file: File) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(file.content).digest()).rstrip(b"=").decode()
    return f"{file.name},sha256={digest},{len(file.content)}\n"


def write_zip(path: Path, files: list[File], seconds: int) -> Path:
    with zipfile.ZipFile(path, "w") as output:
        for file in files:
            entry = zipfile.ZipInfo(file.name, max(time.gmtime(seconds)[:6], (1980, 1, 1, 0, 0, 0)))
            # Only an entry that says it comes from Unix has a mode.
            entry.create_system, entry.external_attr = 3, (stat.S_IFREG | file.mode) << 16
            output.writestr(entry, file.content, zipfile.ZIP_DEFLATED)
    return path


def write_tar(path: Path, files: list[File], seconds: int) -> Path:
    with gzip.GzipFile(path, "wb", 6, mtime=seconds) as packed, tarfile.open(fileobj=packed, mode="w") as output:
        for file in files:
            entry = tarfile.TarInfo(file.name)
            entry.size, entry.mode, entry.mtime = len(file.content), file.mode, seconds
            output.addfile(entry, io.BytesIO(file.content))
    return path
