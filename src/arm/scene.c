#include "arm/scene.h"

#define WALL_PROBE_SPACING 0.03
#define SHORTEST_STRIDE 1e-5

typedef struct Capsules {
    int count;
    Capsule items[ARM_MAX_LINKS];
} Capsules;

static void place_links(const Chain *chain, const Posture *posture, Capsules *links)
{
    Skeleton skeleton;
    arm_forward(chain, posture, &skeleton);
    links->count = chain->link_count;
    for (int i = 0; i < links->count; i++)
        links->items[i] = arm_link_capsule(chain, &skeleton, i);
}

static double gap_to_links(const Capsule *link, const Capsule *others, int count)
{
    double gap = INFINITY;
    for (int i = 0; i < count; i++)
        gap = lesser(gap, capsule_gap(link, &others[i]));
    return gap;
}

static double gap_to_other_arms(const ArmScene *scene, const Capsules *links, double lift)
{
    double gap = INFINITY;
    for (int arm = 0; arm < scene->rig->arm_count; arm++) {
        if (arm == scene->arm)
            continue;
        Posture folded = arm_folded(&scene->rig->arms[arm], lift);
        Capsules others;
        place_links(&scene->rig->arms[arm], &folded, &others);
        for (int i = 0; i < links->count; i++)
            gap = lesser(gap, gap_to_links(&links->items[i], others.items, others.count));
    }
    return gap;
}

static double gap_to_body_and_floor(const Rig *rig, const Capsule *link, double lift)
{
    double gap = lesser(link->from.z, link->to.z) - link->radius;
    for (int i = 0; i < rig->part_count; i++) {
        Slab slab = rig->parts[i].slab;
        if (rig->parts[i].rides_lift) {
            slab.bottom += lift;
            slab.top += lift;
        }
        gap = lesser(gap, capsule_slab_gap(link, &slab));
    }
    return gap;
}

/* Allows for a corner that pokes in half way between two probes. */
static double gap_to_walls(const ArmScene *scene, const Capsule *link)
{
    Vec from = vec3_from_above(link->from), to = vec3_from_above(link->to);
    int spans = 1 + floor_int(vec3_distance(link->from, link->to) / WALL_PROBE_SPACING);
    double least = INFINITY, half_span = vec_distance(from, to) / spans / 2;
    for (int i = 0; i <= spans; i++)
        least = lesser(least,
                       scene->wall_distance(scene->walls, vec_lerp(from, to, (double)i / spans)));
    return (least > half_span ? sqrt(square(least) - square(half_span)) : 0) - link->radius;
}

static double gap_to_surroundings(const ArmScene *scene, const Capsule *link, bool fingers)
{
    double gap = scene->wall_distance ? gap_to_walls(scene, link) : INFINITY;
    for (int i = 0; i < scene->slab_count; i++)
        if (!(fingers && scene->slabs[i].fingers_may_touch))
            gap = lesser(gap, capsule_slab_gap(link, &scene->slabs[i]));
    return gap;
}

double arm_clearance(const ArmScene *scene, const Posture *posture)
{
    const Chain *chain = scene_chain(scene);
    Capsules links;
    place_links(chain, posture, &links);
    double gap = gap_to_other_arms(scene, &links, posture->lift);
    for (int i = 0; i < links.count; i++) {
        const Capsule *link = &links.items[i];
        gap = lesser(gap, gap_to_links(link, links.items, chain->links[i].can_strike));
        gap = lesser(gap, gap_to_body_and_floor(scene->rig, link, posture->lift));
        gap =
            lesser(gap, gap_to_surroundings(scene, link, chain->links[i].fingers) - scene->margin);
    }
    return gap - ARM_SKIN;
}

/* No point of any link's axis travels further than this in the move. */
static double longest_travel(const Chain *chain, const Posture *from, const Posture *to)
{
    double travel = fabs(to->lift - from->lift), reach = 0;
    for (int joint = chain->joint_count - 1; joint >= 0; joint--) {
        for (int i = 0; i < chain->link_count; i++) {
            const Capsule *link = &chain->links[i].capsule;
            if (chain->links[i].joint == joint)
                reach = greater(reach, greater(vec3_length(link->from), vec3_length(link->to)));
        }
        travel += reach * fabs(to->angles[joint] - from->angles[joint]);
        reach += vec3_length(chain->joints[joint].offset);
    }
    return travel;
}

/* Conservative advancement: each stride is too short to close the gap that it starts with. */
bool arm_move_is_free(const ArmScene *scene, const Posture *from, const Posture *to)
{
    double travel = longest_travel(scene_chain(scene), from, to);
    double clearance = arm_clearance(scene, from), least = lesser(clearance, 0);
    if (!isfinite(travel) || clearance <= -ARM_SKIN || arm_clearance(scene, to) < 0)
        return false;
    double done = greater(clearance + ARM_SKIN, SHORTEST_STRIDE);
    while (done < travel) {
        Posture posture = posture_lerp(from, to, done / travel);
        clearance = arm_clearance(scene, &posture);
        if (clearance < least)
            return false;
        done += greater(clearance + ARM_SKIN, SHORTEST_STRIDE);
    }
    return true;
}
