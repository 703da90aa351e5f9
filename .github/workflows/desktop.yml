name: Desktop app

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
            app: /opt/Adequa/adequa
            display: xvfb-run -a
          - os: windows-latest
            app: dist/desktop/win-unpacked/Adequa.exe
          - os: macos-latest
            app: dist/desktop/mac-arm64/Adequa.app/Contents/MacOS/Adequa
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm run dist
      - name: Install the deb, as a user would
        if: runner.os == 'Linux'
        run: sudo apt-get install -y ./dist/desktop/*.deb
      - name: Run the app's self-test
        shell: bash
        run: ${{ matrix.display }} "${{ matrix.app }}" --self-test
      - run: ${{ matrix.display }} npm run test:e2e -- desktop
        env:
          ADEQUA_APP: ${{ matrix.app }}
      - run: npm run check:install
      - uses: actions/upload-artifact@v4
        with:
          name: adequa-${{ runner.os }}
          path: |
            dist/*.tar.gz
            dist/desktop/*.deb
            dist/desktop/*.AppImage
            dist/desktop/*.tar.gz
            dist/desktop/*.dmg
            dist/desktop/*.exe
