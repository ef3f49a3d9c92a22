test_programs += {
  'sea': [files('test-sea.c'), [core_dep]],
  'survey': [files('test-survey.c'), [core_dep]],
  'exercise': [files('test-exercise.c'), [core_dep]],
}
test_programs += {'areas': [files('test-areas.c'), [core_dep]]}
