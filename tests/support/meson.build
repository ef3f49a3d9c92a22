support_dep = declare_dependency(
  link_with: static_library('test-support', 'pol-test.c',
    include_directories: test_inc,
    dependencies: core_dep,
  ),
  include_directories: test_inc,
  dependencies: core_dep,
)
