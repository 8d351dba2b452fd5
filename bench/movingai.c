/* Usage: movingai FOLDER
 * Checks A* and Dijkstra against every optimal length in the folder's Moving AI .scen files, whose
 * maps lie beside them. Exits 1 if any differs. */
#include "base/text.h"

#include <glob.h>
#include <math.h>
#include <orderly/orderly.h>
#include <stdio.h>

#define DIGITS_GIVEN 5e-6 /* some files give only six */
enum { MAP = 1, HEIGHT = 3, START_X, START_Y, GOAL_X, GOAL_Y, OPTIMAL, FIELD_COUNT };

static const char *const planners[] = {"astar", "dijkstra"};

typedef struct Problem {
    const char *map;
    OrdPose from, to;
    double optimal;
} Problem;

/* False for a line that is no problem, such as the heading. */
static bool read_problem(char *line, Problem *problem)
{
    double numbers[FIELD_COUNT] = {0};
    for (int i = 0; i < FIELD_COUNT; i++) {
        const char *field = strsep(&line, "\t\r\n");
        if (!field || (i != MAP && !parse_number(field, &numbers[i])))
            return false;
        if (i == MAP)
            problem->map = strrchr(field, '/') ? strrchr(field, '/') + 1 : field;
    }
    problem->from = (OrdPose){numbers[START_X] + 0.5, numbers[HEIGHT] - numbers[START_Y] - 0.5, 0};
    problem->to = (OrdPose){numbers[GOAL_X] + 0.5, numbers[HEIGHT] - numbers[GOAL_Y] - 0.5, 0};
    problem->optimal = numbers[OPTIMAL];
    return true;
}

static bool is_optimal(OrdMap *map, const Problem *problem, const char *planner)
{
    OrdError error;
    const OrdPose *path = NULL;
    int count = ord_map_plan(map, problem->from, problem->to, planner, 0, 0, &path, &error);
    double length = 0;
    for (int i = 1; i < count; i++)
        length += hypot(path[i].x - path[i - 1].x, path[i].y - path[i - 1].y);
    return count > 0 && fabs(length - problem->optimal) <= DIGITS_GIVEN * problem->optimal;
}

static OrdMap *load_map(const char *folder, const char *name)
{
    OrdError error;
    Text path = {0};
    text_printf(&path, "%s/%s", folder, name);
    OrdMap *map = ord_map_load(path.items, &error);
    if (!map)
        (void)fprintf(stderr, "%s\n", error.message);
    text_free(&path);
    return map;
}

static bool check_file(const char *folder, const char *path)
{
    FILE *file = fopen(path, "r");
    OrdMap *map = NULL;
    int problems = 0, wrong[COUNT_OF(planners)] = {0};
    char line[1024];
    while (file && fgets(line, sizeof line, file)) {
        Problem problem = {0};
        if (!read_problem(line, &problem))
            continue;
        map = map ? map : load_map(folder, problem.map);
        if (!map)
            break;
        problems++;
        for (int i = 0; i < COUNT_OF(planners); i++)
            wrong[i] += !is_optimal(map, &problem, planners[i]);
    }
    (void)printf("| %s | %d | %d | %d |\n", strrchr(path, '/') + 1, problems, wrong[0], wrong[1]);
    (void)fflush(stdout);
    ord_map_free(map);
    if (file)
        (void)fclose(file);
    return problems > 0 && wrong[0] + wrong[1] == 0;
}

int main(int argc, char **argv)
{
    Text pattern = {0};
    text_printf(&pattern, "%s/*.scen", argc == 2 ? argv[1] : "");
    glob_t files;
    bool listed = argc == 2 && glob(pattern.items, 0, NULL, &files) == 0;
    text_free(&pattern);
    if (!listed) {
        (void)fputs("usage: movingai FOLDER, which holds .scen files and their maps\n", stderr);
        return 2;
    }
    (void)puts("| file | problems | astar wrong | dijkstra wrong |\n| --- | --- | --- | --- |");
    bool passed = true;
    for (size_t i = 0; i < files.gl_pathc; i++)
        passed &= check_file(argv[1], files.gl_pathv[i]);
    globfree(&files);
    return !passed;
}
