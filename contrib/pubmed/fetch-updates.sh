#!/usr/bin/env bash
# Copies the PubMed update files that it has not copied before into a drop folder, oldest first.
# Run it daily. It remembers the last one in the folder, so files that bilexd has read may be deleted.
#
# A new year's updates follow a new baseline, which alone has the changes in between. So that is
# copied first, unless BASELINE=skip is set.
#
# The first run copies every update since the baseline. To start later, write the name of the last
# file to leave out into FOLDER/.pubmed-last. URL names a mirror, or the baseline's address.
#
#   fetch-updates.sh FOLDER [URL]
set -euo pipefail
export LC_ALL=C
folder=${1:?usage: fetch-updates.sh FOLDER [URL]}
url=${2:-https://ftp.ncbi.nlm.nih.gov/pubmed/updatefiles}
url=${url%/}

get() { curl --fail --silent --show-error --location --retry 3 --speed-limit 1000 --speed-time 60 "$1"; }
checksum() { if command -v md5sum >/dev/null; then md5sum; else md5; fi | cut -c 1-32; }
remembered() { cat "$1" 2>/dev/null || true; }

# list URL prints the names of the files there.
list() {
  get "$1/" | grep -oE 'pubmed[0-9]+n[0-9]+\.xml\.gz' | sort -u || {
    echo "$1 lists no files of PubMed" >&2
    return 1
  }
}

# copy URL NAME MARK copies a file, and remembers its name in the file MARK.
copy() {
  get "$1/$2" >"$part"
  if [[ $(get "$1/$2.md5") != *"$(checksum <"$part")"* ]]; then
    echo "$2 does not match its checksum: the next run tries it again" >&2
    exit 1
  fi
  mv "$part" "$2"
  echo "$2" | tee "$3"
}

copy_baseline() {
  local names name last
  names=$(list "$1")
  last=$(remembered .pubmed-baseline-last)
  if [[ -z $last ]] && grep -qxF -- "$(remembered .pubmed-last)" <<<"$names"; then
    last=$(remembered .pubmed-last) # where release 1.0.0 kept it
  fi
  for name in $names; do
    [[ ! $name > $last ]] || copy "$1" "$name" .pubmed-baseline-last
  done
}

mkdir -p "$folder"
cd "$folder"
part=.pubmed-$$.part # bilexd passes over hidden names
trap 'rm -f "$part"' EXIT
if [[ $url == */baseline ]]; then
  copy_baseline "$url"
  exit
fi
names=$(list "$url")
for name in $names; do
  last=$(remembered .pubmed-last)
  [[ $name > $last ]] || continue
  if [[ -n $last && ${name%n*} != "${last%n*}" ]]; then
    if [[ ${BASELINE:-} == skip ]]; then
      echo "$name follows a new baseline, which is skipped: what changed after $last is missing" >&2
    else
      echo "$name follows a new baseline, which is copied first; BASELINE=skip goes without it" >&2
      copy_baseline "${url%/*}/baseline"
    fi
  fi
  copy "$url" "$name" .pubmed-last
done
