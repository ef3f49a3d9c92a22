test_env.set('POLYNYA_CLI', cli.full_path())

cli_run = files('pol-cli-run.c')
json_dep = dependency('json-glib-1.0', include_type: 'system')
test_programs += {
  'cli-coast': [files('test-coast.c') + cli_run, [io_dep, json_dep]],
  'cli-cruise': [files('test-cruise.c') + cli_run, [io_dep, json_dep]],
  'cli-data': [files('test-data.c') + cli_run, [io_dep, json_dep]],
  'cli-exchange': [files('test-exchange.c') + cli_run, [io_dep, json_dep]],
  'cli-mesh': [files('test-mesh.c') + cli_run, [io_dep, json_dep]],
  'cli-plan': [files('test-plan.c') + cli_run, [io_dep, json_dep]],
  'cli-ships': [files('test-ships.c') + cli_run, [io_dep, json_dep]],
  'cli-time': [files('test-time.c') + cli_run, [io_dep, json_dep]],
  'cli-truth': [files('test-truth.c') + cli_run, [io_dep, json_dep]],
  'cli-usage': [files('test-usage.c') + cli_run, [io_dep, json_dep]],
  'geojson': [files('test-geojson.c'), [io_dep, json_dep]],
}
