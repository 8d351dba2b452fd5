#include "base/crew.h"

#include "base/geometry.h"
#include "base/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <unistd.h>

enum { BITES_TO_A_PART = 64, LOOKS_BETWEEN_YIELDS = 256, LOOKS_BEFORE_SLEEP = 4000 * 256 };

typedef struct Member {
    alignas(64) atomic_int next; /* of its part; taking an item is what joins a thread to a round */
    int begin, end;
    Crew *crew;
    pthread_t thread;
    bool started;
} Member;

struct Crew {
    Member *members;
    int size, item_count, bite;
    CrewWork *work;
    void *context;
    atomic_int unfinished, sleepers;
    atomic_uint round;
    atomic_bool dismissed;
    pthread_mutex_t lock;
    pthread_cond_t call;
    pid_t process; /* a forked child has none of the threads, and works alone */
};

static void take_items(Crew *crew, int member)
{
    int done = 0;
    for (int turn = 0; turn < crew->size; turn++) {
        Member *part = &crew->members[(member + turn) % crew->size];
        while (part->next < part->end) {
            int item = atomic_fetch_add(&part->next, crew->bite);
            for (int end = lesser_int(item + crew->bite, part->end); item < end; item++, done++)
                crew->work(crew->context, item, member);
        }
    }
    if (done > 0)
        crew->unfinished -= done;
}

/* The next round is mostly too near to be worth sleeping for. */
static void await_round(Crew *crew, unsigned last)
{
    for (int look = 1; look < LOOKS_BEFORE_SLEEP; look++) {
        if (crew->round != last)
            return;
        if (look % LOOKS_BETWEEN_YIELDS == 0)
            (void)sched_yield();
    }
    (void)pthread_mutex_lock(&crew->lock);
    crew->sleepers++;
    while (crew->round == last)
        (void)pthread_cond_wait(&crew->call, &crew->lock);
    crew->sleepers--;
    (void)pthread_mutex_unlock(&crew->lock);
}

static void *serve(void *argument)
{
    Member *member = argument;
    Crew *crew = member->crew;
    for (unsigned round = crew->round; !crew->dismissed; round = crew->round) {
        take_items(crew, (int)(member - crew->members));
        await_round(crew, round);
    }
    return NULL;
}

static void call_round(Crew *crew)
{
    crew->round++;
    if (crew->sleepers == 0 || crew->process != getpid())
        return;
    (void)pthread_mutex_lock(&crew->lock);
    (void)pthread_cond_broadcast(&crew->call);
    (void)pthread_mutex_unlock(&crew->lock);
}

Crew *crew_new(int size, int item_count)
{
    Crew *crew = NEW(Crew);
    *crew = (Crew){.members = allocate_aligned((size_t)size * sizeof(Member)),
                   .size = size,
                   .item_count = item_count,
                   .bite = item_count / size / BITES_TO_A_PART + 1,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .call = PTHREAD_COND_INITIALIZER,
                   .process = getpid()};
    for (int i = 0; i < size; i++) {
        int end = item_count * (i + 1) / size;
        crew->members[i] = (Member){end, item_count * i / size, end, .crew = crew};
    }
    for (Member *member = crew->members + 1; member < crew->members + size; member++)
        member->started = pthread_create(&member->thread, NULL, serve, member) == 0;
    return crew;
}

void crew_free(Crew *crew)
{
    if (!crew)
        return;
    crew->dismissed = true;
    call_round(crew);
    for (int i = 1; i < crew->size && crew->process == getpid(); i++)
        if (crew->members[i].started)
            (void)pthread_join(crew->members[i].thread, NULL);
    free(crew->members);
    free(crew);
}

void crew_run(Crew *crew, CrewWork *work, void *context)
{
    crew->work = work;
    crew->context = context;
    crew->unfinished = crew->item_count;
    for (int i = 0; i < crew->size; i++)
        crew->members[i].next = crew->members[i].begin;
    call_round(crew);
    take_items(crew, 0);
    for (unsigned look = 1; crew->unfinished > 0; look++)
        if (look % LOOKS_BETWEEN_YIELDS == 0)
            (void)sched_yield();
}
