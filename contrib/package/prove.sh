#!/usr/bin/env bash
# Installs the last commit in three ways: by `go install` from a clone, from the archive, and from
# the .deb. Then it deletes the clone, and runs the sample with each. It needs Debian, and changes
# nothing outside a temporary folder. Further platforms (darwin/arm64) are built but not run.
#
#   contrib/package/prove.sh [OS/ARCH]...
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
daemon=
trap '[ -z "$daemon" ] || kill "$daemon"; rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "prove.sh: $*" >&2
  exit 1
}

# run_sample starts the sample as a new user would, with the programs in a folder.
run_sample() {
  local home answer
  home=$(mktemp -d "$work/home.XXX")
  local as_user=(env -i HOME="$home" PATH="$1:/usr/bin:/bin")
  "${as_user[@]}" bilexd --sample --listen 0 >"$home/out" 2>&1 &
  daemon=$!
  for _ in $(seq 600); do
    if grep -qs Ctrl-C "$home/out" || ! kill -0 "$daemon"; then break; fi
    sleep 0.2
  done
  grep -q 'Leber  *liver' "$home/out" || fail "$1/bilexd --sample said: $(cat "$home/out")"
  answer=$("${as_user[@]}" bilexctl candidates Niere --top 1)
  [[ $answer == *kidney* ]] || fail "$1/bilexctl said: $answer"
  answer=$(curl -fsSL --noproxy '*' --cookie-jar "$home/cookies" "$("${as_user[@]}" bilexctl link)")
  [[ $answer == *page/app.js* ]] || fail "$1/bilexd serves no page"
  kill "$daemon"
  wait "$daemon" || fail "$1/bilexd did not stop cleanly"
  daemon=
  echo "the sample works from ${1#"$work/"}"
}

git clone --quiet -c advice.detachedHead=false "$root" clone
(cd clone && GOBIN=$work/go-install go install ./daemon/bilexd ./ctl/bilexctl)
arch=$(go env GOHOSTARCH)
DIST=$work/dist clone/contrib/package/build.sh "linux/$arch" "$@"
rm -rf clone

run_sample "$work/go-install"

mkdir archive
tar -xzf dist/*_linux_"$arch".tar.gz -C archive --strip-components 1
if ldd archive/bin/bilexd >/dev/null 2>&1; then fail "the archive's bilexd is not static"; fi
run_sample "$work/archive/bin"

mkdir -p deb/var/lib/dpkg/{info,updates}
touch deb/var/lib/dpkg/status
dpkg=(env PATH="$PATH:/usr/sbin:/sbin" dpkg --root="$work/deb" --log=/dev/null --force-not-root --force-script-chrootless --path-include='*')
"${dpkg[@]}" --install dist/*_"$arch".deb >/dev/null
for file in etc/bilex/bilex.toml usr/share/man/man1/bilex{d,ctl}.1.gz usr/share/bash-completion/completions/bilexctl; do
  [ -s "deb/$file" ] || fail "the package lacks /$file"
done
run_sample "$work/deb/usr/bin"
if command -v systemd-analyze >/dev/null; then
  unit=deb/usr/lib/systemd/system/bilexd.service
  [ "$(id -u)" != 0 ] || [ -g deb/var/spool/bilex/drop ] || fail "the package made no drop folder"
  for name in bilexd.service bilex-harvest.service bilex-harvest.timer; do
    sed "s|=/usr/bin/|=$work/deb/usr/bin/|" "${unit%/*}/$name" >$name
    answer=$(systemd-analyze verify --man=no ./$name 2>&1) || fail "systemd refuses $name: $answer"
    [[ $answer != *$name* ]] || fail "systemd objects to $name: $answer"
  done
  systemd-analyze security --offline=true --threshold=20 $unit | tail -n 1
fi
"${dpkg[@]}" --purge bilex >/dev/null 2>&1
[ ! -e deb/usr/bin/bilexd ] || fail "the package cannot be removed"
