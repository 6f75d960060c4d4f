#!/usr/bin/env bash
# Copies the PubMed update files that it has not copied before into a drop folder, oldest first.
# Run it daily. It remembers the last one in the folder, so files that bilexd has read may be deleted.
#
#   fetch-updates.sh FOLDER [URL]
set -euo pipefail
export LC_ALL=C
folder=${1:?usage: fetch-updates.sh FOLDER [URL]}
url=${2:-https://ftp.ncbi.nlm.nih.gov/pubmed/updatefiles}

get() { curl --fail --silent --show-error --location --retry 3 --speed-limit 1000 --speed-time 60 "${url%/}/$1"; }
checksum() { if command -v md5sum >/dev/null; then md5sum; else md5; fi | cut -c 1-32; }

mkdir -p "$folder"
cd "$folder"
part=.pubmed-$$.part # bilexd passes over hidden names
trap 'rm -f "$part"' EXIT
last=$(cat .pubmed-last 2>/dev/null || true)
listing=$(get "")
names=$(grep -oE 'pubmed[0-9]+n[0-9]+\.xml\.gz' <<<"$listing" | sort -u) || {
  echo "$url lists no update files" >&2
  exit 1
}
for name in $names; do
  [[ $name > $last ]] || continue
  get "$name" >"$part"
  if [[ $(get "$name.md5") != *"$(checksum <"$part")"* ]]; then
    echo "$name does not match its checksum: the next run tries it again" >&2
    exit 1
  fi
  mv "$part" "$name"
  echo "$name" | tee .pubmed-last
done
