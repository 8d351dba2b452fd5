#include "gui/kit/signals.h"

#include "base/memory.h"

#include <signal.h>

static const int numbers[] = {SIGTERM, SIGINT, SIGHUP};
static sighandler_t former[COUNT_OF(numbers)]; /* the first is SDL's, which wakes its wait */
static volatile sig_atomic_t caught;

static bool sdl_listens(void)
{
    return former[0] != SIG_DFL && former[0] != SIG_IGN;
}

static void on_signal(int number)
{
    caught = number;
    former[0](SIGTERM);
}

void signals_catch(void)
{
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction action;
        former[i] = sigaction(numbers[i], NULL, &action) == 0 ? action.sa_handler : SIG_IGN;
        if (sdl_listens() && former[i] != SIG_IGN)
            (void)sigaction(numbers[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
    }
}

void signals_release(void)
{
    for (int i = 0; i < COUNT_OF(numbers) && sdl_listens(); i++)
        (void)signal(numbers[i], former[i]);
    former[0] = SIG_DFL;
}

void signals_obey(void)
{
    if (caught && signal(caught, SIG_DFL) != SIG_ERR)
        (void)raise(caught);
}
