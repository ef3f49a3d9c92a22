/* The first exercise on the built-in chart, meshed but not planned. */
#pragma once

#include "render/pol-render.h"

typedef struct {
  PolRequest *request;
  PolScene scene;
} PolTestScene;

PolTestScene *pol_test_scene_new(const PolBox *meshed);
void pol_test_scene_free(PolTestScene *world);

/* @size_px square about @centre, at a tiled map's @zoom, on whole pixels of the plane. */
PolView pol_test_view(PolProjection projection, PolPosition centre, int zoom, int size_px);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolTestScene, pol_test_scene_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)

/* Draws on a transparent image of @view's size. */
cairo_t *pol_test_canvas_new(const PolView *view);
