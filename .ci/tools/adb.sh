# The adb clients that the end-to-end tests drive: Debian's adb, and adbkit from npm. Sourced from the repository's root.
if ! command -v adb >/dev/null || ! command -v npm >/dev/null; then
  apt-get update -qq
  command -v adb >/dev/null || apt-get install -y -qq --no-install-recommends adb
  command -v npm >/dev/null || apt-get install -y -qq --no-install-recommends nodejs npm
fi
if [ ! -d tests/EndToEnd.Tests/adbkit/node_modules/@devicefarmer/adbkit ]; then
  npm ci --prefix tests/EndToEnd.Tests/adbkit --ignore-scripts --no-audit --no-fund
fi
