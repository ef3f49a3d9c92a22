#include "io/text/pol-xml.h"

#include <glib/gi18n-lib.h>
#include <libxml/parser.h>
#include <math.h>

#include "base/pol-error.h"
#include "io/route/pol-waypoint-details.h"
#include "io/text/pol-table.h"
#include "io/text/pol-text-stream.h"

/* libxml2 compares each attribute of an element with every other. */
#define MAX_ATTRIBUTES 1000

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)

/* Editors change a file's encoding and leave its declaration, so valid UTF-8 is taken as that. */
static char *
decode(const char *bytes, gboolean *guessed)
{
  g_autofree char *start = g_strndup(bytes, MIN(strcspn(bytes, ">"), 200));
  g_auto(GStrv) parts =
      g_regex_split_simple("encoding\\s*=\\s*[\"']([\\w-]+)", start, G_REGEX_RAW, 0);
  char *text = g_strv_length(parts) > 1 && !g_utf8_validate(bytes, -1, NULL)
                   ? g_convert(bytes, -1, "UTF-8", parts[1], NULL, NULL, NULL)
                   : NULL;

  return g_strchug(text != NULL ? text : pol_text_decode(bytes, guessed));
}

static gboolean
has_crowded_tag(const char *text)
{
  guint n = 0;

  for (; *text != '\0' && n <= MAX_ATTRIBUTES; text++)
    n = *text == '<' ? 0 : n + (*text == '=');
  return n > MAX_ATTRIBUTES;
}

/* Blanks a declaration that gives only a name, and so declares nothing. Returns @text. */
static char *
drop_bare_doctype(char *text)
{
  g_autoptr(GRegex) bare =
      g_regex_new("^(?:<\\?[^>]*>)?\\s*(<!DOCTYPE\\s+[\\w:.-]+\\s*>)", G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  int start, end;

  if (g_regex_match(bare, text, 0, &match) && g_match_info_fetch_pos(match, 1, &start, &end))
    memset(text + start, ' ', end - start);
  return text;
}

static void
stop_at_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                const xmlChar *system_id)
{
  xmlStopParser(context);
}

xmlDoc *
pol_xml_parse(const char *bytes, gboolean *guessed, GError **error)
{
  g_autofree char *text = drop_bare_doctype(decode(bytes, guessed));
  g_autoptr(xmlParserCtxt) parser = NULL;
  g_autoptr(xmlDoc) document = NULL;
  const xmlError *fault;

  if (has_crowded_tag(text)) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                _("An XML element may have at most %d attributes."), MAX_ATTRIBUTES);
    return NULL;
  }
  xmlInitParser();
  parser = xmlNewParserCtxt();
  parser->sax->internalSubset = stop_at_doctype;
  document = xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8",
                               XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                                   XML_PARSE_IGNORE_ENC);
  fault = xmlCtxtGetLastError(parser);
  if (parser->errNo == XML_ERR_USER_STOP) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE,
                        _("It has a DOCTYPE, which a route file may not have."));
  } else if (xmlDocGetRootElement(document) == NULL) {
    g_autofree char *cause =
        g_utf8_make_valid(fault != NULL && fault->message != NULL ? fault->message : "", -1);

    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE, _("Its XML is damaged at line %d: %s"),
                fault != NULL ? fault->line : 1, g_strchomp(cause));
  } else {
    return g_steal_pointer(&document);
  }
  xmlResetLastError();
  return NULL;
}

gboolean
pol_xml_is(const xmlNode *node, const char *name)
{
  return node != NULL && node->type == XML_ELEMENT_NODE &&
         g_ascii_strcasecmp((const char *)node->name, name) == 0;
}

static const xmlNode *
find(const xmlNode *node, const char *name)
{
  while (node != NULL && !pol_xml_is(node, name))
    node = node->next;
  return node;
}

const xmlNode *
pol_xml_child(const xmlNode *node, const char *name)
{
  return node != NULL ? find(node->children, name) : NULL;
}

const xmlNode *
pol_xml_next(const xmlNode *node, const char *name)
{
  return node != NULL ? find(node->next, name) : NULL;
}

const char *
pol_xml_get(const xmlNode *node, const char *name)
{
  /* Without entities, an attribute's value is one piece of text. */
  for (const xmlAttr *each = node != NULL ? node->properties : NULL; each != NULL;
       each = each->next)
    if (g_ascii_strcasecmp((const char *)each->name, name) == 0)
      return each->children != NULL ? (const char *)each->children->content : "";
  return NULL;
}

double
pol_xml_get_number(const xmlNode *node, const char *name)
{
  g_autofree char *text = g_strdup(pol_xml_get(node, name));

  return text != NULL ? pol_table_parse_number(g_strstrip(text)) : NAN;
}

char *
pol_xml_dup_text(const xmlNode *node, const char *name)
{
  const xmlNode *child = pol_xml_child(node, name);
  xmlChar *content = child != NULL ? xmlNodeGetContent(child) : NULL;
  char *text;

  if (content == NULL)
    return NULL;
  text = g_strdup((const char *)content);
  xmlFree(content);
  return g_strstrip(text);
}

/* g_markup_escape_text() lets through control characters, and line breaks that an attribute loses.
 */
static void
append_escaped(GString *xml, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    const char *entity = letter == '<'   ? "&lt;"
                         : letter == '>' ? "&gt;"
                         : letter == '&' ? "&amp;"
                                         : NULL;

    if (entity != NULL || letter == '"')
      g_string_append(xml, entity != NULL ? entity : "&quot;");
    else if (letter == '\t' || letter == '\n' || letter == '\r')
      g_string_append_printf(xml, "&#%u;", letter);
    else
      g_string_append_unichar(xml, letter < ' ' || (letter | 1) == 0xFFFF ? ' ' : letter);
  }
}

void
pol_xml_append_attribute(GString *xml, const char *name, const char *text)
{
  if (text == NULL)
    return;
  g_string_append_printf(xml, " %s=\"", name);
  append_escaped(xml, text);
  g_string_append_c(xml, '"');
}

void
pol_xml_append_number(GString *xml, const char *name, double value, int decimals)
{
  g_autofree char *text = isfinite(value) ? pol_decimal_format(value, decimals) : NULL;

  pol_xml_append_attribute(xml, name, text);
}

void
pol_xml_append_time(GString *xml, const char *name, PolTime time)
{
  g_autofree char *text = time != POL_TIME_NONE ? pol_time_format_iso(time) : NULL;

  pol_xml_append_attribute(xml, name, text);
}

void
pol_xml_append_element(GString *xml, int indent, const char *name, const char *text)
{
  if (text == NULL)
    return;
  g_string_append_printf(xml, "%*s<%s>", indent, "", name);
  append_escaped(xml, text);
  g_string_append_printf(xml, "</%s>\n", name);
}
