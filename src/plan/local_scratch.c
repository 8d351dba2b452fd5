#include "plan/local_scratch.h"

void local_memory_free(LocalMemory *memory)
{
    free(memory->controls.items);
    free(memory->bands.items);
    free(memory->mpc);
    free(memory->own.items);
    free(memory->trajectory.items);
}

void local_scratch_free(LocalScratch *scratch)
{
    local_scene_free(&scratch->scene);
    solver_free(&scratch->solver);
    free(scratch->samples.items);
    free(scratch->controls.items);
    free(scratch->weights.items);
    free(scratch->normals.items);
}
