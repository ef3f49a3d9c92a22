render_sources += files(
  'pol-close-ups.c',
  'pol-map.c',
  'pol-pages.c',
  'pol-pdf-basis.c',
  'pol-pdf-days.c',
  'pol-pdf-legs.c',
  'pol-pdf.c',
  'pol-sheet.c',
  'pol-strips-draw.c',
  'pol-strips.c',
)
