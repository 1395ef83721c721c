#!/bin/sh
# Kubernetes replaces the files of a changed secret, but the server reads them again only when it is told to.
loaded=
while true; do
  found=$(cat /etc/nats-tls/* | cksum)
  if [ "$found" != "$loaded" ] && nats-server --signal reload=/run/nats/pid; then loaded=$found; fi
  sleep 5
done
