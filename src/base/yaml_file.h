/* A YAML file as people save it, parsed by libyaml within limits. */
#pragma once

#include "base/input_file.h"

#include <yaml.h>

/* As written. A reader that follows aliases must count again. */
enum { YAML_MOST_VALUES = 20000, YAML_DEEPEST = 32 };

/* The document lasts for the call. On failure it sets the error, with the file's name. */
typedef bool YamlReader(yaml_document_t *document, void *context);

/* Gives `read` each document that is not empty. */
bool read_yaml(const char *path, YamlReader *read, void *context, LoadLog *log, OrdError *error);
