#include "reports/person_json.h"

#include "inspection/person.h"

json_t *person_json(gconstpointer element)
{
    const Person *person = element;
    // clang-format off
    return json_pack("{s:s, s:s, s:s?, s:s, s:b}",
                     "name", person->name,
                     "role", role_name(person->role),
                     "badge", person->badge,
                     "language", language_name(person->language),
                     "active", person->active);
    // clang-format on
}
