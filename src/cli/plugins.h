/* --plugin, which every command that names planners takes. */
#pragma once

#include "cli/cli.h"

/* Makes the next open_arguments add the option. */
void offer_plugins(void);

/* poptGetContext, for a command's own table. */
poptContext open_arguments(int argc, const char **argv, const struct poptOption *options);

/* Once the options have been read. False, after saying why, if one will not load. */
bool load_plugins(void);

void free_plugin_option(void);
