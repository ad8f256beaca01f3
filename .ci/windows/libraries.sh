#!/usr/bin/env bash
# Fills the folder $1 with what mingw-w64 needs to build the course. Debian has no Windows builds
# of these libraries, so this takes their portable headers, and makes import libraries from the
# names that the Linux builds export.
set -euo pipefail

prefix=$1
here=$(dirname "${BASH_SOURCE[0]}")
mkdir -p "$prefix/include/SDL2" "$prefix/lib/cmake/SDL2"

# Only these: with all of /usr/include in sight, glibc's headers would hide a use of POSIX.
for name in vulkan vk_video stb cglm zstd.h zstd_errors.h zlib.h zconf.h; do
  ln -sfn "/usr/include/$name" "$prefix/include/$name"
done
cp -p /usr/include/SDL2/*.h "$prefix/include/SDL2/"
cp -p "$here/SDL_config.h" "$prefix/include/SDL2/"
cp -p "$here/SDL2Config.cmake" "$prefix/lib/cmake/SDL2/"

# import_library LINUX_NAME WINDOWS_NAME
import_library() {
  local library=$prefix/lib/lib$2.a
  [ ! -f "$library" ] || return 0
  nm -D --defined-only --without-symbol-versions "$(gcc -print-file-name="lib$1.so")" |
    awk 'BEGIN { print "EXPORTS" } $2 == "T" { print $3 }' >"$prefix/lib/$2.def"
  (cd "$prefix/lib" && x86_64-w64-mingw32-dlltool -d "$2.def" -D "$2.dll" -l "lib$2.a")
}

import_library vulkan vulkan-1
import_library SDL2 SDL2
import_library SDL2_image SDL2_image
import_library zstd zstd
import_library z zlib
