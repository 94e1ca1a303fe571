name: CI

on:
  push:
  pull_request:
  # This run takes a fresh seed and the newest release of each Node and tool, so it finds faults with no change of ours.
  schedule:
    - cron: '17 5 * * 1'

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # Debian, for its chromium and wine packages.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - name: Take a fresh seed, which .ci/run prints
        if: github.event_name == 'schedule'
        run: echo "SEED=$(node -p 'crypto.randomInt(2 ** 30)')" >> "$GITHUB_ENV"
      # The checkout belongs to another user than the container's, and some specs ask git about it.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      # Specs compare the text of fixtures and docs.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm test
