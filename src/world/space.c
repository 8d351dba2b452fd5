#include "world/space.h"

#include "base/random.h"
#include "map/cover.h"

#include <chipmunk/chipmunk_structs.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

#define FRICTION 0.9
#define EDGE_THICKNESS 2.0
#define ALLOWED_OVERLAP 0.0005
#define FORESIGHT 10.0           /* times Chipmunk's own, which is 0.1 s */
enum { BYTES_PER_SHAPE = 1024 }; /* with its share of the index, and a body */

/* A debug build of Chipmunk, as Debian's is, greets standard output on making its first space. */
static void swallow_banner(void)
{
    flockfile(stdout);
    (void)fflush(stdout);
    int saved = dup(STDOUT_FILENO), sink = open("/dev/null", O_WRONLY | O_CLOEXEC);
    bool diverted = saved >= 0 && sink >= 0 && dup2(sink, STDOUT_FILENO) >= 0;
    cpSpaceFree(cpSpaceNew());
    (void)fflush(stdout);
    if (diverted)
        (void)dup2(saved, STDOUT_FILENO);
    if (saved >= 0)
        (void)close(saved);
    if (sink >= 0)
        (void)close(sink);
    funlockfile(stdout);
}

static cpShape *add_polygon(cpSpace *space, cpBody *body, const Vec *corners, int count)
{
    cpVect vertices[SHAPE_MAX_CORNERS];
    for (int i = 0; i < count; i++)
        vertices[i] = cpv(corners[i].x, corners[i].y);
    cpShape *shape = cpPolyShapeNewRaw(body, count, vertices, 0);
    cpShapeSetFriction(shape, FRICTION);
    return cpSpaceAddShape(space, shape);
}

cpShape *space_add_shape(cpSpace *space, cpBody *body, const Shape *shape)
{
    if (!shape_is_disc(shape))
        return add_polygon(space, body, shape->corners, shape->corner_count);
    cpShape *disc = cpCircleShapeNew(body, shape->circumscribed, cpvzero);
    cpShapeSetFriction(disc, FRICTION);
    return cpSpaceAddShape(space, disc);
}

static void add_wall(cpSpace *space, const Grid *grid, CellBox box)
{
    Vec corners[] = {{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        corners[i] = grid_to_world(grid, corners[i]);
    add_polygon(space, cpSpaceGetStaticBody(space), corners, COUNT_OF(corners));
}

/* Chipmunk's tree is not rebalanced, and comes out far better from shuffled boxes. */
static void shuffle(CellBoxes *boxes)
{
    Random random = random_stream(0, 0);
    for (int i = boxes->count - 1; i > 0; i--) {
        CellBox *other = &boxes->items[random_below(&random, i + 1)], kept = boxes->items[i];
        boxes->items[i] = *other;
        *other = kept;
    }
}

/* Chipmunk does not check its allocations. So the room is asked for first, where a lack is told. */
static void ask_for_room(int shapes)
{
    void *volatile room = reallocate(NULL, (size_t)shapes, BYTES_PER_SHAPE);
    free(room);
}

static void add_walls(cpSpace *space, const Grid *grid, int bodies)
{
    CellBoxes walls = cover_cells(grid, true);
    shuffle(&walls);
    int edge = floor_int(EDGE_THICKNESS / grid->resolution) + 1;
    int right = grid->width, top = grid->height;
    ARRAY_PUSH(walls, (CellBox){-edge, -edge, 0, top + edge});
    ARRAY_PUSH(walls, (CellBox){right, -edge, right + edge, top + edge});
    ARRAY_PUSH(walls, (CellBox){0, -edge, right, 0});
    ARRAY_PUSH(walls, (CellBox){0, top, right, top + edge});
    ask_for_room(walls.count + bodies);
    ARRAY_EACH (wall, walls)
        add_wall(space, grid, *wall);
    free(walls.items);
}

/* Chipmunk's tree holds a box round where a shape is going, and is mended when it leaves that. With
 * its own foresight, that would be at nearly every step. */
static cpVect foreseen_velocity(void *shape)
{
    return cpvmult(cpBodyGetVelocity(cpShapeGetBody(shape)), FORESIGHT);
}

cpSpace *space_new(const Grid *grid, int bodies)
{
    static pthread_once_t greeted = PTHREAD_ONCE_INIT;
    (void)pthread_once(&greeted, swallow_banner);
    cpSpace *space = cpSpaceNew();
    cpSpaceSetCollisionSlop(space, ALLOWED_OVERLAP);
    cpBBTreeSetVelocityFunc(space->dynamicShapes, foreseen_velocity);
    add_walls(space, grid, bodies);
    return space;
}

typedef ARRAY(cpShape *) Shapes;

static void collect(cpShape *shape, void *data)
{
    Shapes *shapes = data;
    ARRAY_PUSH(*shapes, shape);
}

void space_free(cpSpace *space)
{
    Shapes walls = {0};
    cpSpaceEachShape(space, collect, &walls);
    cpSpaceFree(space);
    ARRAY_EACH (wall, walls)
        cpShapeFree(*wall);
    free((void *)walls.items);
}
