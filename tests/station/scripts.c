#include "tests/station/scripts.h"

const Script SCRIPT_DP832 = {
    ":OUTP CH1,ON",
    ":OUTP CH1,OFF",
    {{"*IDN?", "RIGOL TECHNOLOGIES,DP832,DP8C1234,00.01.16", NULL},
     {"SYST:ERR?", "0,\"No error\"", NULL},
     {":OUTP? CH1", "OFF", "ON"},
     {":OUTP? CH2", "OFF", NULL},
     {":MEAS:ALL? CH1", "0.0000,0.0000,0.000", "3.1000,0.0600,0.186"},
     {":OUTP:OVP:QUES? CH1", "NO", NULL},
     {":OUTP:OCP:QUES? CH1", "NO", NULL}},
};

// clang-format off
#define E36300(model)                                                         \
    {"OUTP 1, (@1)", "OUTP 0, (@1)",                                          \
     {{"*IDN?", "Keysight Technologies," model ",MY1234,2.1.0", NULL},        \
      {"SYST:ERR?", "+0,\"No error\"", NULL},                                 \
      {"OUTP? (@1)", "0", "1"},                                               \
      {"MEAS:VOLT? (@1)", "+0.00000000E+00", "+3.10000000E+00"},              \
      {"MEAS:CURR? (@1)", "+0.00000000E+00", "+6.00000000E-02"},              \
      {":VOLT:PROT:TRIP?", "0", NULL},                                        \
      {":CURR:PROT:TRIP?", "0", NULL}}}
// clang-format on

const Script SCRIPT_E36311A = E36300("E36311A");
const Script SCRIPT_E36312A = E36300("E36312A");

/* Channel 2 is on throughout. Read as decimal, the first status would have bit 4 set. */
const Script SCRIPT_SPD3303X = {
    "OUTP CH1,ON",
    "OUTP CH1,OFF",
    {{"*IDN?", "Siglent Technologies,SPD3303X,SPD1234,1.01.01.02.05,V3.0", NULL},
     {"SYST:ERR?", "0 No Error", NULL},
     {"SYST:STAT?", "0x0024", "0x0235"},
     {"MEAS:VOLT? CH1", "0.000", "3.100"},
     {"MEAS:CURR? CH1", "0.000", "0.060"}},
};

const Script SCRIPT_2400 = {
    "OUTP ON",
    "OUTP OFF",
    {{"*IDN?", "KEITHLEY INSTRUMENTS INC.,MODEL 2400,1234,C30", NULL},
     {"SYST:ERR?", "0,\"No error\"", NULL},
     {"OUTP?", "0", "1"},
     {":READ?", NULL, "+3.100000E+00,+6.000000E-02"}},
};

const Script SCRIPT_2450 = {
    "OUTP ON",
    "OUTP OFF",
    {{"*IDN?", "KEITHLEY INSTRUMENTS,MODEL 2450,1234,1.7.3c", NULL},
     {"*LANG?", "SCPI", NULL},
     {"SYST:ERR?", "0,\"No error;0;0 0\"", NULL},
     {"OUTP?", "0", "1"},
     {":READ?", NULL, "6.000000E-02"}},
};

const Script SCRIPT_34461A = {
    .lines = {{"*IDN?", "Keysight Technologies,34461A,MY1234,A.02.17", NULL},
              {"SYST:ERR?", "+0,\"No error\"", NULL},
              {"READ?", "+1.09450000E-01", NULL}},
};

const Script SCRIPT_CA410 = {
    .lines = {{"COM,1", "OK00", NULL},
              {"COM,0", "OK00", NULL},
              {"STR,6", "OK00,0", NULL},
              {"STR,23", "OK00,0", NULL},
              {"IDO,0,1", "OK00,CA-410,00800,CA-VP427A,Ver.1.80.0002,12345678,", NULL},
              {"MDS,0", "OK00", NULL},
              {"LUS,1", "OK00", NULL},
              {"ZRC", "OK00", NULL},
              {"MES,1", "OK00,P1,0,0.3362781,0.3559744,12.563168,-0.01,-99999999", NULL}},
};
