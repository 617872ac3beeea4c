---
# Builds and tests on each system. A tag that starts with v also gets a release with the packages.
name: Build
"on":
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: debian:13
      options: --privileged  # for the full-disk test's own mount
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
      - run: .ci/run
      - run: scripts/test wine
      - run: for kind in deb archive windows; do scripts/package "$kind"; done
      - uses: actions/upload-artifact@v4
        with:
          name: linux-and-windows
          path: _build/dist/selfsame*

  windows:
    runs-on: windows-latest
    timeout-minutes: 45
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - run: git config --global core.autocrlf false
        shell: cmd
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: CLANG64
          update: true
          pacboy: cc:p meson:p pkgconf:p gettext-tools:p gimp:p
      - run: >-
          meson setup build -Dgimp=enabled -Dsanitized_plug_in=false
          -Dgimp_dir="$(cygpath -m "$PWD")/stage/gimp"
          -Dgegl_dir="$(cygpath -m "$PWD")/stage/gegl-0.4"
      - run: meson test -C build --print-errorlogs
      - run: meson install -C build
      - name: Denoise in GIMP
        run: >-
          GIMP3_DIRECTORY="$(cygpath -m "$PWD")/stage/gimp" gimp-console -i -f --quit
          --batch-interpreter=plug-in-script-fu-eval -b '(load "tests/windows/denoise.scm")'

  macos:
    runs-on: macos-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # Homebrew has GIMP only as an application, without the files to build against.
      - run: brew install meson pkgconf glib gettext
      - run: meson setup build -Dgimp=disabled
      - run: meson test -C build --print-errorlogs

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [linux, windows, macos]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: packages
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" packages/* --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
