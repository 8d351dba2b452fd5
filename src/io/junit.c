/* JUnit XML, with a test case for each of the report's checks. */
#include "io/escape.h"
#include "io/expect.h"
#include "io/run.h"

static void add_attribute(Text *text, const char *name, const char *value)
{
    text_printf(text, " %s=\"", name);
    add_markup_text(text, value);
    text_add(text, "\"");
}

static void add_case(Text *text, const char *suite, const char *name, const Text *failure)
{
    text_add(text, "    <testcase");
    add_attribute(text, "classname", suite);
    add_attribute(text, "name", name);
    if (failure->count == 0) {
        text_add(text, "/>\n");
        return;
    }
    text_add(text, ">\n      <failure");
    add_attribute(text, "message", failure->items);
    text_add(text, "/>\n    </testcase>\n");
}

static void write_junit(Output *output, const Run *run)
{
    const char *suite = path_base_name(run->document->path);
    Text cases = {0}, failure = {0}, *text = &output->text;
    int tests = 1, failures = run->fault.count > 0;
    add_case(&cases, suite, "runs to its end", &run->fault);
    JSON_EACH (check, cJSON_GetObjectItem(run->report, "checks")) {
        text_truncate(&failure, 0);
        if (!cJSON_IsTrue(cJSON_GetObjectItem(check, "passed")))
            expect_describe(&failure, check);
        add_case(&cases, suite, cJSON_GetStringValue(cJSON_GetObjectItem(check, "path")), &failure);
        tests++;
        failures += failure.count > 0;
    }
    text_add(text, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite");
    add_attribute(text, "name", suite);
    text_printf(text, " tests=\"%d\" failures=\"%d\" errors=\"0\" time=\"", tests, failures);
    text_add_fixed(text, run->timing.wall_seconds, 3);
    text_printf(text, "\">\n%s  </testsuite>\n</testsuites>\n", cases.items);
    text_free(&cases);
    text_free(&failure);
}

const OutputFormat junit_format = {.name = "junit", .end = write_junit};
