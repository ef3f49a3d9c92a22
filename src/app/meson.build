app_deps = [
  fetch_dep,
  io_dep,
  render_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('shumate-1.0', version: '>= 1.0', include_type: 'system'),
  declare_dependency(compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ]),
]

app_sources = files(
  'pol-application.c',
  'pol-bleed.c',
  'pol-chart-editor.c',
  'pol-chart.c',
  'pol-data-card.c',
  'pol-data-facts.c',
  'pol-data-page.c',
  'pol-document.c',
  'pol-feature-popover.c',
  'pol-fetch-dialog.c',
  'pol-files.c',
  'pol-framing.c',
  'pol-holding.c',
  'pol-legs-table.c',
  'pol-opening.c',
  'pol-overlay.c',
  'pol-papers-panel.c',
  'pol-papers.c',
  'pol-picture.c',
  'pol-plane.c',
  'pol-question-dialog.c',
  'pol-readout.c',
  'pol-route-costs.c',
  'pol-scheduler.c',
  'pol-settings-panel.c',
  'pol-status-bar.c',
  'pol-stock.c',
  'pol-summary.c',
  'pol-text-field.c',
  'pol-tile-source.c',
  'pol-waypoint-list.c',
  'pol-waypoint-row.c',
  'pol-window-actions.c',
  'pol-window-export.c',
  'pol-window-files.c',
  'pol-window.c',
)

# Linked whole, because nothing refers to the resources: they register themselves.
app_dep = declare_dependency(
  link_whole: static_library('polynya-app', app_sources, app_resources, dependencies: app_deps),
  dependencies: app_deps,
)

app = executable('polynya', 'main.c', dependencies: app_dep, install: true)
