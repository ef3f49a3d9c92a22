/* The program: its one window, its shortcuts and its About dialog. */
#pragma once

#include <adwaita.h>

#define POL_TYPE_APPLICATION (pol_application_get_type())
G_DECLARE_FINAL_TYPE(PolApplication, pol_application, POL, APPLICATION, AdwApplication)

PolApplication *pol_application_new(void);

/* Where new windows keep unsaved work and the list of recent plans. Without one they keep none. */
void pol_application_set_state_folder(PolApplication *self, const char *folder);
