# Sourced by `run`, at the top of the repository: compilers for other platforms, and emulators of them.
# shellcheck shell=bash
source tests/editors/install/common.sh

WINDOWS=x86_64-pc-windows-gnu
ARM=aarch64-unknown-linux-gnu
BUILDS=$PWD/target/platforms
DEBIAN_RUST=1.96
UV=0.13.15

binary_of() {
  local suffix=
  [ "$1" != $WINDOWS ] || suffix=.exe
  echo "$BUILDS/$1/$1/debug/lexlight$suffix"
}

# cargo_for TARGET COMMAND ARGUMENT…
cargo_for() (
  local target=$1 command=$2 rust
  shift 2
  case $target in
  "$WINDOWS") apt_install x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64-win32 ;;
  "$ARM") apt_install aarch64-linux-gnu-gcc gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
  esac
  if ! has_library_for "$target"; then
    rust=$(once "rust-$DEBIAN_RUST" fill_debian_rust)/usr
    export RUSTC=$rust/bin/rustc LD_LIBRARY_PATH=$rust/lib/x86_64-linux-gnu
    export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std
  fi
  export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc CARGO_TARGET_DIR=$BUILDS/$target
  cargo "$command" --locked --target "$target" "$@"
)

# Once Debian's compiler has been needed, rustup is not waited for again.
has_library_for() {
  [ -d "$(rustc --print target-libdir --target "$1")" ] && return
  [ ! -e "$CACHE/rust-$DEBIAN_RUST/.ready" ] && timeout 120 rustup target add "$1" >&2
}

# Where rustup cannot add a target, Debian's compiler builds the standard library from the source that it comes with.
fill_debian_rust() {
  local package
  apt-get -qq -o APT::Sandbox::User="$(id -un)" download \
    rustc-web "libstd-rust-web-$DEBIAN_RUST" libstd-rust-web-dev rust-web-src libllvm22
  for package in *.deb; do
    dpkg --extract "$package" .
    rm "$package"
  done
}

fill_uv() {
  python3 -m pip install --quiet --disable-pip-version-check --root-user-action=ignore --only-binary :all: \
    --target . "uv==$UV"
}

# launcher NAME WORD…: writes a command that runs the words and its own arguments, and prints its path.
launcher() {
  local path=$BUILDS/$1
  shift
  mkdir -p "$BUILDS"
  printf '#!/bin/bash\nexec %s"$@"\n' "$(printf '%q ' "$@")" >"$path"
  chmod +x "$path"
  echo "$path"
}

prepare_qemu() {
  apt_install qemu-aarch64 qemu-user
  launcher qemu "$(command -v qemu-aarch64)" -L /usr/aarch64-linux-gnu >/dev/null
}

prepare_wine() {
  apt_install wine wine wine64
  local prefix=$CACHE/wine
  launcher wine env WINEPREFIX="$prefix" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' \
    LC_ALL=C.UTF-8 "$(command -v wine)" >/dev/null
  mkdir -p "$prefix"
  # Wine's services start here and stay between tests. Started by a test, they would hold its pipes open.
  # The server refuses if it runs already.
  WINEPREFIX=$prefix wineserver -p60 </dev/null &>/dev/null || true
  "$BUILDS/wine" wineboot </dev/null &>"$BUILDS/wineboot.log"
  local library=$prefix/drive_c/windows/system32/bcryptprimitives.dll
  [ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -o "$library" tests/platforms/bcryptprimitives.c -ladvapi32
}
