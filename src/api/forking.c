/* GCC's OpenMP keeps its threads between parallel regions. A forked child has none of them, and
 * would wait for them for ever, so they are ended before a fork. They start again when needed. */
#include "api/handles.h"

#include <omp.h>
#include <pthread.h>

static void end_idle_threads(void)
{
    (void)omp_pause_resource_all(omp_pause_soft);
}

static void watch_for_forks(void)
{
    (void)pthread_atfork(end_idle_threads, NULL, NULL);
}

void make_threads_safe_to_fork(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, watch_for_forks);
}
