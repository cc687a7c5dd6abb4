# A pull request's snippets and components run here, so the token is read-only and there are no secrets.
name: Check

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

concurrency:
  group: check-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    # The articles name the versions of the libraries that Debian 12 has.
    container:
      image: node:24-bookworm
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Install Chromium and the articles' libraries
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          apt-get update -qq
          xargs apt-get install -y -qq --no-install-recommends chromium < scripts/debian-packages.txt
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 25 # The newest release that the site teaches.
      - name: Keep the results of unchanged snippets
        uses: actions/cache@v6
        with:
          path: ~/.cache/lectern
          key: lectern-${{ github.sha }}
          restore-keys: lectern-
      - run: npm ci
      - name: Check the site
        run: npm run -s lectern -- check --format github
      - name: Check the manual
        if: ${{ !cancelled() }}
        run: npm run -s lectern -- check docs --format github

  preview:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # The dates of the last updates come from the history.
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run -s lectern -- build --drafts
      - uses: actions/upload-artifact@v7
        with:
          name: preview
          path: dist
          include-hidden-files: true
          retention-days: 14
      - name: Compare with the base branch
        run: |
          npm run -s lectern -- diff --against HEAD^1 --out "$RUNNER_TEMP/changes"
          cat "$RUNNER_TEMP/changes/_summary.md" >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        id: changes
        with:
          name: changes
          path: ${{ runner.temp }}/changes
          retention-days: 14
      - name: Link to the pictures
        env:
          URL: ${{ steps.changes.outputs.artifact-url }}
        run: echo "[Download the pictures]($URL), and open index.html." >> "$GITHUB_STEP_SUMMARY"
