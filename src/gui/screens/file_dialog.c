/* Choosing a file to open, or a name to save under. */
#include "gui/screens/screens.h"

#include <dirent.h>
#include <errno.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#define ROW_HEIGHT 26.0

static bool is_folder(const char *path)
{
    struct stat found;
    return stat(path, &found) == 0 && S_ISDIR(found.st_mode);
}

/* `name` may be a whole path of its own, or start at the home folder. */
static char *path_in_folder(const App *app, const char *name)
{
    const char *home = getenv("HOME");
    Text path = {0};
    if (home && starts_with(name, "~/"))
        text_printf(&path, "%s%s", home, name + 1);
    else if (name[0] == '/')
        text_add(&path, name);
    else
        text_printf(&path, "%s/%s", app->folder.count > 1 ? app->folder.items : "", name);
    return path.items;
}

static int compare_entries(const void *left, const void *right)
{
    const FolderEntry *a = left, *b = right;
    return a->is_folder != b->is_folder ? b->is_folder - a->is_folder
                                        : strcasecmp(a->name, b->name);
}

static void list_folder(App *app)
{
    Dialog *dialog = &app->dialog;
    ARRAY_EACH (entry, dialog->entries)
        free(entry->name);
    dialog->entries.count = 0;
    dialog->scroll = 0;
    ARRAY_PUSH(dialog->entries, (FolderEntry){copy_string(".."), true});
    DIR *folder = opendir(app->folder.items);
    dialog_say(app,
               folder ? "" : ui_format(app->ui, "This folder cannot be read: %s", strerror(errno)));
    if (!folder)
        return;
    for (const struct dirent *item; (item = readdir(folder));) {
        char *path = path_in_folder(app, item->d_name);
        if (item->d_name[0] != '.')
            ARRAY_PUSH(dialog->entries, (FolderEntry){copy_string(item->d_name), is_folder(path)});
        free(path);
    }
    (void)closedir(folder);
    qsort(dialog->entries.items + 1, (size_t)dialog->entries.count - 1, sizeof(FolderEntry),
          compare_entries);
}

static const char *suggested_name(App *app, DialogKind kind)
{
    return kind == DIALOG_OPEN ? ""
                               : ui_format(app->ui, "%s%s", sitting_stem(app),
                                           kind == DIALOG_SAVE_SCENARIO ? ".json"
                                           : kind == DIALOG_SAVE_MAP    ? "_map.yaml"
                                                                        : ".rec");
}

void file_dialog_open(App *app, DialogKind kind)
{
    dialog_open(app, kind,
                kind == DIALOG_OPEN            ? "Open a scenario, map, floor plan or recording"
                : kind == DIALOG_SAVE_SCENARIO ? "Save as a scenario"
                : kind == DIALOG_SAVE_MAP      ? "Save the map made so far, as a ROS map"
                                               : "Save a recording of the run so far");
    list_folder(app);
    field_set(&app->dialog.field, suggested_name(app, kind));
    field_focus(app->ui, &app->dialog.field);
}

/* The name of a file that saving would replace, which for a map may be its image; or NULL. */
static const char *name_in_the_way(App *app, const char *path)
{
    const char *dot = strrchr(path, '.');
    if (access(path, F_OK) != 0 && dot && app->dialog.kind == DIALOG_SAVE_MAP)
        path = ui_format(app->ui, "%.*s.pgm", (int)(dot - path), path);
    return access(path, F_OK) == 0 ? path_base_name(path) : NULL;
}

static bool save_to(App *app, const char *path, OrdError *error)
{
    Dialog *dialog = &app->dialog;
    const char *taken = name_in_the_way(app, path);
    if (taken && strcmp(path, text_string(&dialog->path)) != 0) {
        text_truncate(&dialog->path, 0);
        text_add(&dialog->path, path);
        return FAIL(error, "%s is there already. Save again to replace it.", taken);
    }
    return dialog->kind == DIALOG_SAVE_SCENARIO ? save_scenario_to(app, path, error)
           : dialog->kind == DIALOG_SAVE_MAP    ? save_map_to(app, path, error)
                                                : save_recording_to(app, path, error);
}

static void choose(App *app, const char *name)
{
    Dialog *dialog = &app->dialog;
    char *path = path_in_folder(app, name);
    OrdError error;
    if (!name[0]) {
        dialog_say(app, "Choose a file, or type its name.");
    } else if (is_folder(path)) {
        if (name == dialog->field.text)
            field_set(&dialog->field, suggested_name(app, dialog->kind));
        field_focus(app->ui, &dialog->field);
        set_folder_of(app, ui_format(app->ui, "%s/", path));
        list_folder(app);
    } else if (!(dialog->kind == DIALOG_OPEN ? open_file(app, path, 0, &error)
                                             : save_to(app, path, &error))) {
        dialog_say(app, error.message);
    }
    free(path);
}

/* Returns the entry that was clicked, if one was. */
static const FolderEntry *entry_list(App *app, Rect area)
{
    Ui *ui = app->ui;
    Dialog *dialog = &app->dialog;
    const FolderEntry *clicked = NULL;
    paint_card(&ui->painter, area, CORNER, TINT_WHITE, TINT_EDGE);
    List list =
        list_begin(ui, rect_inset(area, 4, 4), ROW_HEIGHT, dialog->entries.count, &dialog->scroll);
    for (int i = list.first; i < list.end; i++) {
        const FolderEntry *entry = &dialog->entries.items[i];
        Rect row = list_row(&list, i);
        clicked =
            list_pick(ui, row, strcmp(entry->name, dialog->field.text) == 0) ? entry : clicked;
        paint_icon(&ui->painter, entry->is_folder ? ICON_FOLDER : ICON_FILE,
                   rect_centre(cut_left(&row, 30)), entry->is_folder ? TINT_ACCENT : TINT_FAINT);
        ui_text(ui, row, STYLE_BODY, entry->name);
    }
    list_end(ui, &list);
    return clicked;
}

void file_dialog(App *app)
{
    Ui *ui = app->ui;
    Dialog *dialog = &app->dialog;
    const char *message = text_string(&dialog->message);
    Rect buttons, inside = dialog_card(app, 600, 400, &buttons);
    ui_text(ui, cut_top(&inside, 22), STYLE_NOTE, app->folder.items);
    Rect complaint = cut_bottom(
        &inside, lesser(ui_paragraph_height(ui, inside.w, FACE_BODY, message), inside.h / 2));
    ui_paragraph(ui, &complaint, (Style){FACE_BODY, TINT_BAD, ALIGN_LEFT}, message);
    bool entered = ui_field(ui, rect_inset(cut_bottom(&inside, CONTROL_HEIGHT + 2 * GAP), 0, GAP),
                            &dialog->field, "File name or path");
    const FolderEntry *clicked = entry_list(app, inside);
    entered |=
        dialog_button(app, &buttons, LOOK_PRIMARY, dialog->kind == DIALOG_OPEN ? "Open" : "Save");
    dialog_dismiss_button(app, &buttons, LOOK_PLAIN, "Cancel");
    if (clicked && (clicked->is_folder || strcmp(clicked->name, dialog->field.text) == 0)) {
        choose(app, clicked->name);
    } else if (clicked) {
        field_set(&dialog->field, clicked->name);
        field_focus(ui, &dialog->field);
    } else if (entered) {
        choose(app, dialog->field.text);
    }
}
