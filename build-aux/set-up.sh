# shellcheck shell=bash
# The set-up that build-aux/run, build-aux/test and .ci/run share. They source this file, which
# leaves the working directory as it is.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")

# Installs what is missing from packages.txt. $1 is "base", or a mark to add the packages that have it.
install_packages() {
  local name mark missing=() as_root=()

  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian, so nothing is installed. $root/build-aux/packages.txt lists what" \
      "is needed." >&2
    return
  fi
  while read -r name mark; do
    [[ -n $name && (${mark:-base} == base || $mark == "$1") ]] || continue
    [[ $(dpkg-query -W -f '${db:Status-Status} ' "$name" 2>/dev/null) =~ (^| )installed ]] ||
      missing+=("$name")
  done < <(sed 's/#.*//' "$root/build-aux/packages.txt")
  ((${#missing[@]} > 0)) || return 0

  echo "Installing the missing Debian packages: ${missing[*]}" >&2
  if [[ $(id -u) != 0 ]]; then
    if ! command -v sudo >/dev/null; then
      echo "That needs root, and there is no sudo. As root, run:" >&2
      echo "  apt-get update && apt-get install --no-install-recommends ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  # One source that is out of reach fails the update, but need not hinder the installation.
  "${as_root[@]}" apt-get update >&2 || echo "Going on with the package lists at hand." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes --no-install-recommends "${missing[@]}" >&2
}

# Configures build/, optimised, unless that has been done.
configure_build() {
  local stamp=$root/build/source-folder

  # Meson records absolute paths, so a clone that was moved or copied starts afresh.
  if [[ -f $stamp && $(<"$stamp") != "$root" ]]; then
    meson setup --wipe "$root/build" "$root" || return
  elif [[ ! -f $root/build/build.ninja ]]; then
    meson setup --buildtype=release "$root/build" "$root" || return
  fi
  printf '%s\n' "$root" >"$stamp"
}
