#pragma once

#include <glib.h>

/* Worst first. */
typedef enum {
    DEFECT_CLASS_CRITICAL, /* in no table: a customer names the items */
    DEFECT_CLASS_MAJOR,
    DEFECT_CLASS_MINOR,
    DEFECT_CLASS_COUNT,
    DEFECT_CLASS_NONE = DEFECT_CLASS_COUNT,
} DefectClass;

/* A set of classes, made of DEFECT_CLASS_BIT()s. */
typedef guint DefectClasses;
#define DEFECT_CLASS_BIT(defect_class) (1U << (defect_class))

/* "critical", "major" or "minor"; NULL for DEFECT_CLASS_NONE. */
const char *defect_class_name(DefectClass defect_class);
/* DEFECT_CLASS_NONE for any other name, and for NULL. */
DefectClass defect_class_from_name(const char *name);
/* DEFECT_CLASS_NONE for the empty set. */
DefectClass defect_class_worst(DefectClasses classes);
