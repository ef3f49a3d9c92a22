test_programs += {
  'area-files': [files('test-area-files.c'), [io_dep]],
  'ice-files': [files('test-ice-files.c'), [io_dep]],
  'import': [files('test-import.c'), [io_dep]],
  'netcdf-files': [files('test-netcdf-files.c'), [io_dep]],
  'plan-file': [files('test-plan-file.c'), [io_dep]],
  'real-grids': [files('test-real-grids.c'), [io_dep]],
  'real-ice': [files('test-real-ice.c'), [io_dep]],
  'route-files': [files('test-route-files.c'), [io_dep]],
  'ship-file': [files('test-ship-file.c'), [io_dep]],
  'way-files': [files('test-way-files.c'), [io_dep]],
}
