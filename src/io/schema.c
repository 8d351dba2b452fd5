#include "io/schema.h"

#include "io/sections.h"

typedef struct Schema {
    cJSON *definitions;
    RobotSpec robot; /* the one set of defaults that is not a constant */
} Schema;

static cJSON *form_json(Schema *schema, const Form *form);

static cJSON *object_with(const char *key, cJSON *value)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddItemToObject(json, key, value);
    return json;
}

static cJSON *of_type(const char *type)
{
    return object_with("type", cJSON_CreateString(type));
}

static cJSON *words_json(const char *const *words)
{
    cJSON *list = cJSON_CreateArray();
    for (; *words; words++)
        cJSON_AddItemToArray(list, cJSON_CreateString(*words));
    return list;
}

static void append(cJSON *json, const char *key, cJSON *item)
{
    cJSON *list = cJSON_GetObjectItem(json, key);
    cJSON_AddItemToArray(list ? list : cJSON_AddArrayToObject(json, key), item);
}

static cJSON *bounded(const char *type, const char *low_key, const char *high_key, const Form *form)
{
    cJSON *json = of_type(type);
    if (isfinite(form->low))
        cJSON_AddNumberToObject(json, low_key, form->low);
    if (isfinite(form->high))
        cJSON_AddNumberToObject(json, high_key, form->high);
    return json;
}

static cJSON *name_json(const Form *form)
{
    cJSON *json = of_type("string"), *examples = cJSON_Parse(form->examples);
    cJSON_AddNumberToObject(json, "minLength", 1);
    cJSON_AddNumberToObject(json, "maxLength", LONGEST_NAME);
    cJSON_AddStringToObject(json, "pattern", "^[^\\x00-\\x1f]*$");
    JSON_EACH (example, examples)
        append(json, "examples", cJSON_CreateString(example->string));
    cJSON_Delete(examples);
    return json;
}

static cJSON *list_json(Schema *schema, const Form *form)
{
    cJSON *json = bounded("array", "minItems", "maxItems", form);
    cJSON_AddItemToObject(json, "items", form_json(schema, form->item));
    return json;
}

static cJSON *parts_json(Schema *schema, const Form *form)
{
    cJSON *parts = cJSON_CreateArray();
    for (const Form *const *part = form->parts; *part; part++)
        cJSON_AddItemToArray(parts, form_json(schema, *part));
    if (form->kind == FORM_EITHER)
        return object_with("anyOf", parts);
    int count = cJSON_GetArraySize(parts);
    cJSON *json = bounded("array", "minItems", "maxItems", &(Form){.low = count, .high = count});
    cJSON_AddItemToObject(json, "items", parts);
    return json;
}

/* Returns the object's "properties", which start with the remarks that any object may hold. */
static cJSON *add_properties(cJSON *json)
{
    cJSON *properties = cJSON_AddObjectToObject(json, "properties");
    cJSON_AddTrueToObject(properties, "$schema");
    cJSON_AddTrueToObject(properties, "comment");
    return properties;
}

static cJSON *named_json(Schema *schema, const Form *form)
{
    cJSON *json = of_type("object");
    add_properties(json);
    cJSON_AddItemToObject(json, "additionalProperties", form_json(schema, form->item));
    return json;
}

/* NULL where the default is no value that a file could give, such as "no limit". */
static cJSON *default_json(const Setting *setting, const void *start)
{
    if (setting->type == SETTING_FLAG)
        return cJSON_CreateBool(*(const bool *)start);
    for (int i = 0; setting->type == SETTING_CHOICE && setting->choices[i]; i++)
        if (i == *(const int *)start)
            return cJSON_CreateString(setting->choices[i]);
    double number = setting->type == SETTING_NUMBER  ? *(const double *)start
                    : setting->type == SETTING_WHOLE ? (double)*(const int *)start
                                                     : NAN;
    return number >= setting->low && number <= setting->high ? cJSON_CreateNumber(number) : NULL;
}

static cJSON *setting_json(Schema *schema, const Setting *setting, const void *defaults)
{
    bool has_default = defaults && !setting->required && !setting->from_model;
    const void *start = has_default ? (const char *)defaults + setting->offset : NULL;
    Form form = setting_form(setting);
    if (setting->type == SETTING_GROUP)
        form.defaults = start;
    cJSON *json = form_json(schema, &form), *value = start ? default_json(setting, start) : NULL;
    Text help = {0};
    text_add(&help, setting->help);
    if (setting->unit && setting->unit[0])
        text_printf(&help, " (%s)", setting->unit);
    cJSON_AddStringToObject(json, "description", text_string(&help));
    text_free(&help);
    if (value)
        cJSON_AddItemToObject(json, "default", value);
    return json;
}

static cJSON *needing(const char *key)
{
    return object_with("required", cJSON_CreateStringArray(&key, 1));
}

static cJSON *with_rules(cJSON *json, const Form *form)
{
    for (const char *const *key = form->needs; key && *key; key++)
        append(json, "required", cJSON_CreateString(*key));
    for (const char *const *key = form->refuses; key && *key; key++)
        append(json, "allOf", object_with("properties", object_with(*key, cJSON_CreateFalse())));
    for (const char *const *key = form->one_of; key && *key; key++)
        append(json, "oneOf", needing(*key));
    for (const char *const *key = form->at_most_one_of; key && *key; key++)
        for (const char *const *other = key + 1; *other; other++)
            append(json, "allOf",
                   object_with("not", object_with("required", words_json(WORDS(*key, *other)))));
    return json;
}

/* Left out, the deciding key has its first choice. */
static void add_needs_by_choice(cJSON *json, const Form *form, const Setting *decider)
{
    for (int choice = 0; decider->choices[choice]; choice++) {
        cJSON *chosen = object_with("const", cJSON_CreateString(decider->choices[choice]));
        cJSON *condition = object_with("properties", object_with(decider->key, chosen));
        if (choice > 0 || decider->required)
            append(condition, "required", cJSON_CreateString(decider->key));
        cJSON *rule = object_with("if", condition), *then = cJSON_AddObjectToObject(rule, "then");
        for (const Setting *setting = form->keys; setting->key; setting++)
            if (form->is_needed(choice, setting->key))
                append(then, "required", cJSON_CreateString(setting->key));
        append(json, "allOf", rule);
    }
}

static cJSON *object_json(Schema *schema, const Form *form)
{
    cJSON *json = of_type("object"), *properties = add_properties(json);
    const void *defaults = form->keys == robot_settings ? &schema->robot : form->defaults;
    for (const Setting *setting = form->keys; setting->key; setting++) {
        cJSON_AddItemToObject(properties, setting->key, setting_json(schema, setting, defaults));
        if (setting->required && !form->partial)
            append(json, "required", cJSON_CreateString(setting->key));
        if (form->decider && strcmp(form->decider, setting->key) == 0)
            add_needs_by_choice(json, form, setting);
    }
    cJSON_AddFalseToObject(json, "additionalProperties");
    return with_rules(json, form);
}

static cJSON *narrowed_json(Schema *schema, const Form *form)
{
    cJSON *json = of_type("object");
    append(json, "allOf", form_json(schema, form->item));
    return with_rules(json, form);
}

static cJSON *spelt_out(Schema *schema, const Form *form)
{
    switch (form->kind) {
    case FORM_NULL:
        return of_type("null");
    case FORM_FLAG:
        return of_type("boolean");
    case FORM_NUMBER:
        return bounded("number", "minimum", "maximum", form);
    case FORM_WHOLE:
        return bounded("integer", "minimum", "maximum", form);
    case FORM_TEXT:
        return of_type("string");
    case FORM_NAME:
        return name_json(form);
    case FORM_CHOICE:
        return object_with("enum", words_json(form->choices));
    case FORM_LIST:
        return list_json(schema, form);
    case FORM_TUPLE:
    case FORM_EITHER:
        return parts_json(schema, form);
    case FORM_OBJECT:
        return object_json(schema, form);
    case FORM_NARROWED:
        return narrowed_json(schema, form);
    case FORM_NAMED:
        return named_json(schema, form);
    default:
        return cJSON_CreateObject();
    }
}

static cJSON *form_json(Schema *schema, const Form *form)
{
    if (!form->title)
        return spelt_out(schema, form);
    if (!cJSON_HasObjectItem(schema->definitions, form->title)) {
        cJSON_AddNullToObject(schema->definitions, form->title); /* it may hold itself */
        json_set(schema->definitions, form->title, spelt_out(schema, form));
    }
    Text path = {0};
    text_printf(&path, "#/definitions/%s", form->title);
    cJSON *json = object_with("$ref", cJSON_CreateString(path.items));
    text_free(&path);
    return json;
}

static bool holds_keys(const cJSON *json)
{
    JSON_EACH (item, json)
        if (holds_keys(item))
            return true;
    return cJSON_HasObjectItem(json, "comment") && cJSON_GetArraySize(json) > 2;
}

/* A line for each key of the file, so that a change to one is a change to one line. */
static void print_spread(Text *text, const cJSON *json, int indent)
{
    if (!holds_keys(json)) {
        json_print(text, json);
        return;
    }
    text_add(text, cJSON_IsObject(json) ? "{" : "[");
    JSON_EACH (item, json) {
        text_printf(text, "\n%*s", indent + 2, "");
        if (item->string) {
            json_print_string(text, item->string);
            text_add(text, ": ");
        }
        print_spread(text, item, indent + 2);
        text_add(text, item->next ? "," : "");
    }
    text_printf(text, "\n%*s%s", indent, "", cJSON_IsObject(json) ? "}" : "]");
}

void schema_print(Text *text, const Form *file, const char *title)
{
    Schema schema = {cJSON_CreateObject(), default_robot()};
    cJSON *json =
        object_with("$schema", cJSON_CreateString("http://json-schema.org/draft-07/schema#"));
    cJSON_AddStringToObject(json, "title", title);
    cJSON *body = spelt_out(&schema, file);
    JSON_EACH (item, body)
        cJSON_AddItemReferenceToObject(json, item->string, item);
    cJSON_AddItemToObject(json, "definitions", schema.definitions);
    print_spread(text, json, 0);
    text_add(text, "\n");
    cJSON_Delete(json);
    cJSON_Delete(body);
}
