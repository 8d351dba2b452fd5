/* Threads that share a fixed list of items, round after round. Each keeps to its own part of the
 * list, which stays in its cache, and then helps with the others'. The caller works too, and never
 * waits for a thread that has not begun, so a busy machine costs no more than working alone. */
#pragma once

typedef struct Crew Crew;

/* `member` is 0 for the caller. */
typedef void CrewWork(void *context, int item, int member);

/* `size` counts the caller. Threads that cannot be started are done without. */
Crew *crew_new(int size, int item_count);
void crew_free(Crew *crew);

/* Returns when every item has been worked on once. */
void crew_run(Crew *crew, CrewWork *work, void *context);
