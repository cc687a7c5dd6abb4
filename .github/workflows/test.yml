name: Test

on:
  pull_request:
    paths-ignore: ['content/**', 'docs/**']
  push:
    branches: [main]

permissions:
  contents: read

concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    # On Debian and as root, npm test installs Chromium, a JDK and the jars in scripts/debian-packages.txt.
    container:
      image: node:24-bookworm
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
