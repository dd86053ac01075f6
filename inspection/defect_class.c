#include "inspection/defect_class.h"

static const char *const NAMES[DEFECT_CLASS_COUNT] = {
    [DEFECT_CLASS_CRITICAL] = "critical",
    [DEFECT_CLASS_MAJOR] = "major",
    [DEFECT_CLASS_MINOR] = "minor",
};

const char *defect_class_name(DefectClass defect_class)
{
    return defect_class < DEFECT_CLASS_COUNT ? NAMES[defect_class] : NULL;
}

DefectClass defect_class_from_name(const char *name)
{
    for (DefectClass defect_class = 0; defect_class < DEFECT_CLASS_COUNT; defect_class++) {
        if (g_strcmp0(name, NAMES[defect_class]) == 0)
            return defect_class;
    }
    return DEFECT_CLASS_NONE;
}

DefectClass defect_class_worst(DefectClasses classes)
{
    for (DefectClass defect_class = 0; defect_class < DEFECT_CLASS_COUNT; defect_class++) {
        if (classes & DEFECT_CLASS_BIT(defect_class))
            return defect_class;
    }
    return DEFECT_CLASS_NONE;
}
