/* A command given while a run goes on. It joins the scenario as if the file had held it. */
#pragma once

#include "io/document.h"

/* Stamps `command` with the tick, and takes it over. On failure the document is as it was. */
bool document_add_command(Document *document, cJSON *command, int tick, OrdError *error);
