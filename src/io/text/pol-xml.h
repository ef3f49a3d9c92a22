/* XML for route files. Namespaces and the case of names are ignored, since programs differ in both.
 * Every @node may be NULL, and then has nothing in it. */
#pragma once

#include <libxml/tree.h>

#include "base/pol-time.h"

/* Refuses any document type declaration that gives more than a name, so no entity is expanded and
 * nothing else is opened. Sets
 * @guessed if @bytes are neither UTF-8 nor in the encoding that they declare. */
xmlDoc *pol_xml_parse(const char *bytes, gboolean *guessed, GError **error);

gboolean pol_xml_is(const xmlNode *node, const char *name);

/* The first element called @name within @node, or after it. NULL if there is none. */
const xmlNode *pol_xml_child(const xmlNode *node, const char *name);
const xmlNode *pol_xml_next(const xmlNode *node, const char *name);

/* An attribute, which the document owns. NULL or NaN if there is none. */
const char *pol_xml_get(const xmlNode *node, const char *name);
double pol_xml_get_number(const xmlNode *node, const char *name);

/* The trimmed text of the first child called @name, or NULL. */
char *pol_xml_dup_text(const xmlNode *node, const char *name);

/* Each appends nothing for NULL, NaN or POL_TIME_NONE. Characters that XML cannot hold become
 * spaces. The first three are attributes. */
void pol_xml_append_attribute(GString *xml, const char *name, const char *text);
void pol_xml_append_number(GString *xml, const char *name, double value, int decimals);
void pol_xml_append_time(GString *xml, const char *name, PolTime time);
void pol_xml_append_element(GString *xml, int indent, const char *name, const char *text);

#define POL_XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)
