# Builds libinkspan with cargo, and offers it as the target inkspan::inkspan.
cmake_minimum_required(VERSION 3.20)

file(STRINGS include/inkspan.h version_lines REGEX "^#define INKSPAN_VERSION_(MAJOR|MINOR|PATCH) ")
string(REGEX MATCHALL "[0-9]+" version_numbers "${version_lines}")
list(JOIN version_numbers . version)
project(inkspan VERSION ${version} LANGUAGES C)
include(GNUInstallDirs)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
if(CMAKE_PROJECT_NAME STREQUAL "inkspan-repository")
  set(is_top_level ON)
endif()

option(INKSPAN_SHARED "Build the shared library instead of the static one" ${BUILD_SHARED_LIBS})
option(INKSPAN_DEFAULT_FEATURES "Build the crate's default features" ON)
option(INKSPAN_INSTALL "Install the library, its headers and its CMake package" ${is_top_level})
set(INKSPAN_FEATURES "" CACHE STRING "Further cargo features, such as text")
set(INKSPAN_PROFILE release CACHE STRING "Cargo's profile")
set(INKSPAN_RUST_TARGET "" CACHE STRING "Rust's name for the target, when cross-compiling")
set(INKSPAN_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")

find_program(INKSPAN_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
find_program(INKSPAN_RUSTC rustc HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
if(NOT INKSPAN_CARGO OR NOT INKSPAN_RUSTC)
  message(FATAL_ERROR "cargo is not on the path; Inkspan is built with Rust 1.94 or later")
endif()
if(CMAKE_CROSSCOMPILING AND NOT INKSPAN_RUST_TARGET)
  message(FATAL_ERROR "To cross-compile Inkspan, set INKSPAN_RUST_TARGET, for example to aarch64-linux-android")
endif()
set(target_option "")
if(INKSPAN_RUST_TARGET)
  set(target_option --target ${INKSPAN_RUST_TARGET})
endif()

# Inkspan needs only the system libraries that Rust's standard library does, so an empty crate tells them.
file(TOUCH "${PROJECT_BINARY_DIR}/empty.rs")
execute_process(
  COMMAND "${INKSPAN_RUSTC}" ${target_option} --color never --crate-type staticlib --print native-static-libs
          "${PROJECT_BINARY_DIR}/empty.rs" -o "${PROJECT_BINARY_DIR}/empty.a"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  ERROR_VARIABLE report)
if(NOT report MATCHES "native-static-libs: ([^\r\n]*)")
  message(FATAL_ERROR "rustc cannot build a static library for this target:\n${report}")
endif()
set(SYSTEM_LIBRARIES "${CMAKE_MATCH_1}")
file(REMOVE "${PROJECT_BINARY_DIR}/empty.a")

# The build folder gets the package file that an installation would, with its own folders in it.
include(cmake/inkspan-files.cmake)
set(INCLUDE_DIR "${PROJECT_SOURCE_DIR}/include")
set(LIBRARY_DIR "${PROJECT_BINARY_DIR}/lib")
set(RUNTIME_DIR "${LIBRARY_DIR}")
configure_file(cmake/inkspan-files.cmake inkspan-files.cmake COPYONLY)
configure_file(cmake/inkspan-config.cmake.in inkspan-config.cmake @ONLY)

set(profile_folder ${INKSPAN_PROFILE})
if(INKSPAN_PROFILE STREQUAL "dev")
  set(profile_folder debug)
endif()
set(built "${INKSPAN_CARGO_TARGET_DIR}/${INKSPAN_RUST_TARGET}/${profile_folder}")

# The two lists name the same files: as cargo makes them, and as a package has them.
if(INKSPAN_SHARED)
  set(crate_type cdylib)
  set(built_names ${inkspan_built_shared_name} ${inkspan_import_name})
  set(names ${inkspan_shared_name} ${inkspan_import_name})
else()
  set(crate_type staticlib)
  set(built_names ${inkspan_static_name})
  set(names ${inkspan_static_name})
endif()
set(copies "")
foreach(built_name name IN ZIP_LISTS built_names names)
  list(APPEND copies COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built}/${built_name}" "${LIBRARY_DIR}/${name}")
endforeach()
list(TRANSFORM names PREPEND "${LIBRARY_DIR}/" OUTPUT_VARIABLE libraries)

list(JOIN INKSPAN_FEATURES , features)
set(cargo_options ${target_option} "--features=${features}")
if(NOT INKSPAN_DEFAULT_FEATURES)
  list(APPEND cargo_options --no-default-features)
endif()

# It runs in every build, because only cargo knows whether there is anything to do.
add_custom_target(
  inkspan-cargo ALL
  COMMAND "${INKSPAN_CARGO}" rustc --locked --lib --crate-type ${crate_type} --profile ${INKSPAN_PROFILE}
          --target-dir "${INKSPAN_CARGO_TARGET_DIR}" ${cargo_options}
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${LIBRARY_DIR}"
  ${copies}
  BYPRODUCTS ${libraries}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

set(inkspan_is_built_here ON)
include("${PROJECT_BINARY_DIR}/inkspan-config.cmake")
set_target_properties(inkspan::inkspan PROPERTIES IMPORTED_GLOBAL ON)
add_dependencies(inkspan::inkspan inkspan-cargo)

if(INKSPAN_INSTALL)
  include(cmake/install.cmake)
endif()
