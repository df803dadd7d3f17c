# Sourced by the scripts of tests/editors: where tools are kept, and how they get there.
# shellcheck shell=bash

shopt -s inherit_errexit

CACHE=${LEXLIGHT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lexlight-tests}

# once NAME FUNCTION: calls FUNCTION in the empty folder $CACHE/NAME until it has once succeeded, and
# prints that folder.
once() {
  local folder=$CACHE/$1
  mkdir -p "$CACHE"
  (
    flock 9
    if [ ! -e "$folder/.ready" ]; then
      echo "preparing $1"
      rm -rf "$folder"
      mkdir "$folder"
      cd "$folder" || exit
      "$2"
      touch "$folder/.ready"
    fi
  ) 9>"$CACHE/.$1.lock" >&2
  echo "$folder"
}

# apt_install COMMAND PACKAGE...: installs the Debian packages unless the command is there.
apt_install() {
  command -v "$1" >/dev/null && return
  shift
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
  [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
  "${apt[@]}" update >&2
  "${apt[@]}" install --yes --no-install-recommends "$@" >&2
}

# Install scripts would compile modules that we do not need, or download from outside the registry.
npm_install() {
  npm install --ignore-scripts --omit=dev --no-audit --no-fund --loglevel=error "$@"
}
