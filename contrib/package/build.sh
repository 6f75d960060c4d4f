#!/usr/bin/env bash
# Builds an archive of static programs for each platform, and a .deb for each Linux one, in $DIST (default: dist).
#
#   contrib/package/build.sh [OS/ARCH]...     default: Linux and macOS, on amd64 and arm64
set -euo pipefail
umask 022
nfpm_version=2.48.0

root=$(cd "$(dirname "$0")/../.." && pwd)
dist=${DIST:-$root/dist}
mkdir -p "$dist"
dist=$(cd "$dist" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root"
[ $# -gt 0 ] || set -- linux/amd64 linux/arm64 darwin/amd64 darwin/arm64

programs=(./daemon/bilexd ./ctl/bilexctl)
compile() { CGO_ENABLED=0 go build -trimpath -ldflags='-s -w' -o "$1/" "${programs[@]}"; }

# What every platform shares. The programs write their own man pages and completions.
compile "$work/host"
version=$("$work/host/bilexd" --version | awk '{print $NF}')
share=$work/share
mkdir -p "$share"/{man/man1,bash-completion/completions,zsh/site-functions,fish/vendor_completions.d,doc/bilex/licenses}
for name in bilexd bilexctl; do
  "$work/host/$name" --generate man | gzip -9n >"$share/man/man1/$name.1.gz"
  "$work/host/$name" --generate bash >"$share/bash-completion/completions/$name"
  "$work/host/$name" --generate zsh >"$share/zsh/site-functions/_$name"
  "$work/host/$name" --generate fish >"$share/fish/vendor_completions.d/$name.fish"
done
tar -cf - README.md LICENSE docs contrib/{bilex.toml,systemd,pubmed/fetch-updates.sh} contrib/sample/*.{jsonl,tsv} index/text/weights/README.md |
  tar -xf - -C "$share/doc/bilex"
CGO_ENABLED=0 go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' "${programs[@]}" | sort -u |
  while read -r module folder; do
    [ -z "$module" ] || find "$folder" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) \
      -exec cat {} + >"$share/doc/bilex/licenses/${module//\//_}"
  done
cp contrib/package/{postinst,prerm}.sh "$work"

for platform in "$@"; do
  os=${platform%/*} arch=${platform#*/}
  name=bilex_${version}_${os}_$arch
  GOOS=$os GOARCH=$arch compile "$work/$name/bin"
  cp -R "$share" "$work/$name/share"
  tar -czf "$dist/$name.tar.gz" -C "$work" "$name"
  echo "$dist/$name.tar.gz"
  if [ "$os" = linux ]; then
    [ -x "$work/host/nfpm" ] || GOBIN=$work/host go install "github.com/goreleaser/nfpm/v2/cmd/nfpm@v$nfpm_version"
    deb=$dist/bilex_${version}_$arch.deb
    (cd "$work/$name" && VERSION=$version GOARCH=$arch "$work/host/nfpm" package --config "$root/contrib/package/nfpm.yaml" --target "$deb" >/dev/null)
    echo "$deb"
  fi
done
