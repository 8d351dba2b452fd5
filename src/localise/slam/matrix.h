/* Vectors and matrices over (x, y, yaw). */
#pragma once

#include "base/geometry.h"

typedef struct Triple {
    double at[3];
} Triple;

typedef struct Matrix {
    double at[3][3];
} Matrix;

static inline Triple triple_of(Vec position, double yaw)
{
    return (Triple){{position.x, position.y, yaw}};
}

/* a + factor * b */
static inline Triple triple_add(Triple a, Triple b, double factor)
{
    for (int i = 0; i < 3; i++)
        a.at[i] += factor * b.at[i];
    return a;
}

static inline double triple_dot(Triple a, Triple b)
{
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static inline Triple pose_difference(Pose a, Pose b)
{
    return triple_of(vec_sub(a.at, b.at), wrap_angle(a.yaw - b.yaw));
}

static inline Pose pose_nudged(Pose pose, Triple by)
{
    return (Pose){vec_add(pose.at, (Vec){by.at[0], by.at[1]}), wrap_angle(pose.yaw + by.at[2])};
}

/* The covariance of independent errors with these deviations. */
static inline Matrix matrix_of_errors(double position, double yaw)
{
    return (Matrix){{{square(position), 0, 0}, {0, square(position), 0}, {0, 0, square(yaw)}}};
}

/* Turns the position by the angle of the unit vector `axis`. */
static inline Matrix matrix_turning(Vec axis)
{
    return (Matrix){{{axis.x, -axis.y, 0}, {axis.y, axis.x, 0}, {0, 0, 1}}};
}

/* How a small move of a rigid body at one point shows at the point `arm` away. */
static inline Matrix matrix_lever(Vec arm)
{
    return (Matrix){{{1, 0, -arm.y}, {0, 1, arm.x}, {0, 0, 1}}};
}

/* a + factor * b */
static inline Matrix matrix_add(Matrix a, Matrix b, double factor)
{
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            a.at[i][j] += factor * b.at[i][j];
    return a;
}

static inline Matrix matrix_scaled(Matrix a, double factor)
{
    return matrix_add((Matrix){0}, a, factor);
}

static inline void matrix_add_outer(Matrix *sum, Triple a, double weight)
{
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            sum->at[i][j] += weight * a.at[i] * a.at[j];
}

static inline Matrix matrix_transposed(Matrix a)
{
    Matrix result;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            result.at[i][j] = a.at[j][i];
    return result;
}

static inline Matrix matrix_product(Matrix a, Matrix b)
{
    Matrix result;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            result.at[i][j] =
                a.at[i][0] * b.at[0][j] + a.at[i][1] * b.at[1][j] + a.at[i][2] * b.at[2][j];
    return result;
}

static inline Triple matrix_apply(Matrix a, Triple b)
{
    Triple result;
    for (int i = 0; i < 3; i++)
        result.at[i] = a.at[i][0] * b.at[0] + a.at[i][1] * b.at[1] + a.at[i][2] * b.at[2];
    return result;
}

/* The covariance of `map` times something whose covariance is `a`. */
static inline Matrix matrix_carried(Matrix map, Matrix a)
{
    return matrix_product(matrix_product(map, a), matrix_transposed(map));
}

/* Of a positive definite matrix. */
static inline Matrix matrix_inverse(Matrix a)
{
    Matrix cofactors;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            cofactors.at[j][i] = a.at[(i + 1) % 3][(j + 1) % 3] * a.at[(i + 2) % 3][(j + 2) % 3] -
                                 a.at[(i + 1) % 3][(j + 2) % 3] * a.at[(i + 2) % 3][(j + 1) % 3];
    double determinant = a.at[0][0] * cofactors.at[0][0] + a.at[0][1] * cofactors.at[1][0] +
                         a.at[0][2] * cofactors.at[2][0];
    return matrix_scaled(cofactors, 1 / determinant);
}

/* The root of the position's variance. */
static inline double matrix_spread(Matrix covariance)
{
    return sqrt(covariance.at[0][0] + covariance.at[1][1]);
}

/* The longer axis of the symmetric matrix [xx xy; xy yy]. */
static inline Vec major_axis(double xx, double xy, double yy)
{
    double half = (xx - yy) / 2, radius = sqrt(square(half) + square(xy));
    if (radius == 0)
        return (Vec){1, 0};
    return vec_unit(half >= 0 ? (Vec){half + radius, xy} : (Vec){xy, radius - half});
}
