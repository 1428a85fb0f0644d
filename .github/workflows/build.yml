name: build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  platform:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu gives the library that needs the oldest glibc.
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"

      - name: Test the tool
        run: dotnet test -c Release

      - name: Build the tool, the native library and the wheel
        run: |
          dotnet publish src/VmdMvr.Dynamics.Cli --use-current-runtime --self-contained -o output/tool
          dotnet run -c Release --project src/VmdMvr.Dynamics.Cli -- library --out output/library
          python -m pip wheel --no-deps -w output/wheel ./src/python

      - name: Test the wheel and the FMUs
        run: |
          python -m pip install output/wheel/*.whl asyncua casadi fmpy openpyxl pymodbus pytest
          python -m pytest -q tests/python

      # An artifact does not keep the executable bit, and an archive does.
      - run: tar -C output -czf output/tool.tar.gz tool
      - uses: actions/upload-artifact@v4
        with:
          name: tool-and-wheel-${{ matrix.os }}
          path: |
            output/tool.tar.gz
            output/wheel
      - uses: actions/upload-artifact@v4
        with:
          name: library-${{ matrix.os }}
          path: output/library

  fmu:
    needs: platform
    runs-on: ubuntu-22.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/download-artifact@v5
        with:
          pattern: library-*
          path: output/library
          merge-multiple: true
      - name: Pack one FMU for all three systems
        run: dotnet run -c Release --project src/VmdMvr.Dynamics.Cli -- fmu acid-point --library output/library --out output/acid.fmu
      - uses: actions/upload-artifact@v4
        with:
          name: fmu
          path: output/acid.fmu
