#include "app/window/pol-approval-actions.h"

#include <glib/gi18n-lib.h>

#include "workspace/pol-approval.h"

/* NULL unless it is current and has a route. */
static PolPassage *
get_passage(PolHost *self)
{
  return pol_scheduler_get_state(self->scheduler) == POL_PLAN_CURRENT && pol_host_has_route(self)
             ? pol_scheduler_get_passage(self->scheduler)
             : NULL;
}

/* With no @passage the route is left as it is. */
static void
approve(PolHost *self, PolPassage *passage, gboolean is_locked)
{
  g_autoptr(PolRequest) request = pol_request_copy(pol_document_get_request(self->document));
  PolOrders orders = pol_document_get_attachments(self->document)->orders;

  if (passage != NULL)
    pol_request_fix(request, passage);
  orders.is_locked = is_locked;
  pol_document_set_orders(self->document, request, orders);
}

void
pol_approval_lock(PolHost *self, PolPassage *passage)
{
  approve(self, passage, TRUE);
}

static void
on_fix(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  approve(self, get_passage(self), FALSE);
}

static void
change_lock(GSimpleAction *action, GVariant *state, gpointer data)
{
  PolHost *self = data;
  gboolean locks = g_variant_get_boolean(state);

  approve(self, locks ? get_passage(self) : NULL, locks);
}

static GtkTextBuffer *
add_text_box(GtkBox *box, const char *title, const char *text)
{
  GtkWidget *view =
      g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, NULL);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));

  gtk_text_buffer_set_text(buffer, text != NULL ? text : "", -1);
  gtk_accessible_update_property(GTK_ACCESSIBLE(view), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0F, NULL));
  gtk_box_append(box, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "has-frame", TRUE,
                                   "min-content-height", 110, NULL));
  return buffer;
}

static const char *
read_text_box(GObject *dialog, const char *key)
{
  g_autofree char *text = NULL;

  g_object_get(g_object_get_data(dialog, key), "text", &text, NULL);
  return *g_strstrip(text) != '\0' ? g_intern_string(text) : NULL;
}

static void
on_orders_answered(PolHost *self, const char *response, GObject *dialog)
{
  if (self->is_closed || !g_str_equal(response, "apply"))
    return;

  PolOrders orders = pol_document_get_attachments(self->document)->orders;

  orders.refuges = read_text_box(dialog, "refuges");
  orders.contingencies = read_text_box(dialog, "contingencies");
  pol_document_set_orders(self->document, pol_document_get_request(self->document), orders);
}

static void
on_edit_orders(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PolHost *self = data;
  const PolOrders *orders = &pol_document_get_attachments(self->document)->orders;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(self->window, _("For the Printed Passage Plan"), NULL));
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));

  g_object_set_data_full(G_OBJECT(dialog), "refuges",
                         g_object_ref(add_text_box(box, _("Places of refuge"), orders->refuges)),
                         g_object_unref);
  g_object_set_data_full(G_OBJECT(dialog), "contingencies",
                         g_object_ref(add_text_box(box, _("Contingencies"), orders->contingencies)),
                         g_object_unref);
  adw_message_dialog_set_extra_child(dialog, GTK_WIDGET(box));
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "apply", _("_Apply"), NULL);
  pol_host_ask(self, dialog, "apply", G_CALLBACK(on_orders_answered), self);
}

static void
update(PolHost *self)
{
  gboolean is_locked = pol_document_is_locked(self->document);
  GAction *lock = g_action_map_lookup_action(G_ACTION_MAP(self->window), "lock");

  pol_host_enable(self, "fix-route",
                  get_passage(self) != NULL &&
                      !pol_request_is_all_fixed(pol_document_get_request(self->document)));
  pol_host_enable(self, "lock", is_locked || get_passage(self) != NULL);
  g_simple_action_set_state(G_SIMPLE_ACTION(lock), g_variant_new_boolean(is_locked));
}

void
pol_approval_actions_add(PolHost *self)
{
  static const GActionEntry entries[] = {{"fix-route", on_fix},
                                         {"lock", NULL, NULL, "false", change_lock},
                                         {"edit-orders", on_edit_orders},
                                         {NULL}};

  pol_host_add_actions(self, entries, self);
  g_signal_connect_swapped(self->scheduler, "changed", G_CALLBACK(update), self);
  g_signal_connect_swapped(self->document, "changed", G_CALLBACK(update), self);
  update(self);
}
