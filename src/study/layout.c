#include "study/layout.h"

#include <strings.h>

static const Setting course_settings[] = {
    {"case", "its case", NAME_IN(CourseName, group), .required = true},
    {"pair", "its start and goal", NAME_IN(CourseName, pair), .required = true},
    {0},
};

static bool read_course(Reader *reader, cJSON *value, void *target)
{
    CourseName name = {0};
    bool read = read_settings(reader, value, course_settings, &name);
    ARRAY_PUSH(((Layout *)target)->courses, name);
    return read;
}

static bool read_courses(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_RUNS, read_course, target);
}

static bool read_axes(Reader *reader, cJSON *value, void *target)
{
    JSON_EACH (axis, value) {
        if (!axis->string)
            return FAIL(reader->error, "this should be an object in { }");
        ARRAY_PUSH(((Layout *)target)->axes, (Axis){axis->string, axis, cJSON_GetArraySize(axis)});
    }
    return true;
}

static bool read_seed(Reader *reader, cJSON *value, void *target)
{
    double seed = 0;
    if (!read_number(reader, value, 0, INT32_MAX, &seed))
        return false;
    ARRAY_PUSH(*(IntArray *)target, (int)seed);
    return true;
}

static bool read_seeds(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_RUNS, read_seed, target);
}

static const Setting layout_settings[] = {
    {"title", "the suite's title", NAME_IN(Layout, title), .required = true},
    {"fingerprint", "what the results depend on", NAME_IN(Layout, fingerprint), .required = true},
    {"courses", "their names", READ_BY(read_courses)},
    {"axes", "paths and their values", READ_BY(read_axes)},
    {"seeds", "a list", READ_INTO(Layout, seeds, read_seeds)},
    {"service", "the level to meet", GROUP_IN(Layout, service, service_level_settings)},
    {0},
};

static bool find_size_axis(Layout *layout, OrdError *error)
{
    const char *path = layout->service.size;
    ARRAY_EACH (axis, layout->axes) {
        if (strcasecmp(axis->path, path) != 0)
            continue;
        layout->size_axis = (int)(axis - layout->axes.items);
        JSON_EACH (value, axis->values)
            if (!(cJSON_GetNumberValue(value) >= 0 && value->valuedouble <= MOST_RUNS))
                return FAIL(error, "service.size: the values of %s should be numbers of robots",
                            path);
        return true;
    }
    return FAIL(error,
                "service.size: \"%s\" is not swept; add it to \"sweep\", or name the path there "
                "that gives the number of robots",
                path);
}

bool layout_read(Layout *layout, cJSON *json, OrdError *error)
{
    *layout = (Layout){.json = json, .service = default_service_level};
    Reader reader = {.error = error};
    bool read = read_settings(&reader, json, layout_settings, layout);
    text_free(&reader.place);
    if (!read || (service_is_stated(&layout->service) && !find_size_axis(layout, error)))
        return false;
    double variants = 1;
    ARRAY_EACH (axis, layout->axes)
        variants *= axis->count;
    double runs = variants * layout->courses.count * layout->seeds.count;
    if (!(runs >= 1 && runs <= MOST_RUNS))
        return FAIL(error, "this makes %.0f runs; a suite may have 1 to %d", runs, MOST_RUNS);
    layout->variant_count = (int)variants;
    layout->run_count = (int)runs;
    return true;
}

void layout_free(Layout *layout)
{
    cJSON_Delete(layout->json);
    free(layout->courses.items);
    free(layout->axes.items);
    free(layout->seeds.items);
}

RunPlace layout_place(const Layout *layout, int run)
{
    int heat = run / layout->variant_count;
    return (RunPlace){heat / layout->seeds.count, heat % layout->seeds.count,
                      run % layout->variant_count};
}

int layout_run(const Layout *layout, RunPlace place)
{
    return (place.course * layout->seeds.count + place.seed) * layout->variant_count +
           place.variant;
}

int layout_end_of_case(const Layout *layout, int first)
{
    int end = first + 1;
    while (end < layout->courses.count &&
           strcmp(layout->courses.items[end].group, layout->courses.items[first].group) == 0)
        end++;
    return end;
}

int layout_stride(const Layout *layout, int axis)
{
    int stride = 1;
    for (int later = axis + 1; later < layout->axes.count; later++)
        stride *= layout->axes.items[later].count;
    return stride;
}

const cJSON *layout_value(const Layout *layout, int variant, int axis)
{
    const Axis *own = &layout->axes.items[axis];
    return cJSON_GetArrayItem(own->values, variant / layout_stride(layout, axis) % own->count);
}

bool axis_is_planner(const Axis *axis)
{
    return strcmp(axis->path, GLOBAL_PLANNER_PATH) == 0 ||
           strcmp(axis->path, LOCAL_PLANNER_PATH) == 0;
}

void add_value_text(Text *text, const cJSON *value)
{
    if (cJSON_IsString(value))
        text_add(text, value->valuestring);
    else
        json_print(text, value);
}

void add_variant_name_without(Text *text, const Layout *layout, int variant, int axis)
{
    int named = 0;
    for (int i = 0; i < layout->axes.count; i++) {
        if (i == axis)
            continue;
        text_add(text, named++ > 0 ? ", " : "");
        if (!axis_is_planner(&layout->axes.items[i]))
            text_printf(text, "%s=", layout->axes.items[i].path);
        add_value_text(text, layout_value(layout, variant, i));
    }
    if (named == 0)
        text_add(text, "as given");
}

void add_variant_name(Text *text, const Layout *layout, int variant)
{
    add_variant_name_without(text, layout, variant, layout->axes.count);
}
