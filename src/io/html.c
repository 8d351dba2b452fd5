/* A run's report as one page. */
#include "io/html.h"

#include "io/chart.h"
#include "io/expect.h"

static const char style[] =
    ".good{color:#1b7a43}.headlines{display:flex;flex-wrap:wrap;gap:.4em}"
    ".headlines div{background:#f3f5f8;padding:.5em .7em;font-size:13px}"
    ".headlines b{display:block;font-size:22px}.total{font-weight:600}"
    ".tables{display:flex;flex-wrap:wrap;column-gap:3em}"
    ".key{font-size:13px}.key span{white-space:nowrap;margin-right:1em}"
    ".a0{--c:#0072b2}.a1{--c:#8fcdf0}.a2{--c:#e69f00}.a3{--c:#8c564b}.a4{--c:#a86bc4}"
    ".a5{--c:#d52e00}.a6{--c:#1c2430}.a7{--c:#8fd6b4}.a8{--c:#e9ecf1}"
    ".timeline{min-width:800px}.timeline text{font-size:12px;fill:#1c2430}"
    ".timeline path{fill:var(--c);shape-rendering:crispEdges}"
    ".timeline .rule{stroke:#1c2430;stroke-opacity:.2}"
    ".timeline rect{fill:#566170}.timeline rect.bad{fill:#d52e00}.timeline rect:hover{fill:#000}"
    ".map{max-height:720px}.map path{fill:var(--c);mix-blend-mode:multiply}.map "
    "circle{fill:#1c2430}"
    ".map text{font-size:19px;fill:#1c2430;stroke:#fff;stroke-width:4;paint-order:stroke}"
    ".map .rank{font-size:30px;font-weight:700;stroke-width:7}";

const char *const activity_titles[ACTIVITY_COUNT] = {"Driving", "At a station", "Giving way",
                                                     "Door",    "Lift",         "Trouble",
                                                     "Alarm",   "Charging",     "Idle"};

static const char *const glossary[][2] = {
    {"Trip", "one task, from its request until it is done"},
    {"Wait", "from a request until a robot first takes it up, of the tasks that were taken up"},
    {"Delivery", "from a request until it is done, of the tasks that were done"},
    {"Unfinished", "failed, or still open at the end"},
    {"Missed deadline", "it passed before the task was done; cancelled tasks do not count"},
    {"Busy", "the share of all robots' time that is neither idle nor on a charger"},
    {"Held up",
     "on the way somewhere but standing still for a second or more, from whatever cause"},
    {"Trouble", "stalled, flat, lost, or trying to get free"}};

void html_add_duration(Text *text, double seconds)
{
    long whole = lround(seconds);
    if (whole >= 3600)
        text_printf(text, "%ld:%02ld:%02ld", whole / 3600, whole / 60 % 60, whole % 60);
    else
        text_printf(text, "%ld:%02ld", whole / 60, whole % 60);
}

static void add_fault(Text *text, const char *fault)
{
    text_add(text, "<p class=\"bad\">");
    add_markup_text(text, fault);
    text_add(text, "</p>");
}

static void add_verdict(Text *text, const Run *run)
{
    text_printf(text, "<p><b class=\"%s</b> <span class=\"note\">· ",
                run_passed(run) ? "good\">Passed" : "bad\">Failed");
    html_add_duration(text, seconds_in(run->sim->tick));
    text_printf(text, " simulated · seed %d · hash %s · Orderly %s</span></p>",
                run->sim->scenario->seed, cJSON_GetStringValue(find_path(run->report, "hash")),
                ORDERLY_VERSION);
    JSON_EACH (check, find_path(run->report, "checks")) {
        if (cJSON_IsTrue(find_path(check, "passed")))
            continue;
        Text unmet = {0};
        expect_describe(&unmet, check);
        add_fault(text, unmet.items);
        text_free(&unmet);
    }
    if (run->fault.count > 0)
        add_fault(text, run->fault.items);
}

typedef struct HourLine {
    const char *title, *path;
    double factor;
} HourLine;

/* Two lines, each with a point in the middle of every hour that has a value. */
static void add_hour_chart(Text *text, const Sim *sim, const char *title, const HourLine *lines)
{
    int hours = report_hour_count(sim);
    double(*values)[2] = allocate((size_t)hours, sizeof *values), most = 1;
    for (int hour = 0; hour < hours; hour++) {
        cJSON *entry = report_hour(sim, hour);
        for (int i = 0; i < 2; i++) {
            values[hour][i] =
                lines[i].factor * cJSON_GetNumberValue(find_path(entry, lines[i].path));
            most = fmax(most, values[hour][i]);
        }
        cJSON_Delete(entry);
    }
    Chart chart = {.across = scale_over(0, hours, lesser_int(hours, 12)),
                   .up = scale_over(0, most, 5)};
    chart.across.unit = " h";
    text_add(text, "<figure>");
    chart_begin(text, &chart, title);
    for (int i = 0; i < 2; i++) {
        text_printf(text, "<polyline class=\"c%d\" points=\"", i);
        for (int hour = 0; hour < hours; hour++)
            if (!isnan(values[hour][i]))
                markup_add_point(text, chart_place(&chart, hour + 0.5, values[hour][i]));
        text_add(text, "\"/>");
    }
    text_add(text, "</svg><figcaption class=\"key\">");
    for (int i = 0; i < 2; i++)
        text_printf(text, "<span><i class=\"c%d\"></i>%s</span> ", i, lines[i].title);
    text_add(text, "</figcaption></figure>");
    free(values);
}

static void add_hours(Text *text, const Sim *sim)
{
    static const HourLine trips[] = {{"requested", "requested", 1}, {"done", "trips_per_hour", 1}};
    static const HourLine times[] = {{"median", "delivery.median", 1.0 / 60},
                                     {"95th percentile", "delivery.p95", 1.0 / 60}};
    if (sim->tick < 2 * TICKS_PER_HOUR || sim->board.tasks.count == 0)
        return;
    text_add(text, "<div class=\"figures\">");
    add_hour_chart(text, sim, "Trips in each hour of the run", trips);
    add_hour_chart(text, sim, "Delivery time by hour of request, minutes", times);
    text_add(text, "</div>\n");
}

static bool begin_html(Output *output, const Run *run, OrdError *error)
{
    (void)error;
    output->state = timeline_new(run->sim);
    return true;
}

static void step_html(Output *output, const Run *run)
{
    timeline_step(output->state, run->sim);
}

static void end_html(Output *output, const Run *run)
{
    Text *text = &output->text;
    markup_begin_page(text, path_base_name(run->document->path), style);
    add_verdict(text, run);
    html_add_headlines(text, run);
    html_add_service(text, run->sim);
    add_hours(text, run->sim);
    html_add_lifts(text, run);
    html_add_congestion(text, run->sim);
    html_add_timeline(output, output->state, run->sim);
    html_add_robots(text, run->sim);
    text_add(text, "<h2>Terms</h2><dl>");
    for (int i = 0; i < COUNT_OF(glossary); i++)
        text_printf(text, "<dt>%s<dd>%s", glossary[i][0], glossary[i][1]);
    text_add(text, "</dl></html>\n");
}

static void release_html(void *state)
{
    timeline_free(state);
}

const OutputFormat html_format = {"html", begin_html, step_html, end_html, release_html};
