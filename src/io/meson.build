io_sources = files(
  'pol-archive.c',
  'pol-data-folder.c',
  'pol-data-reader.c',
  'pol-data-source.c',
  'pol-gazetteer.c',
  'pol-gdal.c',
  'pol-name-date.c',
  'pol-replace.c',
)
subdir('cruise')
subdir('grid')
subdir('plan')
subdir('polarroute')
subdir('raster')
subdir('route')
subdir('text')
subdir('vector')

io_deps = [
  builtin_dep,
  core_dep,
  dependency('eccodes', include_type: 'system'),
  dependency('gdal', version: '>= 3.6', include_type: 'system'),
  dependency('hdf5-serial', 'hdf5', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('netcdf', include_type: 'system'),
]
io_dep = declare_dependency(
  link_with: static_library('polynya-io', io_sources, dependencies: io_deps),
  dependencies: io_deps,
)
