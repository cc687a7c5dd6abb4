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
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 25
      - name: Keep Maven downloads and the results of unchanged snippets
        uses: actions/cache@v6
        with:
          path: ~/.cache/lectern
          key: lectern-${{ github.sha }}
          restore-keys: lectern-
      - run: npm install
      - name: Check the site
        run: npx --no-install lectern check --format github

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
      - uses: actions/setup-java@v6 # For the types that readers see, with java.types.
        with:
          distribution: temurin
          java-version: 25
      - run: npm install
      - run: npx --no-install lectern build --drafts
      - uses: actions/upload-artifact@v7
        with:
          name: preview
          path: dist
          include-hidden-files: true
          retention-days: 14
      - name: Compare with the base branch
        run: |
          npx --no-install lectern diff --against HEAD^1 --out "$RUNNER_TEMP/changes"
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
