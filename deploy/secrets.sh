#!/usr/bin/env bash
# secrets.sh NAMESPACE FOLDER: makes the secrets that FOLDER lacks, and loads all of them into the namespace.
# It replaces nothing in FOLDER, so it can be run again at any time.
set -euo pipefail
if [ $# != 2 ]; then
  echo "Usage: $0 NAMESPACE FOLDER" >&2
  exit 2
fi
namespace=$1
passwords=$(grep -o 'NATS_PASSWORD_[A-Z0-9_]*' "$(dirname "$0")/nats/permissions.conf")
umask 077
mkdir -p "$2"
cd "$2"

# With another secret key, a running system could no longer read what it has stored.
for pair in cartwire-secrets:cartwire.env nats-passwords:nats.env nats-tls:ca.crt; do
  loaded=$(kubectl -n "$namespace" get secret "${pair%:*}" --ignore-not-found -o name)
  if [ -n "$loaded" ] && [ ! -s "${pair#*:}" ]; then
    echo "The namespace $namespace has the secret ${pair%:*}, but $2 has no ${pair#*:}. Name the folder that it was made from. Nothing was changed." >&2
    exit 1
  fi
done

# A value starts with a letter, because NATS reads a leading digit as a number.
add_missing() {
  local file=$1 name value
  shift
  touch "$file"
  [ -z "$(tail -c 1 "$file")" ] || echo >>"$file"
  for name in "$@"; do
    value=$(openssl rand -hex 24)
    grep -q "^[[:space:]]*$name=" "$file" || echo "$name=k$value" >>"$file"
  done
}
add_missing cartwire.env CARTWIRE_SECRET_KEY CARTWIRE_ADMIN_TOKEN
# shellcheck disable=SC2086 # One name a word.
add_missing nats.env $passwords

# OpenSSL reports its progress as it does its errors.
quietly() {
  local said
  said=$("$@" 2>&1) || { echo "$said" >&2 && return 1; }
}
[ -s ca.crt ] ||
  quietly openssl req -x509 -newkey rsa:2048 -nodes -days 3650 -subj "/CN=Cartwire NATS CA" -keyout ca.key -out ca.crt
if [ ! -s tls.crt ]; then
  # The servers are each other's clients. The address is for `kubectl port-forward`.
  printf '%s\n' extendedKeyUsage=serverAuth,clientAuth \
    subjectAltName=DNS:nats-0.nats,DNS:nats-1.nats,DNS:nats-2.nats,IP:127.0.0.1 >tls.ext
  quietly openssl req -newkey rsa:2048 -nodes -subj /CN=nats -keyout tls.key -out tls.csr
  quietly openssl x509 -req -in tls.csr -extfile tls.ext -days 730 -CA ca.crt -CAkey ca.key -CAcreateserial -out tls.crt
  rm tls.csr tls.ext
fi

load() {
  kubectl -n "$namespace" create secret generic "$@" --dry-run=client -o yaml |
    kubectl -n "$namespace" apply --server-side --force-conflicts -f -
}
load cartwire-secrets --from-env-file cartwire.env
load nats-passwords --from-env-file nats.env
load nats-tls --from-file tls.crt --from-file tls.key --from-file ca.crt
echo "Renew the certificate of NATS before $(openssl x509 -in tls.crt -noout -enddate | cut -d= -f2)."
