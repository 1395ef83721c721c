packages:
  - packages/*
  - services/*

# One version of each library that more than one package uses.
catalog:
  # Exact, because the four must share one @nats-io/nats-core.
  "@nats-io/jetstream": 3.4.0
  "@nats-io/kv": 3.4.0
  "@nats-io/obj": 3.4.0
  "@nats-io/transport-node": 3.4.0
  "@types/big.js": ^6.2.2
  "@types/express": ^5.0.0
  "@types/ssh2": ^1.15.5
  big.js: ^7.0.1
  csv-parse: ^7.0.3
  express: ^5.3.0
  fast-check: ^4.3.0
  fastest-levenshtein: ^1.0.16
  fflate: ^0.8.2
  graphql: ^16.11.0
  helmet: ^8.1.0
  lossless-json: ^4.3.3
  openpgp: ^6.3.2
  p-limit: ^7.3.3
  p-map: ^7.1.2
  preact: ^10.27.0
  ssh2: ^1.17.0
  undici: ^7.16.0
  yaml: ^2.9.1
  zod: ^4.6.7

# Native speed-ups that ssh2 can do without; nothing is compiled at install time.
ignoredOptionalDependencies:
  - cpu-features
  - nan
patchedDependencies:
  # Speed alone: one socket write for each turn of the event loop, and no error built for a request that worked.
  "@nats-io/nats-core@3.4.0": packages/runtime/patches/@nats-io__nats-core@3.4.0.patch
  # What OpenSSH's client can do and ssh2 cannot: certificates, a second factor after a key, each RSA algorithm
  # in turn, and keys that are encrypted with ChaCha20. openssh.interop.ts tests each.
  ssh2@1.17.0: packages/sftp/patches/ssh2@1.17.0.patch
