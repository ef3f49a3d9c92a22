render_sources = files(
  'pol-age.c',
  'pol-arrows.c',
  'pol-base.c',
  'pol-egg-picture.c',
  'pol-features.c',
  'pol-graticule.c',
  'pol-label.c',
  'pol-land.c',
  'pol-legend.c',
  'pol-look.c',
  'pol-own-ship.c',
  'pol-pages.c',
  'pol-marks.c',
  'pol-palette.c',
  'pol-pdf-basis.c',
  'pol-pdf-legs.c',
  'pol-pdf.c',
  'pol-risk.c',
  'pol-scale.c',
  'pol-scene.c',
  'pol-sheet.c',
  'pol-strips-draw.c',
  'pol-strips.c',
  'pol-track.c',
  'pol-view.c',
  'pol-water.c',
  'pol-ways.c',
)

render_deps = [
  core_dep,
  dependency('cairo', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
]
render_dep = declare_dependency(
  link_with: static_library('polynya-render', render_sources, dependencies: render_deps),
  dependencies: [render_deps, builtin_dep],
)
