io_sources += files(
  'pol-csv.c',
  'pol-json-reader.c',
  'pol-json-writer.c',
  'pol-spreadsheet.c',
  'pol-table.c',
  'pol-text-stream.c',
  'pol-xml.c',
)
