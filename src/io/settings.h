/* One description of each key drives its parsing, its errors, the schema and the reference page. */
#pragma once

#include "io/document.h"
#include "io/form.h"
#include "io/limits.h"

typedef struct Reader {
    Document *document;
    Scenario *scenario;
    const cJSON *stored_maps;
    NameIndex stations, robots, tasks, obstacles, doors, models, berths;
    cJSON *built_in_models;
    const cJSON *last_map; /* a model's map is asked for again by each of its robots */
    int last_map_number;
    double cells; /* of all maps so far */
    int floor;    /* that the coordinates being read are on */
    Text place;   /* the key path being read; after a failure, where it failed */
    OrdError *error;
} Reader;

/* Releases its indexes and its key path. */
void reader_free(Reader *reader);

/* `target` is the setting's field; for a setting with no offset, that is the whole struct. */
typedef bool SettingReader(Reader *reader, cJSON *value, void *target);

typedef enum SettingType {
    SETTING_NUMBER, /* a double */
    SETTING_WHOLE,  /* an int */
    SETTING_FLAG,   /* a bool */
    SETTING_NAME,   /* a const char * */
    SETTING_CHOICE, /* an enum, in the order of `choices` */
    SETTING_GROUP,  /* an object of further settings */
    SETTING_OTHER,  /* whatever `read` takes; with no `read`, its table's owner has dealt with it */
} SettingType;

typedef struct Setting {
    const char *key;
    const char *help;
    SettingType type;
    bool required;
    bool from_model; /* it has no default of its own */
    size_t offset;
    double low, high;
    const char *unit;
    const char *const *choices;
    const struct Setting *group;
    SettingReader *read;
    const Form *form; /* what `read` takes; read_pose, read_place and read_box need none */
} Setting;

#define NUMBER_IN(Owner, field, least, most, units)                                           \
    .type = SETTING_NUMBER, .offset = offsetof(Owner, field), .low = (least), .high = (most), \
    .unit = (units)
#define WHOLE_IN(Owner, field, least, most) \
    .type = SETTING_WHOLE, .offset = offsetof(Owner, field), .low = (least), .high = (most)
#define FLAG_IN(Owner, field) .type = SETTING_FLAG, .offset = offsetof(Owner, field)
#define NAME_IN(Owner, field) .type = SETTING_NAME, .offset = offsetof(Owner, field)
#define CHOICE_IN(Owner, field, names) \
    .type = SETTING_CHOICE, .offset = offsetof(Owner, field), .choices = (names)
#define GROUP_IN(Owner, field, settings) \
    .type = SETTING_GROUP, .offset = offsetof(Owner, field), .group = (settings)
#define READ_INTO(Owner, field, reader) \
    .type = SETTING_OTHER, .offset = offsetof(Owner, field), .read = (reader)
#define READ_BY(reader) .type = SETTING_OTHER, .read = (reader)

/* The first row of a table whose object lies on one floor. */
SettingReader read_floor_key;
#define FLOOR_SETTING                                                            \
    {                                                                            \
        "floor", "the floor that its coordinates are on; the first if left out", \
            READ_BY(read_floor_key), .form = A_NAME                              \
    }

/* Reads an object's keys in the table's order. A table ends with a setting that has no key. */
bool read_settings(Reader *reader, cJSON *object, const Setting *table, void *target);

bool read_list(Reader *reader, cJSON *list, int most, SettingReader *read_item, void *target);

/* Reads each value of an object whose keys are the user's own names. */
bool read_named(Reader *reader, cJSON *object, int most, NameIndex *names,
                SettingReader *read_item);

/* Refuses a key that is given twice at any depth, in JSON that no table reads. */
bool check_keys_differ(Reader *reader, const cJSON *json);

/* Checks only that the object has no key that the table lacks, and none twice. */
bool check_keys(Reader *reader, const cJSON *object, const Setting *table);

/* To be asked first: a later format's keys would otherwise be called mistakes. */
bool check_format(Reader *reader, const cJSON *root, int format);

/* Refuses a sum that has passed its limit. `what` is a plural, and `mend` may be NULL. */
bool check_total(Reader *reader, double total, double most, const char *what, const char *mend);

/* Reads from `least` to `most` coordinates, and returns how many; 0 on failure. */
int read_numbers(Reader *reader, const cJSON *list, int least, int most, const char *form,
                 double *numbers);

bool read_number(Reader *reader, const cJSON *value, double low, double high, double *number);
bool read_whole(Reader *reader, const cJSON *value, double low, double high, int *whole);
bool read_name(Reader *reader, const cJSON *value, const char **name);

/* The number of the thing that `value` names. */
bool read_reference(Reader *reader, const cJSON *value, const NameIndex *names, const char *what,
                    int *number);

/* A Vec from two numbers; `form` says what they are, as "[x, y]" does. */
bool read_two_numbers(Reader *reader, const cJSON *list, const char *form, Vec *pair);

/* A Pose from [x, y] or [x, y, yaw], with NAN for a left-out yaw. */
SettingReader read_pose;

/* A Pose in the world: the same, perhaps ending with a floor's name, or a station's name. */
SettingReader read_place;

/* A Box from [x0, y0, x1, y1], with the corners in any order. */
SettingReader read_box;

/* Gives an object with no `key` one of its own, such as "task_3". */
void supply_name(cJSON *object, const char *key, const char *stem, int number);

/* Such as "dock_3". It lasts as long as the scenario. */
const char *numbered_name(Scenario *scenario, const char *stem, int number);

bool claim_name(Reader *reader, NameIndex *names, const char *name);
bool is_remark(const char *key);

/* Adds to the key path, and returns the mark to go back to. */
int enter_key(Reader *reader, const char *key);
int enter_index(Reader *reader, int index);
void leave_to(Reader *reader, int mark);
