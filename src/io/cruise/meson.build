io_sources += files(
  'pol-station-cells.c',
  'pol-station-editing.c',
  'pol-station-reader.c',
  'pol-station-sheet.c',
  'pol-study-book.c',
)
