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
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
      - run: npm run test:full
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 25
      - run: .ci/check-java-25

  # The Java site's jars are Debian's, so these systems run the quick tests and a new site.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 25
      - run: npm ci
      - name: Start a site, install it, check it and build it
        run: |
          npm run -s lectern -- init "$RUNNER_TEMP/site"
          cd "$RUNNER_TEMP/site"
          npm install
          npm run check
          npm run build
      - run: npm run test:quick
        if: ${{ !cancelled() }}
