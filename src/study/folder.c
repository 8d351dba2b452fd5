#include "study/folder.h"

#include "base/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

FileName run_file(int run)
{
    FileName name;
    (void)snprintf(name.text, sizeof name.text, RUNS_FOLDER "/%d.json", run + 1);
    return name;
}

char *folder_path(const char *folder, const char *name)
{
    Text path = {0};
    text_printf(&path, "%s/%s", folder, name);
    return path.items;
}

static bool make_folders(const char *folder)
{
    char *path = folder_path(folder, RUNS_FOLDER "/");
    bool made = true;
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = mkdir(path, ACCESSPERMS) == 0 || errno == EEXIST;
        *slash = '/';
        if (!made)
            break;
    }
    free(path);
    return made;
}

/* Some network file systems have no locks; those go without. */
int folder_claim(const char *folder, OrdError *error)
{
    int lock = folder[0] && make_folders(folder) ? open(folder, O_DIRECTORY | O_CLOEXEC) : -1;
    if (lock < 0) {
        error_set(error, "%s: cannot make this folder: %s", folder,
                  folder[0] ? strerror(errno) : "its name is empty");
    } else if (flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        error_set(error, "%s: another study is writing there; give each its own folder", folder);
        (void)close(lock);
        lock = -1;
    }
    return lock;
}

bool folder_has(const char *folder, const char *name)
{
    char *path = folder_path(folder, name);
    bool there = access(path, F_OK) == 0;
    free(path);
    return there;
}

void folder_remove(const char *folder, const char *name)
{
    char *path = folder_path(folder, name);
    (void)unlink(path);
    free(path);
}

static bool check_name(const char *folder, const char *name, const LoadLog *inputs, OrdError *error)
{
    char *path = folder_path(folder, name);
    bool spared = output_check_path(path, inputs, error);
    free(path);
    return spared;
}

bool folder_spares(const char *folder, int run_count, const LoadLog *inputs, OrdError *error)
{
    static const char *const names[] = {JOURNAL_FILE, RESULTS_FILE, SERVICE_FILE, REPORT_FILE};
    bool spared = true;
    for (int i = 0; spared && i < COUNT_OF(names); i++)
        spared = check_name(folder, names[i], inputs, error);
    for (int run = 0; spared && run < run_count; run++)
        spared = check_name(folder, run_file(run).text, inputs, error);
    return spared;
}

bool folder_write(const char *folder, const char *name, Text *text, OrdError *error)
{
    char *path = folder_path(folder, name);
    bool written = save_text(text, path, &(LoadLog){0}, error);
    text_free(text);
    free(path);
    return written;
}
