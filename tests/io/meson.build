recipe = files('pol-recipe.c')
test_programs += {
  'area-files': [files('test-area-files.c'), [io_dep]],
  'charts': [files('test-charts.c'), [io_dep]],
  'damage': [files('test-damage.c'), [io_dep]],
  'decoder': [files('test-decoder.c'), [io_dep]],
  'grib-files': [files('test-grib-files.c') + recipe, [io_dep, dependency('proj')]],
  'grid-layouts': [files('test-grid-layouts.c') + recipe, [io_dep, dependency('proj')]],
  'ice-files': [files('test-ice-files.c'), [io_dep]],
  'import': [files('test-import.c'), [io_dep]],
  'netcdf-files': [files('test-netcdf-files.c'), [io_dep]],
  'other-routes': [files('test-other-routes.c'), [io_dep]],
  'plan-file': [files('test-plan-file.c'), [io_dep]],
  'real-grids': [files('test-real-grids.c'), [io_dep]],
  'real-ice': [files('test-real-ice.c'), [io_dep]],
  'route-files': [files('test-route-files.c'), [io_dep]],
  'ship-file': [files('test-ship-file.c'), [io_dep]],
  'way-files': [files('test-way-files.c'), [io_dep]],
}
