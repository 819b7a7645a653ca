name: Build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

jobs:
  platform:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: dtolnay/rust-toolchain@1.95.0
        with:
          components: clippy, rustfmt
      - uses: Swatinem/rust-cache@v2
      - uses: chickensoft-games/setup-godot@v2
        with:
          version: 4.6.3
          use-dotnet: false
          include-templates: true

      - if: runner.os == 'Linux'
        run: cargo xtask test
      # These runners have no OpenGL, so the tests that need a window run on Linux only.
      - if: runner.os != 'Linux'
        run: cargo xtask test rust && cargo xtask test engine

      - name: Add Intel Macs to the library
        if: runner.os == 'macOS'
        run: |
          rustup target add x86_64-apple-darwin
          cargo build --release --locked --package asp-pcg-godot --target x86_64-apple-darwin
          lipo -create target/{,x86_64-apple-darwin/}release/libasp_pcg_godot.dylib \
            -output addons/asp_pcg/bin/libasp_pcg.macos.dylib

      - run: mkdir snapshots && cargo xtask snapshot snapshots/${{ runner.os }}.jsonl
      - uses: actions/upload-artifact@v4
        with:
          name: snapshot-${{ runner.os }}
          path: snapshots
      - uses: actions/upload-artifact@v4
        with:
          name: library-${{ runner.os }}
          path: addons/asp_pcg/bin

  seeds-agree:
    needs: platform
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: snapshot-*
          merge-multiple: true
      - run: diff Linux.jsonl Windows.jsonl && diff Linux.jsonl macOS.jsonl

  package:
    needs: platform
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: dtolnay/rust-toolchain@1.95.0
      - uses: actions/download-artifact@v4
        with:
          pattern: library-*
          merge-multiple: true
          path: addons/asp_pcg/bin
      - run: cargo xtask package --no-build
      - uses: actions/upload-artifact@v4
        with:
          name: asp-pcg
          path: target/package/*.zip
