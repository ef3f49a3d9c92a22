app_sources += files(
  'pol-canvas.c',
  'pol-dialog.c',
  'pol-form.c',
  'pol-number-grid.c',
  'pol-plot.c',
  'pol-text-field.c',
  'pol-theme.c',
  'pol-toast.c',
)
