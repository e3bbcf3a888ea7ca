# Copy this folder, and it builds against an installed rebox.

cmake_minimum_required(VERSION 3.22)
project(pet_service LANGUAGES CXX)

if(NOT TARGET rebox::yaml)
  find_package(rebox REQUIRED COMPONENTS yaml)
endif()
find_package(Threads REQUIRED)

add_executable(pet_service api.cpp model.cpp openapi.cpp server.cpp)
target_link_libraries(pet_service PRIVATE rebox::rebox rebox::yaml Threads::Threads)
