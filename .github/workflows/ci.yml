name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # Debian, since the script takes Chromium, Neovim and Wine from there.
    container:
      image: node:20-bookworm
      # Something must reap the servers and browsers that the tests end.
      options: --init
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: npm install --global npm@11
      - run: .ci/run

  others:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm start
      - if: runner.os == 'macOS'
        run: npm test
      - if: runner.os == 'Windows'
        run: npm run test:quick && npm run test:windows
      - name: TypeScript 7, which Wine cannot run
        run: npm test -- test/cli/native-decorated.test.js test/lsp/workspace.test.js
