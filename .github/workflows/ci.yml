name: CI
on: [push, pull_request]
permissions: { contents: read }

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      # The sample payloads are other projects' files. A repository variable names where they are kept.
      - uses: actions/checkout@v4
        if: vars.SAMPLES_REPOSITORY
        with: { repository: "${{ vars.SAMPLES_REPOSITORY }}", path: .samples }
      # With it, .ci/run installs a Kubernetes API server to follow the deployment guide on.
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
        env:
          CARTWIRE_SAMPLES: ${{ vars.SAMPLES_REPOSITORY && format('{0}/.samples', github.workspace) || 'none' }}
          CHROMIUM: /usr/bin/google-chrome

  containers:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - run: |
          npm test -- packages/catalog file-stores | tee contracts.log
          for server in MongoDB NATS SeaweedFS; do grep -q "against $server in Testcontainers" contracts.log; done
        shell: bash

  compose:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: docker compose run --build --rm --use-aliases sandbox sandbox --gateway http://shopify-gateway:8080 --webhook-gateway http://webhook-gateway:8080 --once
      - run: docker compose logs
        if: failure()
