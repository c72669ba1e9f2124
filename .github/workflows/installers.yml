name: Installers

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'

      - name: Install on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = Join-Path $env:RUNNER_TEMP 'Trackside'
          Start-Process -Wait (Get-Item release/*-setup.exe) -ArgumentList '/S', "/D=$folder"
          Add-Content $env:GITHUB_ENV "TRACKSIDE_PACKAGE=$folder\Trackside.exe"
      - name: Install on macOS
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/disk"
          cp -R "$RUNNER_TEMP/disk/Trackside.app" "$RUNNER_TEMP"
          echo "TRACKSIDE_PACKAGE=$RUNNER_TEMP/Trackside.app/Contents/MacOS/Trackside" >> "$GITHUB_ENV"
      - name: Install on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb xdotool ./release/*.deb
          echo "TRACKSIDE_PACKAGE=/opt/Trackside/trackside" >> "$GITHUB_ENV"

      - name: Smoke-test the installed app
        run: npm test -- e2e packaged
      - uses: actions/upload-artifact@v4
        with:
          name: trackside-${{ runner.os }}
          path: release/trackside-*
          if-no-files-found: error
