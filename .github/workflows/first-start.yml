name: First start

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: first-start-${{ github.ref }}
  cancel-in-progress: true

jobs:
  start:
    # Spares a lecturer's private copy six builds on each push, which GitHub would charge for.
    if: github.event_name == 'workflow_dispatch' || !github.event.repository.private
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
        python: ["3.11", "3.15"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      PIP_ONLY_BINARY: ":all:" # A runner has compilers, and a reader has none.
    defaults:
      run:
        working-directory: 寿险 course
    steps:
      - uses: actions/checkout@v7
        with:
          path: 寿险 course
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - name: python run.py
        run: python .ci/first_start.py book
      - name: python run.py lab
        run: python .ci/first_start.py lab
