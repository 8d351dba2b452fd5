/* A case's tables of trips against an empty floor. */
#include "study/fleet_tables.h"
#include "study/page.h"

static void add_cell(Text *text, const Moments *moments, int decimals, bool is_difference)
{
    double margin = moments_margin(moments);
    bool clear = is_difference && fabs(moments->mean) > greater(margin, pow(0.1, decimals) / 2) &&
                 moments->count > 1;
    text_add(text, clear ? "<td class=\"clear\">" : "<td>");
    if (moments->count == 0)
        text_add(text, "–");
    else
        text_add_fixed(text, moments->mean, decimals);
    if (moments->count > 1) {
        text_add(text, "<small> ±");
        text_add_fixed(text, margin, decimals);
        text_add(text, "</small>");
    }
}

static void add_line(Page *page, const FleetTable *table, const FleetLine *line)
{
    Text *text = &page->text;
    bool is_difference = line->less != NO_VARIANT;
    text_add(text, is_difference ? "\n<tr class=\"difference\"><td>" : "\n<tr><td>");
    page_add_variant(page, line->variant);
    if (is_difference) {
        text_add(text, " minus ");
        page_add_variant(page, line->less);
    }
    for (int i = 0; i < table->column_count; i++)
        add_cell(text, &line->cells[i], fleet_column(table, i)->decimals, is_difference);
}

static void add_table(Page *page, const FleetTable *table)
{
    Text *text = &page->text;
    text_add(text, "<h3>");
    add_fleet_table_name(text, table);
    text_add(text, "</h3><div class=\"wide\"><table class=\"numbers\"><tr><th>Variant");
    for (int i = 0; i < table->column_count; i++)
        page_add_heading(page, fleet_column(table, i), false);
    ARRAY_EACH (line, table->lines)
        add_line(page, table, line);
    text_add(text, "</table></div>\n");
}

void page_add_fleet(Page *page, int first_course, int end_course)
{
    FleetTables tables = fleet_tables(page->results, first_course, end_course);
    if (tables.count > 0) {
        page->has_fleet = true;
        text_add(&page->text,
                 "<p class=\"note\">Each finished trip is set against the same trip on an empty "
                 "floor, and failed runs count too. Where trips are left unfinished, detour and "
                 "delay flatter the variant. Differences are taken seed by seed, and are bold "
                 "where the 95% interval leaves out 0.</p>");
    }
    ARRAY_EACH (table, tables)
        add_table(page, table);
    fleet_tables_free(&tables);
}
