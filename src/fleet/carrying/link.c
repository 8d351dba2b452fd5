#include "fleet/carrying/link.h"

#define TOLERATED_MISS 0.001
enum { NEVER = -1 };

void link_open(RadioLink *link, const LinkSettings *settings, Random random)
{
    *link = (RadioLink){.settings = settings, .random = random};
    for (int i = 0; i < LINK_SLOTS; i++)
        link->schedules[i].sent = link->reports[i].sent = NEVER;
}

static bool gets_through(RadioLink *link)
{
    return random_between(&link->random, 0, 1) >= link->settings->loss && !link->dropped;
}

void link_send_schedule(RadioLink *link, const Schedule *schedule)
{
    if (gets_through(link))
        link->schedules[schedule->sent % LINK_SLOTS] = *schedule;
}

void link_send_report(RadioLink *link, CarrierReport report)
{
    report.pose.at.x += link->settings->pose_noise * random_normal(&link->random);
    report.pose.at.y += link->settings->pose_noise * random_normal(&link->random);
    report.pose.yaw += link->settings->yaw_noise * random_normal(&link->random);
    if (gets_through(link))
        link->reports[report.sent % LINK_SLOTS] = report;
}

const Schedule *link_schedule_due(const RadioLink *link, int tick)
{
    int sent = tick - ticks_in(link->settings->delay);
    const Schedule *due = &link->schedules[greater_int(sent, 0) % LINK_SLOTS];
    return sent >= 0 && due->sent == sent && !link->dropped ? due : NULL;
}

const CarrierReport *link_report_due(const RadioLink *link, int tick)
{
    int sent = tick - ticks_in(link->settings->delay);
    const CarrierReport *due = &link->reports[greater_int(sent, 0) % LINK_SLOTS];
    return sent >= 0 && due->sent == sent && !link->dropped ? due : NULL;
}

int link_lead(const LinkSettings *settings)
{
    int spare = 0;
    while (spare < MOST_SPARE_TICKS && pow(settings->loss, spare + 1) > TOLERATED_MISS)
        spare++;
    return ticks_in(settings->delay) + spare;
}
