io_sources = files(
  'pol-data-reader.c',
  'pol-data-source.c',
  'pol-gdal.c',
  'pol-geojson.c',
  'pol-georeference.c',
  'pol-ice-product.c',
  'pol-import.c',
  'pol-json-reader.c',
  'pol-json-writer.c',
  'pol-mesh-config.c',
  'pol-mesh-reader.c',
  'pol-mesh-writer.c',
  'pol-name-date.c',
  'pol-place-reader.c',
  'pol-raster-checks.c',
  'pol-raster.c',
  'pol-route-reader.c',
  'pol-sources.c',
  'pol-table.c',
  'pol-text-stream.c',
  'pol-vessel-config.c',
)

io_sources += files(
  'pol-areas-reader.c',
  'pol-chart-layers.c',
  'pol-iceberg-reader.c',
  'pol-polygon-reader.c',
  'pol-vector-file.c',
)

io_deps = [builtin_dep, 
  core_dep,
  dependency('gdal', version: '>= 3.6', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
]
io_dep = declare_dependency(
  link_with: static_library('polynya-io', io_sources, dependencies: io_deps),
  dependencies: io_deps,
)
