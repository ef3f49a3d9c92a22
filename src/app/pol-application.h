/* The program: its one window, its shortcuts and its About dialog. */
#pragma once

#include <adwaita.h>

#define POL_TYPE_APPLICATION (pol_application_get_type())
G_DECLARE_FINAL_TYPE(PolApplication, pol_application, POL, APPLICATION, AdwApplication)

PolApplication *pol_application_new(void);
