name: CI

on:
  push:
  pull_request:
  # The matrix takes the newest release of each Node, so this run finds a change in Node without any change of ours.
  schedule:
    - cron: '17 5 * * 1'

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian, for its chromium and wine packages.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run
