/* The one way in to GDAL. */
#pragma once

#include <glib.h>

typedef struct _PolGdal PolGdal;

/* Until the result is released, GDAL is this thread's alone (the HDF libraries are not
 * thread-safe), prints nothing and writes no side files. It knows only the formats that we read,
 * none of which can refer to the network. */
PolGdal *pol_gdal_acquire(void);
void pol_gdal_release(PolGdal *gdal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolGdal, pol_gdal_release)
