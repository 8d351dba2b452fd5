/* Changes that keep JSON well formed, and so get past its parser to the readers behind it. */
#pragma once

#include "base/random.h"
#include "base/text.h"

/* Changes one value of a text that is JSON, or of one of its lines that is. False if it is none. */
bool mutate_json(Text *text, Random *random);
