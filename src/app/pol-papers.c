#include "app/pol-papers.h"

static void
set_list(GArray **place, GArray *list)
{
  g_clear_pointer(place, g_array_unref);
  *place = list != NULL ? g_array_ref(list) : NULL;
}

static void
set_notes(GPtrArray **place, GPtrArray *notes)
{
  g_clear_pointer(place, g_ptr_array_unref);
  *place = notes != NULL ? g_ptr_array_ref(notes) : NULL;
}

static void
assign(PolPapers *to, const PolPapers *from)
{
  set_list(&to->places, from->places);
  set_list(&to->routes, from->routes);
  set_notes(&to->mesh_notes, from->mesh_notes);
  set_notes(&to->ship_notes, from->ship_notes);
  set_notes(&to->place_notes, from->place_notes);
}

PolPapers
pol_papers_copy(const PolPapers *papers)
{
  PolPapers copy = {0};

  assign(&copy, papers);
  return copy;
}

void
pol_papers_clear(PolPapers *papers)
{
  assign(papers, &(PolPapers){0});
}

gboolean
pol_papers_equal(const PolPapers *a, const PolPapers *b)
{
  return a->places == b->places && a->routes == b->routes && a->mesh_notes == b->mesh_notes &&
         a->ship_notes == b->ship_notes && a->place_notes == b->place_notes;
}

void
pol_papers_leave_world(PolPapers *papers)
{
  set_list(&papers->routes, NULL);
  set_notes(&papers->mesh_notes, NULL);
}

void
pol_papers_take(PolPapers *papers, const PolImport *import)
{
  if (import->places->len > 0 || import->routes->len > 0) {
    set_list(&papers->places, import->places->len > 0 ? import->places : NULL);
    set_notes(&papers->place_notes, NULL);
  }
  if (import->routes->len > 0)
    set_list(&papers->routes, import->routes);
  if (import->mesh != NULL)
    set_notes(&papers->mesh_notes, import->notes);
  else
    set_notes(import->has_ship ? &papers->ship_notes : &papers->place_notes, import->notes);
}
