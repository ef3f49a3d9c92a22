#include "io/raster/pol-picture-place.h"

#include <cpl_conv.h>
#include <gdal_alg.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <ogr_srs_api.h>

#include "io/raster/pol-raster.h"

#define POINTS_PER_SIDE 32

/* A spline through more control points than this is slow, so a cubic is fitted instead. */
#define MAX_SPLINE_POINTS 600

/* From the picture's pixels to a plane, and from that to the Earth. */
typedef struct {
  void *transformer;
  OGRCoordinateTransformationH to_plane;
  OGRCoordinateTransformationH to_earth;
  PolGridPoint scale; /* the file's pixels to one of ours */
} Fit;

static void
project(const PolPosition *positions, PolGridPoint *points, gsize n, gpointer data)
{
  const Fit *fit = data;

  for (gsize i = 0; i < n; i++) {
    double x = positions[i].lon_deg, y = positions[i].lat_deg, z = 0;
    int is_found = OCTTransform(fit->to_plane, 1, &x, &y, NULL);

    if (is_found)
      GDALUseTransformer(fit->transformer, TRUE, 1, &x, &y, &z, &is_found);
    points[i] = is_found ? (PolGridPoint){x / fit->scale.column, y / fit->scale.row}
                         : (PolGridPoint){NAN, NAN};
  }
}

static gboolean
add_outline(const Fit *fit, GDALDatasetH picture, PolAreas *areas)
{
  PolPosition ring[4 * POINTS_PER_SIDE];

  for (int i = 0; i < 4 * POINTS_PER_SIDE; i++) {
    double turn = (double)i / POINTS_PER_SIDE, z = 0;
    double x = GDALGetRasterXSize(picture) * CLAMP(1.5 - fabs(turn - 1.5), 0, 1);
    double y = GDALGetRasterYSize(picture) * CLAMP(1.5 - fabs(turn - 2.5), 0, 1);
    int is_found = FALSE;

    GDALUseTransformer(fit->transformer, FALSE, 1, &x, &y, &z, &is_found);
    if (!is_found || !OCTTransform(fit->to_earth, 1, &x, &y, NULL) ||
        !(fabs(y) <= 90 && fabs(x) <= 720))
      return FALSE;
    ring[i] = (PolPosition){y, x};
  }
  pol_areas_add_feature(areas, "", NULL);
  pol_areas_add_ring(areas, &(PolRing){ring, G_N_ELEMENTS(ring)}, FALSE);
  return TRUE;
}

static OGRSpatialReferenceH
new_system(const char *text)
{
  OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);

  OSRImportFromProj4(system, text);
  OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
  return system;
}

/* Control points are laid on a plane of their own, since degrees break at 180° and near a pole. */
static OGRSpatialReferenceH
fit_control_points(Fit *fit, GDALDatasetH picture, OGRSpatialReferenceH earth)
{
  int n = GDALGetGCPCount(picture);
  g_autofree GDAL_GCP *points = g_memdup2(GDALGetGCPs(picture), n * sizeof(GDAL_GCP));
  OGRCoordinateTransformationH to_earth =
      OCTNewCoordinateTransformation(GDALGetGCPSpatialRef(picture), earth);
  g_autoptr(GString) text = g_string_new("+proj=stere +ellps=WGS84");
  OGRCoordinateTransformationH to_plane;
  OGRSpatialReferenceH plane;
  gboolean are_found = to_earth != NULL;

  for (int i = 0; i < n && are_found; i++)
    are_found = OCTTransform(to_earth, 1, &points[i].dfGCPX, &points[i].dfGCPY, NULL);
  pol_crs_append(text, "lat_0", points[n / 2].dfGCPY);
  pol_crs_append(text, "lon_0", points[n / 2].dfGCPX);
  plane = new_system(text->str);
  to_plane = OCTNewCoordinateTransformation(earth, plane);
  for (int i = 0; i < n && are_found; i++)
    are_found =
        to_plane != NULL && OCTTransform(to_plane, 1, &points[i].dfGCPX, &points[i].dfGCPY, NULL);
  if (are_found)
    fit->transformer = n <= MAX_SPLINE_POINTS ? GDALCreateTPSTransformer(n, points, FALSE)
                                              : GDALCreateGCPTransformer(n, points, 3, FALSE);
  g_clear_pointer(&to_earth, OCTDestroyCoordinateTransformation);
  g_clear_pointer(&to_plane, OCTDestroyCoordinateTransformation);
  return plane;
}

/* NULL if the picture names no place. */
static OGRSpatialReferenceH
fit_plane(Fit *fit, GDALDatasetH picture, OGRSpatialReferenceH earth)
{
  double transform[6];

  if (GDALGetSpatialRef(picture) != NULL && GDALGetGeoTransform(picture, transform) == CE_None) {
    fit->transformer = GDALCreateGenImgProjTransformer3(NULL, transform, NULL, NULL);
    return OSRClone(GDALGetSpatialRef(picture));
  }
  return GDALGetGCPCount(picture) >= 3 && GDALGetGCPSpatialRef(picture) != NULL
             ? fit_control_points(fit, picture, earth)
             : NULL;
}

PolPlacement *
pol_picture_place(GDALDatasetH picture, guint width, guint height, PolAreas *areas, PolTime time,
                  GError **error)
{
  Fit fit = {.scale = {(double)GDALGetRasterXSize(picture) / width,
                       (double)GDALGetRasterYSize(picture) / height}};
  OGRSpatialReferenceH earth = new_system("+proj=longlat +datum=WGS84");
  OGRSpatialReferenceH plane = fit_plane(&fit, picture, earth);
  PolPlacement *placement = NULL;

  if (fit.transformer != NULL) {
    fit.to_plane = OCTNewCoordinateTransformation(earth, plane);
    fit.to_earth = OCTNewCoordinateTransformation(plane, earth);
  }
  if (fit.to_plane != NULL && fit.to_earth != NULL && add_outline(&fit, picture, areas)) {
    PolBox coverage;

    pol_areas_finish(areas, time);
    coverage = pol_areas_get_coverage(areas);
    placement = pol_placement_new_projected(width, height, &coverage, project, &fit);
  } else {
    pol_refuse(error, _("It does not say where on the Earth it lies: it has no coordinate system "
                        "with corners or control points."));
  }
  g_clear_pointer(&fit.transformer, GDALDestroyTransformer);
  g_clear_pointer(&fit.to_plane, OCTDestroyCoordinateTransformation);
  g_clear_pointer(&fit.to_earth, OCTDestroyCoordinateTransformation);
  g_clear_pointer(&plane, OSRRelease);
  OSRRelease(earth);
  return placement;
}
