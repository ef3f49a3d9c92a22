app_sources += files(
  'pol-column-form.c',
  'pol-data-card.c',
  'pol-data-facts.c',
  'pol-data-page.c',
  'pol-fetch-dialog.c',
  'pol-question-dialog.c',
  'pol-way-list.c',
)
