# This workflow passes actionlint, but has never been run.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  all-checks:
    name: Lint, types, and the tests against other programs
    runs-on: ubuntu-latest
    # The script installs Debian's packages.
    container: node:22-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
          micromamba-binary-path: /usr/local/bin/micromamba
      - run: .ci/run

  platforms:
    name: Tests and installers on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - id: install
        run: npm ci && npx install-electron
      - name: Let Electron's sandbox start on Ubuntu
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm test
      # A failure in one of these steps must not hide the results of the others.
      - if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum' || '' }} npm run test:electron
      - if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: npm run test:install
      - if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        id: installers
        run: npm run dist -- --publish never
      - if: ${{ !cancelled() && steps.installers.outcome == 'success' }}
        uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.deb
            release/*.tar.gz
            release/*.dmg
            release/*.exe
