/* One course's figures, their lines and their key. */
#include "io/markup.h"
#include "study/folder.h"
#include "study/page.h"

static void add_variant_text(Page *page, int variant)
{
    Text name = {0};
    add_variant_name(&name, &page->results->layout, variant);
    add_markup_text(&page->text, text_string(&name));
    text_free(&name);
}

void page_add_variant(Page *page, int variant)
{
    for (int colour = 0; colour < page->coloured_count; colour++)
        if (page->coloured[colour] == variant)
            text_printf(&page->text, "<i class=\"c%d\"></i>", colour);
    add_variant_text(page, variant);
}

void page_add_command(Page *page, int run)
{
    char *path = folder_path(page->folder, run_file(run).text);
    Text word = {0};
    add_shell_word(&word, path);
    text_add(&page->text, "<code>orderly gui ");
    add_markup_text(&page->text, word.items);
    text_add(&page->text, "</code>");
    text_free(&word);
    free(path);
}

void page_add_tracks(Page *page, const Row *rows, SamplePlacer *place, const void *context)
{
    for (int colour = 0; colour < page->coloured_count; colour++) {
        const Row *row = &rows[page->coloured[colour]];
        if (row->track.count == 0)
            continue;
        text_printf(&page->text, "<polyline class=\"c%d%s\" points=\"", colour,
                    row_succeeded(row) ? "" : " failed");
        ARRAY_EACH (sample, row->track)
            markup_add_point(&page->text, place(context, sample));
        text_add(&page->text, "\"><title>");
        add_variant_text(page, page->coloured[colour]);
        text_add(&page->text, "</title></polyline>");
    }
}

static void add_key(Page *page, int first_run)
{
    text_add(&page->text, "<table class=\"key\">");
    for (int colour = 0; colour < page->coloured_count; colour++) {
        int run = first_run + page->coloured[colour];
        const Row *row = &page->results->rows[run];
        if (!row->outcome)
            continue;
        text_add(&page->text, "<tr><td>");
        page_add_variant(page, page->coloured[colour]);
        text_add(&page->text, row_succeeded(row) ? "<td>" : "<td class=\"bad\">");
        add_markup_text(&page->text, row->outcome);
        text_add(&page->text, "<td>");
        page_add_command(page, run);
    }
    text_add(&page->text, "</table>");
}

void page_add_figures(Page *page, int course)
{
    const Layout *layout = &page->results->layout;
    int first_run = layout_run(layout, (RunPlace){.course = course}), drawn = -1;
    const Row *rows = page->results->rows + first_run;
    for (int colour = 0; colour < page->coloured_count && drawn < 0; colour++)
        if (rows[page->coloured[colour]].track.count > 0)
            drawn = first_run + page->coloured[colour];
    if (drawn < 0)
        return;
    text_add(&page->text, "<h3>Pair ");
    add_markup_text(&page->text, layout->courses.items[course].pair);
    text_printf(&page->text, ", seed %d</h3><div class=\"figures\">", layout->seeds.items[0]);
    page_add_paths(page, rows, drawn);
    text_add(&page->text, "<div>");
    page_add_chart(page, rows, TRACK_SPEED, "Speed, m/s");
    page_add_chart(page, rows, TRACK_DEVIATION, "Distance from the global path, m");
    text_add(&page->text, "</div></div>");
    add_key(page, first_run);
    text_add(&page->text, "\n");
}
