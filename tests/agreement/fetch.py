"""Corpora and reference tokenizers, fetched through the registries' own clients and cached."""

import fcntl
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

CACHE = Path(
    os.environ.get("LEXLIGHT_CACHE")
    or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "lexlight-tests"
)
REFERENCES = Path(__file__).resolve().parent / "references"

_APT = ("apt-get", "-qq", "-o", "DPkg::Lock::Timeout=600")


def run(*command: str | Path, cwd: Path | None = None) -> bytes:
    """The output of a command that must succeed."""
    done = subprocess.run(command, cwd=cwd, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if done.returncode != 0:
        said = (done.stderr or done.stdout).decode(errors="replace")
        raise RuntimeError(f"{' '.join(map(str, command))} failed:\n{said}")
    return done.stdout


def cached(name: str, fill: Callable[[Path], object]) -> Path:
    """A folder of the cache, which `fill` is given empty until it has once succeeded."""
    CACHE.mkdir(parents=True, exist_ok=True)
    folder = CACHE / name
    with open(CACHE / f".{name}.state", "a+") as state:
        fcntl.flock(state, fcntl.LOCK_EX)
        state.seek(0)
        if not (state.read() and folder.is_dir()):
            print(f"preparing {name}", file=sys.stderr)
            state.truncate(0)
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            fill(folder)
            state.write("ready")
    return folder


@cache
def _apt_update() -> None:
    run(*_APT, "update")


def _is_installed(package: str) -> bool:
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}", package]
    return subprocess.run(query, capture_output=True, check=False).stdout == b"installed"


def apt_install(*packages: str) -> None:
    """Installs those of the Debian packages that are missing."""
    if missing := [package for package in packages if not _is_installed(package)]:
        _apt_update()
        sudo = [] if os.geteuid() == 0 else ["sudo"]
        quietly = ["env", "DEBIAN_FRONTEND=noninteractive"]
        run(
            *sudo,
            *quietly,
            *_APT,
            "install",
            "--yes",
            "--no-install-recommends",
            *missing,
        )


def apt_unpack(package: str) -> Path:
    """The files of a Debian package, not installed. The distribution pins the version."""

    def fill(folder: Path) -> None:
        if os.geteuid() == 0:
            _apt_update()
        run(*_APT, "download", package, cwd=folder)
        (archive,) = folder.glob("*.deb")
        run("dpkg-deb", "--extract", archive, folder)
        archive.unlink()

    return cached(f"apt-{package}", fill)


def crate(name: str, version: str) -> Path:
    """The source of a crate, without its dependencies."""

    def fill(folder: Path) -> None:
        run("cargo", "info", "--registry", "crates-io", f"{name}@{version}", cwd=folder)
        home = Path(os.environ.get("CARGO_HOME") or Path.home() / ".cargo")
        _untar(next(home.glob(f"registry/cache/*/{name}-{version}.crate")), folder)

    return cached(f"crate-{name}-{version}", fill)


def pypi(name: str, version: str) -> Path:
    """A folder that holds a Python package, without its dependencies; fit for PYTHONPATH."""
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-deps",
        "--no-compile",
    ]
    return cached(
        f"pypi-{name}-{version}",
        lambda folder: run(*pip, "--target", folder, f"{name}=={version}"),
    )


def npm(name: str, version: str) -> Path:
    """The files of an npm package, without its dependencies; `require` takes the path."""

    def fill(folder: Path) -> None:
        run("npm", "pack", "--silent", f"{name}@{version}", cwd=folder)
        (archive,) = folder.glob("*.tgz")
        _untar(archive, folder)
        archive.unlink()

    return cached(f"npm-{name.replace('/', '+')}-{version}", fill)


def _untar(archive: Path, folder: Path) -> None:
    run(
        "tar",
        "--extract",
        "--strip-components=1",
        "--file",
        archive,
        "--directory",
        folder,
    )


def find(roots: Iterable[Path], *globs: str) -> list[Path]:
    """The regular files under `roots` whose names match, in a stable order."""
    found = {path for root in roots for glob in globs for path in root.rglob(glob)}
    return sorted(path for path in found if path.is_file() and not path.is_symlink())


def spread(files: list[Path], count: int) -> list[Path]:
    """At most `count` files, taken at even steps."""
    count = min(count, len(files))
    return [files[index * len(files) // count] for index in range(count)]
