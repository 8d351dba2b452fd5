/* docs/keys.md is made from the tables that read scenarios. With --write, this writes the page. */
#include "base/output_file.h"
#include "io/read_carry.h"
#include "io/read_dispatch.h"
#include "io/read_floors.h"
#include "io/read_people.h"
#include "io/read_zones.h"
#include "io/sections.h"
#include "support/testing.h"

#define PAGE ORDERLY_SOURCE_DIR "/docs/keys.md"
#define REGENERATE "scripts/write-key-reference"

typedef struct Section {
    const char *path;
    const Setting *settings;
    const void *defaults; /* NULL when every key is required, or its help gives the default */
    bool from_model;
} Section;

static void add_value(Text *page, const Setting *setting, const void *field)
{
    if (setting->type == SETTING_NUMBER && isfinite(*(const double *)field))
        text_printf(page, "%.10g", *(const double *)field);
    else if (setting->type == SETTING_WHOLE)
        text_printf(page, "%d", *(const int *)field);
    else if (setting->type == SETTING_FLAG)
        text_add(page, *(const bool *)field ? "true" : "false");
    else if (setting->type == SETTING_CHOICE)
        text_printf(page, "`%s`", setting->choices[*(const int *)field]);
}

static const void *field_of(const Section *section, const Setting *setting)
{
    return section->defaults ? (const char *)section->defaults + setting->offset : NULL;
}

static void add_default(Text *page, const Section *section, const Setting *setting)
{
    if (setting->required)
        text_add(page, "required");
    else if (setting->from_model || section->from_model)
        text_add(page, "the model's");
    else if (section->defaults)
        add_value(page, setting, field_of(section, setting));
}

static void add_range(Text *page, const Setting *setting)
{
    if (setting->type == SETTING_NUMBER)
        text_printf(page, "%.8g to %.8g", setting->low, setting->high);
    else if (setting->type == SETTING_WHOLE)
        text_printf(page, "whole, %.0f to %.0f", setting->low, setting->high);
    else if (setting->type == SETTING_FLAG)
        text_add(page, "true, false");
    else if (setting->type == SETTING_NAME)
        text_add(page, "a name");
    else if (setting->type == SETTING_GROUP)
        text_add(page, "an object, below");
    for (int i = 0; setting->choices && setting->choices[i]; i++)
        text_printf(page, "%s`%s`", i ? ", " : "", setting->choices[i]);
}

static void add_section(Text *page, Section section)
{
    text_printf(page, section.path[0] ? "\n## `%s`\n" : "\n## Top level%s\n", section.path);
    text_add(page,
             "\n| key | default | range | unit | meaning |\n| --- | --- | --- | --- | --- |\n");
    for (const Setting *setting = section.settings; setting->key; setting++) {
        text_printf(page, "| `%s` | ", setting->key);
        add_default(page, &section, setting);
        text_add(page, " | ");
        add_range(page, setting);
        text_printf(page, " | %s | %s |\n", setting->unit ? setting->unit : "", setting->help);
    }
    for (const Setting *setting = section.settings; setting->key; setting++) {
        if (setting->type != SETTING_GROUP)
            continue;
        Text path = {0};
        text_printf(&path, "%s%s%s", section.path, section.path[0] ? "." : "", setting->key);
        add_section(page, (Section){path.items, setting->group, field_of(&section, setting),
                                    setting->from_model});
        text_free(&path);
    }
}

static Text make_page(void)
{
    Text page = {0};
    RobotSpec robot = default_robot();
    text_add(
        &page,
        "# Scenario keys\n\n"
        "`" REGENERATE "` makes this page from the tables in `src/io`; edit those.\n\n"
        "A scenario is one JSON object. Paths in it are relative to its file. Keys and choices "
        "may be in any\nletter case. `comment` and `$schema` are allowed in any object, and "
        "any other unknown key is an error.\nA name is 1 to 200 bytes with no control "
        "characters. The built-in models are in\n[assets/models.json](../assets/models.json), "
        "and each of `models` takes the keys of `robots[]`.\n");
    add_section(&page, (Section){"", scenario_settings, &default_scenario, false});
    add_section(&page, (Section){"map: {image}", image_settings, NULL, false});
    add_section(&page, (Section){"map: {rooms}", room_settings, NULL, false});
    add_section(&page, (Section){"floors[]", floor_settings, NULL, false});
    add_section(&page, (Section){"lifts[]", lift_settings, &default_lift, false});
    add_section(&page, (Section){"robots[]", robot_settings, &robot, false});
    add_section(&page, (Section){"robots[].battery", battery_settings, &default_battery, false});
    add_section(&page, (Section){"chargers[]", charger_settings, NULL, false});
    add_section(&page, (Section){"parking[]", parking_settings, NULL, false});
    add_section(&page, (Section){"obstacles[]", obstacle_settings, NULL, false});
    add_section(&page, (Section){"doors[]", door_settings, &default_door, false});
    add_section(&page, (Section){"people[]", person_settings, &default_person, false});
    add_section(&page, (Section){"zones[]", zone_settings, &default_zone, false});
    add_section(&page, (Section){"tasks[]", task_settings, &default_task, false});
    add_section(&page, (Section){"tasks[].job", job_settings, NULL, false});
    add_section(&page, (Section){"demand", demand_settings, NULL, false});
    add_section(&page, (Section){"demand.flows[]", flow_settings, NULL, false});
    add_section(&page, (Section){"demand.rounds[]", round_settings, NULL, false});
    add_section(&page, (Section){"demand.log[]", logged_settings, NULL, false});
    add_section(&page, (Section){"commands[]", command_settings, NULL, false});
    return page;
}

static int write_page(void)
{
    OutputFile file;
    OrdError error;
    Text page = make_page();
    bool written = output_open(&file, PAGE, &(LoadLog){0}, &error);
    if (written) {
        output_drain(&file, &page);
        written = output_commit(&file, &error);
    }
    text_free(&page);
    (void)puts(written ? "Wrote " PAGE : error.message);
    return !written;
}

TEST(the_page_of_keys_is_up_to_date)
{
    Text wanted = make_page(), found = {0};
    LoadLog log = {0};
    OrdError error;
    bool fresh = read_text(PAGE, &found, &log, &error) && strcmp(found.items, wanted.items) == 0;
    text_free(&wanted);
    text_free(&found);
    load_log_free(&log);
    if (!fresh)
        fail_msg("%s", "docs/keys.md is stale; run " REGENERATE);
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--write") == 0)
        return write_page();
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_page_of_keys_is_up_to_date)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
