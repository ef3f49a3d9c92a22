#include "fetch/pol-draft.h"

#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include "base/pol-error.h"

#define LABEL_TYPE "(ssxay)"
#define MAX_ATTEMPTS 4

static char *
get_label_path(const PolDraft *draft)
{
  return g_strconcat(draft->path, ".label", NULL);
}

static void
read_label(PolDraft *draft)
{
  g_autofree char *path = get_label_path(draft);
  g_autoptr(GVariant) label = NULL;
  g_autoptr(GVariant) chunks = NULL;
  const char *address, *version;
  char *bytes;
  gsize size;
  gint64 file_bytes;

  if (!g_file_get_contents(path, &bytes, &size, NULL))
    return;
  label = g_variant_ref_sink(
      g_variant_new_from_data(G_VARIANT_TYPE(LABEL_TYPE), bytes, size, FALSE, g_free, bytes));
  g_variant_get(label, "(&s&sx@ay)", &address, &version, &file_bytes, &chunks);
  if (g_str_equal(address, draft->address) && *version != '\0' && pol_draft_get_size(draft) > 0) {
    draft->version = g_strdup(version);
    draft->file_bytes = file_bytes;
    g_byte_array_append(draft->chunks, g_variant_get_data(chunks), g_variant_get_size(chunks));
  }
}

PolDraft *
pol_draft_open(const char *path, const char *address, GError **error)
{
  int fd = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  g_autoptr(PolDraft) draft = NULL;

  if (fd < 0) {
    pol_fail_to_store(error);
    return NULL;
  }
  draft = g_new(PolDraft, 1);
  *draft = (PolDraft){g_strdup(path), g_strdup(address), fd, NULL, -1, FALSE, g_byte_array_new()};
  read_label(draft);
  if (draft->version == NULL && !pol_draft_restart(draft, NULL, error))
    return NULL;
  return g_steal_pointer(&draft);
}

void
pol_draft_free(PolDraft *draft)
{
  g_autofree char *label = get_label_path(draft);

  if (draft->version == NULL || pol_draft_get_size(draft) == 0)
    g_unlink(draft->path);
  if (!g_file_test(draft->path, G_FILE_TEST_EXISTS))
    g_unlink(label);
  g_close(draft->fd, NULL);
  g_byte_array_unref(draft->chunks);
  g_free(draft->version);
  g_free(draft->address);
  g_free(draft->path);
  g_free(draft);
}

goffset
pol_draft_get_size(const PolDraft *draft)
{
  return MAX(lseek(draft->fd, 0, SEEK_END), 0);
}

gboolean
pol_draft_sync(PolDraft *draft, GError **error)
{
  g_autofree char *path = get_label_path(draft);
  g_autoptr(GVariant) label = g_variant_ref_sink(g_variant_new(
      "(ssx@ay)", draft->address, draft->version != NULL ? draft->version : "",
      (gint64)draft->file_bytes,
      g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, draft->chunks->data, draft->chunks->len, 1)));

  if (fdatasync(draft->fd) != 0)
    return pol_fail_to_store(error);
  return g_file_set_contents(path, g_variant_get_data(label), g_variant_get_size(label), error);
}

gboolean
pol_draft_restart(PolDraft *draft, const PolReply *reply, GError **error)
{
  g_free(draft->version);
  draft->version = reply != NULL ? g_strdup(reply->version) : NULL;
  draft->file_bytes = reply != NULL ? reply->file_bytes : -1;
  g_byte_array_set_size(draft->chunks, 0);
  if (ftruncate(draft->fd, 0) != 0)
    return pol_fail_to_store(error);
  return reply == NULL || pol_draft_sync(draft, error);
}

gboolean
pol_check_download_size(goffset n_bytes, goffset max_bytes, GError **error)
{
  g_autofree char *size = g_format_size(MAX(n_bytes, 0));
  g_autofree char *limit = g_format_size(max_bytes);

  if (n_bytes > max_bytes)
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                _("It would take %s, and the limit for this source is %s."), size, limit);
  return n_bytes <= max_bytes;
}

static gboolean
try_to_complete(PolDraft *draft, PolLink *link, goffset max_bytes, GError **error)
{
  goffset position = draft->version != NULL ? pol_draft_get_size(draft) : 0;
  PolRange rest = {position, 0, draft->version};
  g_autoptr(PolReply) reply = NULL;

  if (position > 0 && position == draft->file_bytes)
    return TRUE;
  reply = pol_link_ask(link, SOUP_METHOD_GET, draft->address, position > 0 ? &rest : NULL, error);
  if (reply == NULL || !pol_check_download_size(reply->file_bytes, max_bytes, error))
    return FALSE;
  if (reply->is_part && draft->file_bytes >= 0 && reply->file_bytes != draft->file_bytes) {
    g_set_error_literal(error, POL_LINK_ERROR, POL_LINK_ERROR_CHANGED,
                        _("The file changed on the server during the download."));
    return FALSE;
  }
  position = reply->start;
  if ((!reply->is_part && !pol_draft_restart(draft, reply, error)) ||
      !pol_link_save(link, reply, draft->fd, &position,
                     reply->file_bytes >= 0 ? reply->file_bytes : max_bytes, error))
    return FALSE;
  draft->has_open_end = reply->has_open_end;
  return position < reply->file_bytes ? pol_fail_as_cut(error) : pol_draft_sync(draft, error);
}

gboolean
pol_draft_complete(PolDraft *draft, PolLink *link, goffset max_bytes, GError **error)
{
  for (guint attempt = 1;; attempt++) {
    goffset before = pol_draft_get_size(draft);
    g_autoptr(GError) cause = NULL;
    gboolean has_changed, has_gained;

    if (try_to_complete(draft, link, max_bytes, &cause))
      return TRUE;
    has_changed = g_error_matches(cause, POL_LINK_ERROR, POL_LINK_ERROR_CHANGED);
    has_gained = g_error_matches(cause, POL_LINK_ERROR, POL_LINK_ERROR_BROKEN) &&
                 draft->version != NULL && pol_draft_get_size(draft) > before;
    if ((has_changed || g_error_matches(cause, POL_ERROR, POL_ERROR_TOO_LARGE)) &&
        !pol_draft_restart(draft, NULL, error))
      return FALSE;
    if (attempt == MAX_ATTEMPTS || !(has_changed || has_gained)) {
      g_propagate_error(error, g_steal_pointer(&cause));
      return FALSE;
    }
  }
}
