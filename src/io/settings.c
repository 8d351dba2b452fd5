#include "io/settings.h"

#include "base/suggest.h"
#include "io/read_floors.h"

#include <strings.h>

#define GIVEN_TWICE "this key is given twice; keep one"

void reader_free(Reader *reader)
{
    NameIndex *indexes[] = {&reader->stations, &reader->robots, &reader->tasks, &reader->obstacles,
                            &reader->doors,    &reader->models, &reader->berths};
    for (int i = 0; i < COUNT_OF(indexes); i++)
        name_index_free(indexes[i]);
    cJSON_Delete(reader->built_in_models);
    text_free(&reader->place);
}

int enter_key(Reader *reader, const char *key)
{
    int mark = reader->place.count;
    if (mark > 0)
        text_add(&reader->place, ".");
    text_add(&reader->place, key);
    return mark;
}

int enter_index(Reader *reader, int index)
{
    int mark = reader->place.count;
    text_printf(&reader->place, "[%d]", index);
    return mark;
}

void leave_to(Reader *reader, int mark)
{
    text_truncate(&reader->place, mark);
}

static bool fail_kind(Reader *reader, const cJSON *value, const char *wanted)
{
    return FAIL(reader->error, "this should be %s, not %s", wanted, json_kind(value));
}

bool is_remark(const char *key)
{
    return strcasecmp(key, "comment") == 0 || strcmp(key, "$schema") == 0;
}

bool read_number(Reader *reader, const cJSON *value, double low, double high, double *number)
{
    if (!cJSON_IsNumber(value))
        return fail_kind(reader, value, "a number");
    *number = value->valuedouble;
    return (*number >= low && *number <= high) ||
           FAIL(reader->error, "%.10g is out of range; use %.10g to %.10g", *number, low, high);
}

bool read_whole(Reader *reader, const cJSON *value, double low, double high, int *whole)
{
    double number;
    if (!read_number(reader, value, low, high, &number))
        return false;
    *whole = (int)number;
    return *whole == number || FAIL(reader->error, "%.15g is not a whole number", number);
}

static bool check_name(Reader *reader, const char *name)
{
    if (!name[0] || strlen(name) > LONGEST_NAME)
        return FAIL(reader->error, "a name needs 1 to %d bytes", LONGEST_NAME);
    for (const char *at = name; *at;)
        if (next_code_point(&at) < ' ')
            return FAIL(reader->error, "a name cannot hold line ends or other control characters");
    return true;
}

bool read_name(Reader *reader, const cJSON *value, const char **name)
{
    *name = cJSON_GetStringValue(value);
    return *name ? check_name(reader, *name) : fail_kind(reader, value, "a name in double quotes");
}

bool read_reference(Reader *reader, const cJSON *value, const NameIndex *names, const char *what,
                    int *number)
{
    const char *name;
    if (!read_name(reader, value, &name))
        return false;
    *number = name_index_require(names, name, what, reader->error);
    return *number >= 0;
}

static bool read_choice(Reader *reader, const cJSON *value, const Setting *setting, void *field)
{
    const char *name;
    if (!read_name(reader, value, &name))
        return false;
    int choice = choose_name(setting->choices, name, "a choice here", reader->error);
    memcpy(field, &choice, sizeof choice);
    return choice >= 0;
}

static bool read_setting(Reader *reader, cJSON *value, const Setting *setting, void *field)
{
    switch (setting->type) {
    case SETTING_NUMBER:
        return read_number(reader, value, setting->low, setting->high, field);
    case SETTING_WHOLE:
        return read_whole(reader, value, setting->low, setting->high, field);
    case SETTING_FLAG:
        *(bool *)field = cJSON_IsTrue(value);
        return cJSON_IsBool(value) || fail_kind(reader, value, "true or false");
    case SETTING_NAME:
        return read_name(reader, value, field);
    case SETTING_CHOICE:
        return read_choice(reader, value, setting, field);
    case SETTING_GROUP:
        return read_settings(reader, value, setting->group, field);
    default:
        return !setting->read || setting->read(reader, value, field);
    }
}

static bool check_key(Reader *reader, const cJSON *object, const cJSON *item, const Setting *table)
{
    if (is_remark(item->string))
        return true;
    for (const Setting *setting = table; setting->key; setting++)
        if (strcmp(setting->key, item->string) == 0)
            return cJSON_GetObjectItemCaseSensitive(object, item->string) == item ||
                   FAIL(reader->error, GIVEN_TWICE);
    Suggestion suggestion = {.wrong = item->string};
    for (const Setting *setting = table; setting->key; setting++)
        suggestion_offer(&suggestion, setting->key);
    suggestion_report(&suggestion, "a key here", reader->error);
    return false;
}

bool check_keys(Reader *reader, const cJSON *object, const Setting *table)
{
    if (!cJSON_IsObject(object))
        return fail_kind(reader, object, "an object in { }");
    JSON_EACH (item, object) {
        int mark = enter_key(reader, item->string);
        if (!check_key(reader, object, item, table))
            return false;
        leave_to(reader, mark);
    }
    return true;
}

bool check_keys_differ(Reader *reader, const cJSON *json)
{
    NameIndex keys = {0};
    bool differ = true;
    int index = 0;
    for (const cJSON *item = json->child; item && differ; item = item->next) {
        const char *key = cJSON_IsObject(json) ? item->string : NULL;
        if (key && is_remark(key))
            continue;
        int mark = key ? enter_key(reader, key) : enter_index(reader, index++);
        differ = (!key || name_index_find(&keys, key) < 0 || FAIL(reader->error, GIVEN_TWICE)) &&
                 check_keys_differ(reader, item);
        if (key)
            name_index_add(&keys, key);
        if (differ)
            leave_to(reader, mark);
    }
    name_index_free(&keys);
    return differ;
}

bool check_format(Reader *reader, const cJSON *root, int format)
{
    const cJSON *given = cJSON_GetObjectItem(root, "format");
    if (!given || cJSON_GetNumberValue(given) == format)
        return true;
    enter_key(reader, "format");
    if (!cJSON_IsNumber(given))
        return FAIL(reader->error, "this should be the number %d, not %s", format,
                    json_kind(given));
    return FAIL(reader->error, "this build reads format %d; a later format needs a later Orderly",
                format);
}

bool check_total(Reader *reader, double total, double most, const char *what, const char *mend)
{
    return total <= most || FAIL(reader->error, "%.0f %s are over the limit of %.0f%s%s", total,
                                 what, most, mend ? "; " : "", mend ? mend : "");
}

bool read_settings(Reader *reader, cJSON *object, const Setting *table, void *target)
{
    if (!check_keys(reader, object, table))
        return false;
    int floor = reader->floor;
    for (const Setting *setting = table; setting->key; setting++) {
        cJSON *value = cJSON_GetObjectItemCaseSensitive(object, setting->key);
        if (!value && setting->required)
            return FAIL(reader->error, "\"%s\" is missing: %s", setting->key, setting->help);
        if (!value)
            continue;
        int mark = enter_key(reader, setting->key);
        if (!read_setting(reader, value, setting, (char *)target + setting->offset))
            return false;
        leave_to(reader, mark);
    }
    reader->floor = floor;
    return true;
}

bool read_list(Reader *reader, cJSON *list, int most, SettingReader *read_item, void *target)
{
    if (!cJSON_IsArray(list))
        return fail_kind(reader, list, "a list in [ ]");
    if (!check_total(reader, cJSON_GetArraySize(list), most, "items", NULL))
        return false;
    int index = 0;
    JSON_EACH (item, list) {
        int mark = enter_index(reader, index++);
        if (!read_item(reader, item, target))
            return false;
        leave_to(reader, mark);
    }
    return true;
}

bool claim_name(Reader *reader, NameIndex *names, const char *name)
{
    if (name_index_find(names, name) >= 0)
        return FAIL(reader->error, "the name \"%s\" is used twice; rename one", name);
    name_index_add(names, name);
    return true;
}

bool read_named(Reader *reader, cJSON *object, int most, NameIndex *names, SettingReader *read_item)
{
    if (!cJSON_IsObject(object))
        return fail_kind(reader, object, "an object in { }");
    if (!check_total(reader, cJSON_GetArraySize(object), most, "items", NULL))
        return false;
    JSON_EACH (item, object) {
        if (is_remark(item->string) && cJSON_IsString(item))
            continue;
        int mark = enter_key(reader, item->string);
        if (!check_name(reader, item->string) || !claim_name(reader, names, item->string) ||
            !read_item(reader, item, NULL))
            return false;
        leave_to(reader, mark);
    }
    return true;
}

int read_numbers(Reader *reader, const cJSON *list, int least, int most, const char *form,
                 double *numbers)
{
    int size = cJSON_IsArray(list) ? cJSON_GetArraySize(list) : 0, count = 0;
    if (size < least || size > most) {
        error_set(reader->error, "this should be %s", form);
        return 0;
    }
    JSON_EACH (item, list)
        if (!read_number(reader, item, -MAX_COORDINATE, MAX_COORDINATE, &numbers[count++]))
            return 0;
    return count;
}

bool read_two_numbers(Reader *reader, const cJSON *list, const char *form, Vec *pair)
{
    double numbers[2] = {0};
    bool read = read_numbers(reader, list, 2, 2, form, numbers) > 0;
    *pair = (Vec){numbers[0], numbers[1]};
    return read;
}

bool read_pose(Reader *reader, cJSON *value, void *target)
{
    double numbers[3] = {0, 0, NAN};
    bool read = read_numbers(reader, value, 2, 3, "[x, y] or [x, y, yaw]", numbers) > 0;
    *(Pose *)target = (Pose){{numbers[0], numbers[1]}, numbers[2]};
    return read;
}

bool read_place(Reader *reader, cJSON *value, void *target)
{
    if (!cJSON_IsString(value))
        return read_floor_pose(reader, value, target);
    int station;
    if (!read_reference(reader, value, &reader->stations, "a station", &station))
        return false;
    *(Pose *)target = reader->scenario->stations.items[station].pose;
    return true;
}

bool read_box(Reader *reader, cJSON *value, void *target)
{
    double at[4] = {0};
    if (!read_numbers(reader, value, 4, 4, "[x0, y0, x1, y1]", at))
        return false;
    *(Box *)target = box_including(box_around((Vec){at[0], at[1]}, 0), (Vec){at[2], at[3]});
    return lesser(fabs(at[2] - at[0]), fabs(at[3] - at[1])) >= 0.001 ||
           FAIL(reader->error, "this has no area; give opposite corners, as [x0, y0, x1, y1]");
}

void supply_name(cJSON *object, const char *key, const char *stem, int number)
{
    if (!cJSON_IsObject(object) || cJSON_HasObjectItem(object, key))
        return;
    Text name = {0};
    text_printf(&name, "%s_%d", stem, number);
    cJSON_AddStringToObject(object, key, name.items);
    text_free(&name);
}

const char *numbered_name(Scenario *scenario, const char *stem, int number)
{
    Text name = {0};
    text_printf(&name, "%s_%d", stem, number);
    ARRAY_PUSH(scenario->names, copy_string(name.items));
    text_free(&name);
    return scenario->names.items[scenario->names.count - 1];
}
