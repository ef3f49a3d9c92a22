/* Which of a folder's files are data. Folders within it are not searched. */
#pragma once

#include "io/pol-data-source.h"

/* The names that grids have, as a regular expression. */
#define POL_GRID_NAMES "\\.(tiff?|nc4?|cdf|hdf|he?5|asc|bin|gri?b[12]?)(\\.gz|\\.bz2)?$"

/* The paths of all that is in @folder, in the byte order of the names, without the hidden ones. */
GPtrArray *pol_folder_list(const char *folder, GError **error);

typedef enum {
  POL_FOLDER_IGNORED,
  POL_FOLDER_GRIDS,
  POL_FOLDER_ZIPPED_GRIDS, /* perhaps; they are looked at only if nothing else is found */
  POL_FOLDER_AREAS,
} PolFolderMember;

/* What the file at @path is to a folder of @kind. For areas, sets @areas_kind. A file that is named
 * like data counts, so that a broken day is never passed over unnoticed. */
PolFolderMember pol_folder_classify(const char *path, PolDataKind kind, PolDataKind *areas_kind);

/* The paths of the files that reading @folder as @kind depends on, in the same order. */
GPtrArray *pol_folder_list_used(const char *folder, PolDataKind kind);

/* Fails if @path, by any name, is a file that one of @sources (of PolDataSource; may be NULL) is
 * read from. The error does not name it. */
gboolean pol_check_not_input(const GPtrArray *sources, const char *path, GError **error);
