# The targets are ordinary functions, which the tests call too. Only the fuzzers themselves need clang.
add_library(fuzz_parsers STATIC records.cpp wire.cpp links.cpp)
lsdbscope_configure_target(fuzz_parsers)
target_link_libraries(fuzz_parsers PUBLIC lsdbscope_capture)

add_library(fuzz_audit STATIC audit.cpp questions.cpp)
lsdbscope_configure_target(fuzz_audit)
target_link_libraries(fuzz_audit PUBLIC fuzz_parsers lsdbscope_report lsdbscope_timeline)

add_executable(fuzz-seeds write_seeds.cpp)
lsdbscope_configure_target(fuzz-seeds)
target_link_libraries(fuzz-seeds PRIVATE fuzz_parsers)

add_library(fuzz_mutator OBJECT mutator.cpp)
lsdbscope_configure_target(fuzz_mutator)

foreach(target wire links audit)
    add_library(fuzz_entry_${target} OBJECT entry.cpp)
    lsdbscope_configure_target(fuzz_entry_${target})
    target_compile_definitions(fuzz_entry_${target} PRIVATE FUZZ_TARGET=${target})
    if(LSDBSCOPE_FUZZ)
        add_executable(fuzz-${target})
        target_link_libraries(fuzz-${target} PRIVATE
            fuzz_entry_${target} $<IF:$<STREQUAL:${target},audit>,fuzz_audit,fuzz_parsers>)
        target_link_options(fuzz-${target} PRIVATE -fsanitize=fuzzer)
    endif()
endforeach()

if(LSDBSCOPE_FUZZ)
    target_link_libraries(fuzz-links PRIVATE fuzz_mutator)
    target_link_libraries(fuzz-audit PRIVATE fuzz_mutator)
    get_target_property(libraries lsdbscope_analyzer INTERFACE_LINK_LIBRARIES)
    foreach(library IN LISTS libraries)
        target_compile_options(${library} PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)
    endforeach()
    # Tracing comparisons finds the parsers' magic numbers; further up it would only slow the fuzzing down.
    target_compile_options(lsdbscope_wire PRIVATE -fsanitize-coverage=trace-cmp)
    target_compile_options(lsdbscope_capture PRIVATE -fsanitize-coverage=trace-cmp)
endif()
