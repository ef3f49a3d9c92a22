render_sources += files(
  'pol-egg-picture.c',
  'pol-fuel-curve.c',
  'pol-lesson-picture.c',
)
