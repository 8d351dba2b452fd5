#include "sim/shut_doors.h"

typedef struct Panel {
    Vec from, to;
    double thickness;
} Panel;

typedef ARRAY(Panel) Panels;

static Panels shut_doors(const Scenario *scenario)
{
    Panels panels = {0};
    ARRAY_EACH (door, scenario->doors)
        ARRAY_PUSH(panels, (Panel){door->hinge, door_tip(door, 0), LEAF_THICKNESS});
    ARRAY_EACH (lift, scenario->lifts) {
        ARRAY_EACH (landing, lift->landings) {
            Frame door = landing_door(landing);
            ARRAY_PUSH(panels, (Panel){frame_to_world(door, (Vec){0, -lift->width / 2}),
                                       frame_to_world(door, (Vec){0, lift->width / 2}),
                                       LIFT_DOOR_THICKNESS});
        }
    }
    return panels;
}

void add_shut_doors(LikelihoodField *field, const Scenario *scenario)
{
    Panels panels = shut_doors(scenario);
    ARRAY_EACH (panel, panels)
        likelihood_field_add_panel(field, panel->from, panel->to, panel->thickness);
    free(panels.items);
}

uint64_t hash_shut_doors(const Scenario *scenario)
{
    Panels panels = shut_doors(scenario);
    uint64_t hash = 0;
    ARRAY_EACH (panel, panels) {
        double numbers[] = {panel->from.x, panel->from.y, panel->to.x, panel->to.y};
        for (int i = 0; i < COUNT_OF(numbers); i++)
            hash = hash_number(hash, numbers[i]);
    }
    free(panels.items);
    return hash;
}
