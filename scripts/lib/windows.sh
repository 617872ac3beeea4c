# shellcheck shell=bash
# shellcheck disable=SC2154 # environment.sh sets cache, build and checkout
# What a build for Windows links against, made from Debian's packages alone.
#
# GLib and what it needs are cross-built from Debian's sources, and also run the tests. The other
# libraries lend only their headers and the names that they export. No DLL from here is shipped.

windows_sdk=$cache/windows
mingw=x86_64-w64-mingw32ucrt
windows_options=(--cross-file "$checkout/packaging/windows/ucrt64.ini")

# fetch_sources PACKAGE...: unpacks each in $windows_sdk/sources/PACKAGE, without Debian's patches.
fetch_sources() {
  local apt=$windows_sdk/apt package address checksum
  local options=(-q -o Dir::State::Lists="$apt/lists" -o Dir::Cache="$apt" -o Dir::Etc::SourceParts="$apt/lists/partial"
    -o Dir::Etc::SourceList="$apt/sources.list" -o APT::Sandbox::User="$(id -un)")
  mkdir -p "$apt/lists/partial" "$windows_sdk/sources"
  # shellcheck disable=SC2016 # apt expands these fields
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Label: Debian' | sed -n 1p >"$apt/sources.list"
  quietly apt-get "${options[@]}" update
  for package; do
    [ ! -d "$windows_sdk/sources/$package" ] || continue
    rm -rf "$apt/new" "$apt/tar"
    mkdir "$apt/new"
    read -r address _ _ checksum < <(apt-get "${options[@]}" source --print-uris "$package" | grep -E "\.orig\.tar\.[a-z0-9]+' ")
    quietly /usr/lib/apt/apt-helper "${options[@]}" download-file "${address//\'/}" "$apt/tar" "$checksum"
    tar -C "$apt/new" --strip-components=1 -xf "$apt/tar"
    mv "$apt/new" "$windows_sdk/sources/$package"
  done
}

# cross_configure FOLDER OPTION...: builds and installs a project of Autotools.
cross_configure() {
  local folder=$windows_sdk/work/${1//\//-}
  rm -rf "$folder"
  mkdir -p "$folder"
  quietly env -C "$folder" CC=$mingw-gcc CFLAGS=-O1 "$windows_sdk/sources/$1/configure" --host=$mingw \
    --prefix="$windows_sdk" --disable-maintainer-mode --disable-dependency-tracking "${@:2}"
  quietly make -C "$folder" -j "$(nproc)" install
}

# cross_meson PACKAGE OPTION...
cross_meson() {
  local folder=$windows_sdk/work/$1
  rm -rf "$folder"
  quietly meson setup "$folder" "$windows_sdk/sources/$1" "${windows_options[@]}" --prefix="$windows_sdk" \
    --libdir=lib -Doptimization=1 -Ddebug=false -Dc_args="-I$windows_sdk/include" -Dc_link_args="-L$windows_sdk/lib" "${@:2}"
  quietly meson install -C "$folder"
}

sdk_sources() { fetch_sources glib2.0 pcre2 libffi gettext gimp; }
sdk_pcre2() { cross_configure pcre2 --disable-shared; }

sdk_libffi() {
  quietly autoreconf -i "$windows_sdk/sources/libffi"
  cross_configure libffi --disable-shared --disable-docs --disable-multi-os-directory
}

sdk_libintl() {
  touch "$windows_sdk/work/config.h" # its rules name that of the rest of gettext, but never read it
  cross_configure gettext/gettext-runtime/intl --disable-static --enable-threads=windows
}

sdk_zlib() {
  cp /usr/x86_64-w64-mingw32/include/z{lib,conf}.h "$windows_sdk/include"
  cp /usr/x86_64-w64-mingw32/lib/libz.dll.a "$windows_sdk/lib"
  cp /usr/x86_64-w64-mingw32/lib/zlib1.dll "$windows_sdk/bin"
}

sdk_glib() {
  cross_meson glib2.0 -Dtests=false -Dnls=disabled -Dintrospection=disabled -Dsysprof=disabled -Dglib_debug=disabled
}

# exported_names LIBRARY: for GIMP's own, the list that its Windows build exports. Else Debian's.
exported_names() {
  local listed=("$windows_sdk/sources/gimp/lib${1%-*}/${1%-*}.def")
  [[ $1 != gimpui-* ]] || listed=("$windows_sdk/sources/gimp/libgimp/gimpui.def")
  if [[ $1 = gimp* ]]; then
    sed 1d "${listed[0]}"
  else
    nm -D --defined-only "$(gcc -print-file-name="lib$1.so")" |
      awk '{ sub(/@.*/, "", $3) } $2 == "T" { print $3 } $2 ~ /[BDR]/ { print $3, "DATA" }'
  fi
}

# import_library LIBRARY: Meson names the DLL of libX.so.N as libX-N.dll.
import_library() {
  local soname
  soname=$(objdump -p "$(gcc -print-file-name="lib$1.so")" | awk '$1 == "SONAME" { print $2 }')
  { echo EXPORTS && exported_names "$1"; } >"$windows_sdk/work/$1.def"
  $mingw-dlltool -d "$windows_sdk/work/$1.def" -D "${soname/.so./-}.dll" -l "$windows_sdk/lib/lib$1.dll.a"
}

sdk_imports() {
  local libraries=(gimp{,ui,base,color,config,math,module,widgets}-3.0 gegl-0.4 babl-0.1 gtk-3 gdk-3 gdk_pixbuf-2.0
    atk-1.0 pango-1.0 pangocairo-1.0 cairo) name folders
  for name in "${libraries[@]}"; do import_library "$name"; done
  ln -sfn /usr/include/gexiv2 "$windows_sdk/include/gexiv2"
  folders=$(env -u PKG_CONFIG_LIBDIR pkg-config --cflags-only-I gimpui-3.0 | tr ' ' '\n' | grep -vE 'glib-2|linux-gnu|gio-unix' | xargs)
  for name in gimp-3.0 gimpui-3.0 gegl-0.4 cairo; do
    printf '%s\n' "gimplibdir=/lib/gimp/3.0" "pluginsdir=/lib/gegl-0.4" "Name: $name" "Description: Headers and imports" \
      "Version: $(env -u PKG_CONFIG_LIBDIR pkg-config --modversion $name)" "Requires: gio-2.0 gmodule-2.0" "Cflags: $folders" \
      "Libs: -L$windows_sdk/lib ${libraries[*]/#/-l}" >"$windows_sdk/lib/pkgconfig/$name.pc"
  done
}

# A step that has been done leaves a mark, so an interrupted run goes on where it was.
prepare_windows_sdk() {
  local step
  export PKG_CONFIG_LIBDIR=$windows_sdk/lib/pkgconfig
  mkdir -p "$windows_sdk"/{done,work}
  for step in sources pcre2 libffi libintl zlib glib imports; do
    [ ! -e "$windows_sdk/done/$step" ] || continue
    say "Preparing for Windows in $windows_sdk: $step"
    "sdk_$step"
    touch "$windows_sdk/done/$step"
  done
}

# build_for_windows NAME OPTION...: as build_in.
build_for_windows() {
  prepare_windows_sdk
  build_in "$1" "${windows_options[@]}" -Dc_args="-isystem$windows_sdk/include" -Dc_link_args="-L$windows_sdk/lib" \
    -Dwerror=true "${@:2}"
}

# check_imports FILE...: fails on a DLL that neither Windows nor GIMP brings.
check_imports() {
  local dll shipped=$checkout/packaging/windows/dlls.txt
  for dll in $($mingw-objdump -p "$@" | awk '/DLL Name:/ { print $3 }' | sort -u); do
    [[ $dll = api-ms-win-crt-* ]] || grep -qixF "$dll" "$shipped" || die "$dll is not in $shipped"
  done
}
