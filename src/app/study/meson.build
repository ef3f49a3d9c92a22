app_sources += files(
  'pol-cruise-view.c',
  'pol-ship-picker.c',
  'pol-studies.c',
  'pol-study-form.c',
  'pol-study-page.c',
  'pol-study-picker.c',
  'pol-study-plot.c',
  'pol-study-prices.c',
  'pol-study-runner.c',
  'pol-study-table.c',
  'pol-study-text.c',
)
