#include "drivers/fixture.h"

gboolean fixture_audit(Fixture *fixture, GError **error)
{
    return fixture->ops->audit == NULL || fixture->ops->audit(fixture, error);
}

void fixture_free(Fixture *fixture)
{
    if (fixture != NULL)
        fixture->ops->free(fixture);
}
