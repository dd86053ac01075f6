#include "drivers/fixture.h"

gboolean fixture_audit(Fixture *fixture, GError **error)
{
    return fixture->ops->audit == NULL || fixture->ops->audit(fixture, error);
}

gboolean fixture_attend(Fixture *fixture, GError **error)
{
    return fixture->ops->attend == NULL || fixture->ops->attend(fixture, error);
}

void fixture_free(Fixture *fixture)
{
    if (fixture != NULL)
        fixture->ops->free(fixture);
}
