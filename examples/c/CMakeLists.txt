# Uses an installed Orderly, or with -DORDERLY_GIT=URL fetches and builds one.
cmake_minimum_required(VERSION 3.21)
project(Lockstep LANGUAGES C)

if(ORDERLY_GIT)
  include(FetchContent)
  FetchContent_Declare(Orderly GIT_REPOSITORY ${ORDERLY_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(Orderly)
else()
  find_package(Orderly 0.1 REQUIRED)
endif()

add_executable(lockstep lockstep.c)
target_link_libraries(lockstep PRIVATE Orderly::orderly m)

add_executable(lockstep_static lockstep.c)
target_link_libraries(lockstep_static PRIVATE Orderly::orderly_static m)
