#include "drivers/instruments/source.h"

#include "drivers/instruments/reading.h"

#include <math.h>

gboolean source_set(Source *source, SourceLevel level, GError **error)
{
    if (!isfinite(level.volts) || !isfinite(level.amps) || level.amps < 0)
        return fixture_error_refuse(error, "%s cannot be set to %g V and %g A", source->identity,
                                    level.volts, level.amps);
    if (level.volts < 0 && !source->can_reverse)
        return fixture_error_refuse(error, "%s cannot reverse its output", source->identity);
    return source->ops->set(source, level, error);
}

gboolean source_enable(Source *source, gboolean on, GError **error)
{
    return source->ops->enable(source, on, error);
}

gboolean source_measure(Source *source, SourceLevel *level, GError **error)
{
    if (source->blind)
        return fixture_error_refuse(error, "%s cannot measure its output", source->identity);
    return source->ops->measure(source, level, error) &&
           reading_check(source->identity, level->volts, error) &&
           reading_check(source->identity, level->amps, error);
}

gboolean source_refuse_unset(const Source *source, GError **error)
{
    return fixture_error_refuse(error, "%s stays off until its limits are set", source->identity);
}
