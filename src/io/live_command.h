/* A command given while a run goes on. It joins the scenario as if the file had held it. */
#pragma once

#include "io/document.h"

/* Stamps `command` with the tick, and takes it over. On failure the document is as it was. */
bool document_add_command(Document *document, cJSON *command, int tick, OrdError *error);

/* The same for a drive command that has been checked, with no JSON to read. Unless it is `written`
 * as JSON too, a recording of the document will lack it. */
void document_add_drive(Document *document, Command drive, bool written);

/* Drops a command that has been carried out and was not written. */
void document_forget_command(Document *document, int index);
