# vcpkg refuses a whole manifest for one unknown port or feature, and no test here can run it. So
# vcpkg.json and the build's searches are compared with what the ports themselves define.
cmake_minimum_required(VERSION 3.21)

# port(NAME [FEATURES feature...] [PACKAGE package TARGET target])
macro(port name)
  cmake_parse_arguments(${name} "" "PACKAGE;TARGET" "FEATURES" ${ARGN})
  list(APPEND known_ports ${name})
endmacro()

# From ports/NAME in github.com/microsoft/vcpkg: the features from vcpkg.json, the CMake names from
# the usage file or the library's install rules. Our manifest pins no version, so a feature that only
# the newest ports have does not belong here. Read the port before adding a name.
port(cglm)
port(giflib PACKAGE GIF TARGET GIF::GIF)
port(libdeflate FEATURES compression decompression gzip zlib
  PACKAGE libdeflate TARGET libdeflate::libdeflate_shared)
# libde265 is a default feature of 1.23.6, but older versions have it only as a dependency.
port(libheif FEATURES aom hevc iso23001-17 jpeg openjpeg PACKAGE libheif TARGET heif)
port(libjpeg-turbo FEATURES jpeg7 jpeg8 PACKAGE JPEG TARGET JPEG::JPEG)
port(libspng PACKAGE SPNG TARGET spng::spng)
port(libwebp FEATURES libwebpmux nearlossless simd PACKAGE WebP TARGET WebP::webp)
port(sdl2 FEATURES samplerate vulkan PACKAGE SDL2 TARGET SDL2::SDL2)
port(stb)
port(tiff FEATURES jpeg lzma webp zip zstd PACKAGE TIFF TARGET TIFF::TIFF)
port(tinyexr PACKAGE tinyexr TARGET unofficial::tinyexr::tinyexr)
port(vulkan-memory-allocator)
port(zlib PACKAGE ZLIB TARGET ZLIB::ZLIB)
port(zstd PACKAGE zstd TARGET zstd::libzstd)

# Sets `out` to the elements of the JSON array `key` in `object`, which may lack it.
function(json_array out object key)
  set(elements "")
  string(JSON count ERROR_VARIABLE absent LENGTH "${object}" ${key})
  if(NOT absent AND count GREATER 0)
    math(EXPR last "${count} - 1")
    foreach(i RANGE ${last})
      string(JSON element GET "${object}" ${key} ${i})
      list(APPEND elements "${element}")
    endforeach()
  endif()
  set(${out} "${elements}" PARENT_SCOPE)
endfunction()

# Adds the port's name to `requested`, and name[feature] for each of its features.
function(check_dependency dependency)
  if(NOT dependency MATCHES "^{")
    set(dependency "{\"name\": \"${dependency}\"}")
  endif()
  string(JSON name GET "${dependency}" name)
  if(NOT name IN_LIST known_ports)
    message(SEND_ERROR "vcpkg.json: ${name} is not known to be a port")
  endif()
  string(JSON defaults ERROR_VARIABLE absent GET "${dependency}" default-features)
  if(NOT absent AND NOT defaults)
    message(SEND_ERROR "vcpkg.json: ${name} needs its default features, which hold decoders")
  endif()
  list(APPEND requested ${name})
  json_array(features "${dependency}" features)
  foreach(feature IN LISTS features)
    if(NOT feature IN_LIST ${name}_FEATURES)
      message(SEND_ERROR "vcpkg.json: ${name} is not known to have the feature ${feature}")
    endif()
    list(APPEND requested "${name}[${feature}]")
  endforeach()
  set(requested "${requested}" PARENT_SCOPE)
endfunction()

file(READ "${SOURCE_DIR}/vcpkg.json" manifest)
json_array(dependencies "${manifest}" dependencies)
foreach(dependency IN LISTS dependencies)
  check_dependency("${dependency}")
endforeach()

# Neither feature is a default. Without them no window has a Vulkan surface, and AVIF is refused.
foreach(needed IN LISTS known_ports ITEMS "sdl2[vulkan]" "libheif[aom]")
  if(NOT needed IN_LIST requested)
    message(SEND_ERROR "vcpkg.json does not ask for ${needed}")
  endif()
endforeach()

file(READ "${SOURCE_DIR}/cmake/dependencies.cmake" required)
file(READ "${SOURCE_DIR}/common/files/CMakeLists.txt" optional)
foreach(name IN LISTS known_ports)
  set(search "PACKAGE ${${name}_PACKAGE}[ \r\n]+TARGETS([^)]*)? ${${name}_TARGET}[ \r\n)]")
  if(DEFINED ${name}_PACKAGE AND NOT "${required}${optional}" MATCHES "${search}")
    message(SEND_ERROR "The build does not look for ${${name}_TARGET} in the package "
      "${${name}_PACKAGE}, which the port ${name} installs")
  endif()
endforeach()
