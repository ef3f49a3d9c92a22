render_sources = files(
  'pol-age.c',
  'pol-arrows.c',
  'pol-base.c',
  'pol-extras.c',
  'pol-features.c',
  'pol-graticule.c',
  'pol-label.c',
  'pol-land.c',
  'pol-legend.c',
  'pol-look.c',
  'pol-marks.c',
  'pol-nautical.c',
  'pol-own-ship.c',
  'pol-palette.c',
  'pol-pictures.c',
  'pol-scale.c',
  'pol-scene.c',
  'pol-station-marks.c',
  'pol-stops.c',
  'pol-track.c',
  'pol-view.c',
  'pol-water.c',
  'pol-ways.c',
)
subdir('figures')
subdir('paper')

render_deps = [
  core_dep,
  dependency('cairo', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
]
render_dep = declare_dependency(
  link_with: static_library('polynya-render', render_sources, dependencies: render_deps),
  dependencies: [render_deps, builtin_dep],
)
