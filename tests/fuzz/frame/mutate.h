/* A small mutator that knows of lines, words and numbers, so that many of its results get past a
 * parser's syntax and reach the rules behind it. */
#pragma once

#include "tests/fuzz/frame/seeds.h"

/* Makes a few changes, some with pieces of `seeds`. The same `random` gives the same result. */
void mutate(GString *input, const Seeds *seeds, GRand *random);
