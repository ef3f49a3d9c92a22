test_programs += {
  'layers': [files('test-layers.c', 'pol-test-scene.c'), [render_dep]],
  'pdf': [files('test-pdf.c'), [render_dep, world_dep]],
  'render': [files('test-render.c', 'pol-test-scene.c'), [render_dep]],
  'sheet': [files('test-sheet.c', 'pol-test-scene.c'), [render_dep]],
}

benchmark('chart',
  executable('bench-chart', 'bench-chart.c', 'pol-test-scene.c',
    dependencies: [render_dep, support_dep],
  ),
)
