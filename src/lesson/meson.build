core_sources += files(
  'pol-lesson-cell.c',
  'pol-lesson-crossing.c',
  'pol-lesson-source.c',
  'pol-lesson-text.c',
  'pol-lesson.c',
)
