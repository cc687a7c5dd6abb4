# Needs Settings > Pages > Source set to "GitHub Actions".
name: Deploy

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      pages: read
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
      - uses: actions/configure-pages@v6
        id: pages
      - run: npm install
      - name: Build
        env:
          SITE: ${{ steps.pages.outputs.origin }}
          BASE: ${{ steps.pages.outputs.base_path }}
        run: npx --no-install lectern build --site "$SITE" --base "$BASE/"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist
          include-hidden-files: true # Such as .well-known.

  # Only this job may write, and it runs none of the repository's code.
  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v5
        id: deployment
