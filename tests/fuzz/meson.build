fuzz_deps = [fetch_dep, io_dep, support_dep]
test_programs += {'corpus': [files('test-corpus.c', 'pol-fuzz-targets.c') + recipe, fuzz_deps]}

# build-aux/fuzz builds this, with clang.
executable('fuzz', 'fuzz.c', 'pol-fuzz-targets.c', recipe,
  dependencies: fuzz_deps,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
