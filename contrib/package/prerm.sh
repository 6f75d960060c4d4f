#!/bin/sh
# Stops the service. The store in /var/lib/bilex stays, even after a purge.
set -e
if [ "$1" = remove ] && [ -z "$DPKG_ROOT" ] && [ -d /run/systemd/system ]; then
  systemctl disable --now bilex-harvest.timer bilexd.service
fi
