#!/usr/bin/env bash
# Makes the samples of a new journal format: make.sh PMS FORMAT. Those of a released format are never made again.
set -euo pipefail
cd "$(dirname "$0")"
pms=$1 journal=format-$2.db

"$pms" run sample.conf --seed 1 --journal "$journal"
"$pms" journal export last --output "format-$2.jsonl" --journal "$journal"
"$pms" run multi-package-fails-after-commit --android 12 --seed 1 --journal "$journal"
printf '%s\n' "adb install-multiple -r notes-v2" "pm list packages | grep -c example" | "$pms" shell uninstall-during-install --journal "$journal"
