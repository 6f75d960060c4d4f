# The Debian package. build.sh runs nfpm in the folder that becomes the archive.
name: bilex
version: ${VERSION}
arch: ${GOARCH}
section: science
maintainer: The bilex authors
license: MIT
description: |
  learns translations from bilingual medical abstracts
  bilexd watches drop folders and keeps learning how their words and terms translate.
  bilexctl asks it for translations, cross-language search and thesaurus proposals.
recommends: [ca-certificates]
suggests: [curl]
umask: 0o022
contents:
  - {src: bin/*, dst: /usr/bin/}
  - {src: share/man/man1/*, dst: /usr/share/man/man1/}
  - {src: share/bash-completion/completions/*, dst: /usr/share/bash-completion/completions/}
  - {src: share/zsh/site-functions/*, dst: /usr/share/zsh/vendor-completions/}
  - {src: share/fish/vendor_completions.d/*, dst: /usr/share/fish/vendor_completions.d/}
  - {src: share/doc/bilex, dst: /usr/share/doc/bilex, type: tree}
  - {src: share/doc/bilex/LICENSE, dst: /usr/share/doc/bilex/copyright}
  - {src: share/doc/bilex/contrib/pubmed/fetch-updates.sh, dst: /usr/share/bilex/fetch-updates.sh}
  - {src: share/doc/bilex/contrib/bilex.toml, dst: /etc/bilex/bilex.toml, type: config|noreplace}
  - {src: share/doc/bilex/contrib/systemd/bilexd.service, dst: /usr/lib/systemd/system/bilexd.service}
  - {src: share/doc/bilex/contrib/systemd/bilex-harvest.service, dst: /usr/lib/systemd/system/bilex-harvest.service}
  - {src: share/doc/bilex/contrib/systemd/bilex-harvest.timer, dst: /usr/lib/systemd/system/bilex-harvest.timer}
  - {src: share/doc/bilex/contrib/systemd/harvest.env, dst: /etc/bilex/harvest.env, type: config|noreplace, file_info: {mode: 0o600}}
  - {src: share/doc/bilex/contrib/systemd/sysusers.conf, dst: /usr/lib/sysusers.d/bilex.conf}
  - {src: share/doc/bilex/contrib/systemd/tmpfiles.conf, dst: /usr/lib/tmpfiles.d/bilex.conf}
scripts:
  postinstall: ../postinst.sh
  preremove: ../prerm.sh
