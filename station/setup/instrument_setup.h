/* The instruments of a fixture file, and the roles that they fill. See docs/instruments.md.
 *
 *     instruments:
 *       psu: {model: rigol-dp832, address: "tcp:192.168.1.20", calibration_due: 2027-03-01}
 *     ...
 *       vdd: {instrument: psu, channel: 2}
 *
 * Nothing here touches a device. Refusals go to the nodes' reader, as in yaml_node.h, and nothing
 * may be used until yaml_reader_finish() has passed. The setup owns all that it hands out, and
 * outlives the reader. */
#pragma once

#include "drivers/instruments/instrument.h"
#include "drivers/instruments/meter.h"
#include "drivers/instruments/photometer.h"
#include "drivers/instruments/source.h"
#include "drivers/instruments/typist.h"
#include "inspection/text/yaml_node.h"

typedef struct InstrumentSetup InstrumentSetup;

/* Models in `data_dir`/instruments add to the shipped ones; it may be NULL. `typist` must outlive
 * the setup, and is NULL when nobody is there. */
InstrumentSetup *instrument_setup_new(const char *data_dir, const Typist *typist);
void instrument_setup_free(InstrumentSetup *setup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(InstrumentSetup, instrument_setup_free)

/* Reads one entry of the `instruments` mapping, whose key is the instrument's name. */
void instrument_setup_add(InstrumentSetup *setup, YamlNode *entry);

/* Each Instrument, in the file's order. */
const GPtrArray *instrument_setup_list(const InstrumentSetup *setup);
/* NULL when there is none of that name, or `name` is NULL. */
Instrument *instrument_setup_find(const InstrumentSetup *setup, const char *name);

/* `role` is a mapping with the key `instrument`, and may hold keys of the caller's too. The result
 * is NULL for an absent role, a refused one, and a typed value with no typist. Two sources on one
 * output are refused. */
Source *instrument_setup_source(InstrumentSetup *setup, YamlNode *role, SourceUse use);
Meter *instrument_setup_meter(InstrumentSetup *setup, YamlNode *role, Measurand measurand);
Photometer *instrument_setup_photometer(InstrumentSetup *setup, YamlNode *role);
