# A user's project. CI copies it out of the checkout, with letter.c beside it.
cmake_minimum_required(VERSION 3.20)
project(letter LANGUAGES C)

if(CHECKOUT)
  add_subdirectory("${CHECKOUT}" inkspan)
else()
  find_package(inkspan ${WANTED_VERSION} REQUIRED)
endif()

add_executable(letter letter.c)
target_link_libraries(letter PRIVATE inkspan::inkspan)
