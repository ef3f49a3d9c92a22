/* Opens plans: new, recent and recovered ones, and looks for their lost data. Actions: new,
 * open-recent, find-data. */
#pragma once

#include "app/window/pol-saver.h"

typedef struct {
  PolHost *host;
  PolReader *reader;
  PolSaver *saver;
  PolAutosave *autosave; /* the saver's, or NULL */
  char *orphan;          /* the unsaved work that an earlier run left */
  gboolean resumes;      /* the last plan is to be opened, when the recent ones are known */
  gboolean awaits_route; /* to compare it with the saved one */
} PolPlanLoader;

/* For one whose first three members are set. */
void pol_plan_loader_start(PolPlanLoader *self);

/* Has the saver keep its state in @folder, and offers what an earlier run left there. */
void pol_plan_loader_keep_state(PolPlanLoader *self, const char *folder);

/* Asks about any unsaved work first. */
void pol_plan_loader_open(PolPlanLoader *self, const char *path);

/* Looks in @folder for the plan's lost data. */
void pol_plan_loader_find_data(PolPlanLoader *self, const char *folder);
