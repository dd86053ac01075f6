/* Writes an XML document, indented. All text is escaped here. */
#pragma once

#include <glib.h>

typedef struct Xml Xml;

Xml *xml_new(void);
/* Closes what is still open, and frees `xml`. */
GBytes *xml_finish(Xml *xml);

/* `name` and `attributes` (optional) are literals, and are written as they are. */
void xml_open(Xml *xml, const char *name, const char *attributes);
void xml_close(Xml *xml);
/* An element that holds only text. Nothing is written for NULL. */
void xml_add(Xml *xml, const char *name, const char *text);
