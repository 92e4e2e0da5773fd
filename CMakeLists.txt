# Lets a CMake project take this repository with add_subdirectory or FetchContent. See docs/c.md.
cmake_minimum_required(VERSION 3.20)
project(inkspan-repository LANGUAGES C)
add_subdirectory(crates/inkspan-c)
