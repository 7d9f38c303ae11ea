#!/bin/sh
# Turns a stock Debian, Ubuntu, Amazon Linux or Red Hat machine into a Winnow node, ready to be
# saved as an image. Run it as root from an unpacked distribution:
#   sh winnow-VERSION/cloud/deploy/make-node.sh [PACKAGE...]
# It installs a JDK if need be, the packages that you name, and Winnow as /opt/winnow.
#   DESTDIR           a folder that stands for /
#   WINNOW_BOOT_PATH  the PATH that a node gets at boot, if it is not the usual one
set -eu

fail() {
  printf 'make-node: %s\n' "$1" >&2
  exit 1
}

# A node starts without a login profile, so only what is found like this counts.
at_boot() {
  env -i PATH="${WINNOW_BOOT_PATH:-/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin}" "$@"
}

has_jdk() {
  version=$(at_boot javac -version 2>/dev/null) || return 1
  version=${version#javac }
  [ "${version%%[!0-9]*}" -ge 17 ]
}

install_packages() {
  if command -v apt-get >/dev/null; then
    apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@"
  elif command -v dnf >/dev/null; then
    dnf install -q -y "$@"
  elif command -v yum >/dev/null; then
    yum install -q -y "$@"
  else
    fail "found no apt-get, dnf or yum. Install a JDK, 17 or later, and your model's packages yourself."
  fi
}

install_jdk() {
  names='java-21-amazon-corretto-devel java-17-amazon-corretto-devel java-21-openjdk-devel java-17-openjdk-devel'
  if command -v apt-get >/dev/null; then
    names='openjdk-21-jdk-headless openjdk-17-jdk-headless default-jdk-headless'
  fi
  for name in $names; do
    install_packages "$name" && break
  done
  has_jdk || fail 'a node would find no javac of version 17 or later. Make one the default, as with update-alternatives.'
}

source=$(CDPATH='' cd -P -- "$(dirname -- "$0")/../.." && pwd)
root=${DESTDIR:-}
target=$root/opt/winnow
if [ ! -f "$source/bin/winnow" ] || [ ! -d "$source/lib" ]; then
  fail "$source is not an unpacked distribution. Unpack cli/target/winnow-*.tar.gz, and run the script in there."
fi
{ mkdir -p "$root/opt" && [ -w "$root/opt" ]; } || fail "cannot write to $root/opt. Run this with sudo."

has_jdk || install_jdk
[ $# -eq 0 ] || install_packages "$@" || fail "could not install $*. The messages above say why."

if [ "$source" != "$target" ]; then
  mkdir -p "$target"
  rm -rf "${target:?}/bin" "${target:?}/lib"
  cp -R "$source/bin" "$source/lib" "$target"
  chmod -R a+rX "$target"
fi

# Nodes have no way out, so updating packages at boot would only stall them.
if [ -d "$root/etc/cloud/cloud.cfg.d" ]; then
  printf 'repo_upgrade: none\nrepo_update: false\npackage_update: false\npackage_upgrade: false\n' \
    >"$root/etc/cloud/cloud.cfg.d/99-winnow.cfg"
else
  echo 'make-node: this machine has no cloud-init, without which an EC2 instance starts no node.' >&2
fi

at_boot "$target/bin/winnow" --version || fail 'Winnow does not start. The message above says why.'
echo 'This machine is ready to be saved as an image.'
