#!/bin/sh
# Makes the service's user and folders, and restarts it after an upgrade. It is not enabled by itself.
set -e
[ "$1" = configure ] || exit 0
if command -v systemd-sysusers >/dev/null && command -v systemd-tmpfiles >/dev/null && [ "$(id -u)" = 0 ]; then
  systemd-sysusers ${DPKG_ROOT:+--root="$DPKG_ROOT"} bilex.conf
  systemd-tmpfiles ${DPKG_ROOT:+--root="$DPKG_ROOT"} --create bilex.conf
fi
if [ -z "$DPKG_ROOT" ] && [ -d /run/systemd/system ]; then
  systemctl daemon-reload
  systemctl try-restart --no-block bilexd.service
fi
