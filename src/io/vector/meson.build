io_sources += files(
  'pol-areas-reader.c',
  'pol-chart-layers.c',
  'pol-enc-files.c',
  'pol-enc-reader.c',
  'pol-iceberg-reader.c',
  'pol-land-check.c',
  'pol-polygon-reader.c',
  'pol-shapefile-check.c',
  'pol-vector-file.c',
  'pol-way-reader.c',
)
