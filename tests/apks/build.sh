#!/usr/bin/env bash
# Rebuilds every APK in this folder, and signers.txt, with keys that last only as long as this script.
# Needs Debian's aapt, apksigner, android-framework-res, zip and zipalign.
set -euo pipefail
cd "$(dirname "$0")"

framework=${FRAMEWORK_RES:-/usr/share/android-framework-res/framework-res.apk}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unsigned=$work/unsigned.apk

# new_key NAME ALGORITHM. The tests take the digest from keytool, so that they do not check the reader against itself.
new_key() {
  local store=(-keystore "$work/$1.p12" -storepass throwaway -alias "$1")
  keytool -genkeypair "${store[@]}" -keyalg "$2" -dname "CN=PmsActors test key $1" -validity 36500 2>/dev/null
  echo "$1 $(keytool -exportcert "${store[@]}" | sha256sum | cut -d' ' -f1)" >>signers.txt
}

# compile MANIFEST [AAPT OPTION...]
compile() {
  cp "manifests/$1.xml" "$work/AndroidManifest.xml"
  aapt package -f -M "$work/AndroidManifest.xml" -I "$framework" -F "$unsigned" "${@:2}"
}

# add ENTRY... Android goes by an entry's name, so each holds just that.
add() {
  for entry; do
    mkdir -p "$work/$(dirname "$entry")"
    echo "$entry" >"$work/$entry"
  done
  (cd "$work" && zip -qX "$unsigned" "$@")
}

# sign NAME SCHEMES KEY [APKSIGNER OPTION...], where SCHEMES is such as v1,v2.
sign() {
  local options=(--v4-signing-enabled false --min-sdk-version 21)
  for scheme in v1 v2 v3; do
    options+=("--$scheme-signing-enabled" "$([[ $2 == *$scheme* ]] && echo true || echo false)")
  done
  zipalign -f 4 "$unsigned" "$work/aligned.apk"
  apksigner sign "${options[@]}" --ks "$work/$3.p12" --ks-pass pass:throwaway "${@:4}" --out "$1.apk" "$work/aligned.apk"
}

rm -f signers.txt
new_key notes RSA
new_key other EC
second_signer=(--next-signer --ks "$work/other.p12" --ks-pass pass:throwaway)
apksigner rotate --out "$work/lineage" \
  --old-signer --ks "$work/notes.p12" --ks-pass pass:throwaway \
  --new-signer --ks "$work/other.p12" --ks-pass pass:throwaway

compile notes-v1
cp "$unsigned" unsigned.apk
sign notes-v1 v1,v2 notes
sign signed-v1-only v1 notes
sign signed-v2-only v2 notes
sign signed-v3 v1,v2,v3 notes
sign signed-v3-rotated v1,v2,v3 notes "${second_signer[@]}" --lineage "$work/lineage"
sign signed-twice v1,v2 notes "${second_signer[@]}"

compile notes-v2
sign notes-v2 v1,v2 notes
sign notes-other-key v1,v2 other

compile notes-split-fonts
add assets/fonts/serif.txt
sign notes-split-fonts v1,v2 notes

compile native
add lib/armeabi-v7a/libcamera.so lib/arm64-v8a/libcamera.so lib/x86/readme.txt
sign native v1,v2 notes

compile everything
sign everything v1,v2 notes

compile references -S res
sign references v1,v2 notes
