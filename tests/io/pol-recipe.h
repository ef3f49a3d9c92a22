/* Small grid files, each made from a few lines of text. A line that makes no sense is passed over,
 * so that a fuzzer may write them. */
#pragma once

#include <glib.h>

/* dim NAME LENGTH
 * var NAME DIM… = FIRST STEP…   values that rise by a step along each dimension, the last first
 * list NAME DIM… = VALUE…       repeated until it is full
 * text NAME DIM… = TEXT
 * att VARIABLE NAME VALUE       text or numbers; the variable - is the file or group
 * group NAME                    which holds all that follows */
void pol_recipe_write_netcdf(const char *path, const char *recipe);

/* Of 8 by 8 pixels.
 *
 * crs TEXT
 * transform X DX 0 Y 0 DY
 * band FIRST STEP               begins the next of up to four
 * item NAME VALUE               of the file, or of the band once one is begun
 * name TEXT, unit TEXT, blank VALUE, scale FACTOR OFFSET */
void pol_recipe_write_geotiff(const char *path, const char *recipe);

/* sample NAME                   begins the next field from one of ecCodes' samples
 * KEY NUMBER
 * values N FIRST STEP           in the order in which they are stored; ends the field */
void pol_recipe_write_grib(const char *path, const char *recipe);
