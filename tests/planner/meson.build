world_dep = declare_dependency(
  link_with: static_library('test-world', 'pol-test-world.c', 'pol-test-passage.c',
    dependencies: support_dep,
  ),
  dependencies: core_dep,
)

foreach name : ['ship', 'polaris', 'leg', 'tiling', 'quadtree', 'route', 'bound', 'margin', 'room', 'passage', 'refusal', 'replan', 'given', 'conditions', 'sections', 'findings', 'pixels']
  test_programs += {name: [files('test-@0@.c'.format(name)), [world_dep]]}
endforeach
test_programs += {'ships': [files('test-ships.c'), [world_dep, builtin_dep]]}
test_programs += {'real-ships': [files('test-real-ships.c'), [world_dep, io_dep]]}
