#include "fleet/carrying/carrier.h"

#define NOTICED_SHARE 0.1 /* of the speed that the team can lose in a tick */
#define LEAST_NOTICED 0.001
#define COMPLIANCE 2.0 /* 1/s */
#define CENTRED 0.0003

static bool load_is_amiss(const Carrier *carrier, Twist felt)
{
    const Drive *drive = carrier->team_drive;
    double amiss =
        greater(vec_distance(felt.linear, carrier->expected.linear),
                fabs(felt.turn - carrier->expected.turn) * drive->accel / drive->turn_accel);
    return amiss > greater(NOTICED_SHARE * drive->accel * TICK, LEAST_NOTICED);
}

static Halt cause_to_halt(const Carrier *carrier, int tick, Twist felt, bool stalled)
{
    if (stalled)
        return HALT_STALL;
    if (carrier->expired || tick - carrier->schedule.sent >= carrier->schedule.count)
        return HALT_LINK;
    return load_is_amiss(carrier, felt) ? HALT_LOAD : HALT_NONE;
}

static Twist give_way(Twist own, Pose shift)
{
    if (twist_is_zero(own) && vec_length(shift.at) + fabs(shift.yaw) < CENTRED)
        return AT_REST;
    return (Twist){vec_add(own.linear, vec_scale(shift.at, COMPLIANCE)),
                   own.turn + COMPLIANCE * shift.yaw};
}

Twist carrier_command(Carrier *carrier, int tick, const Schedule *heard, Feel feel, bool stalled)
{
    if (heard && heard->epoch > carrier->schedule.epoch)
        carrier->halt = HALT_NONE;
    if (heard)
        carrier->schedule = *heard;
    const Schedule *schedule = &carrier->schedule;
    carrier->expired = tick - schedule->sent > carrier->command_life;
    carrier->pressing = schedule->pressing && !carrier->expired;
    Twist felt = formation_load_twist(carrier->formation, carrier->place, feel.twist);
    if (carrier->halt == HALT_STALL && !stalled)
        carrier->halt = HALT_LOAD;
    if (carrier->halt == HALT_NONE || stalled)
        carrier->halt = cause_to_halt(carrier, tick, felt, stalled);
    /* All feel the same twist, so braking from that brings them back into step. */
    carrier->expected = carrier->halt == HALT_NONE
                            ? schedule->twists[tick - schedule->sent]
                            : drive_step(carrier->team_drive, felt, AT_REST, TICK).end;
    Twist own = formation_carrier_twist(carrier->formation, carrier->place, carrier->expected);
    if (twist_is_zero(own) && (stalled || carrier->expired))
        return AT_REST;
    return carrier->pressing || carrier->halt != HALT_NONE ? give_way(own, feel.shift) : own;
}
