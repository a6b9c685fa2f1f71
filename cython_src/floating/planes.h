/* Vectors of Hamilton's quaternions in doubles. Each coordinate has its own plane, `stride` after the last. */

#include <stddef.h>

#include "words.h"

#define PLANE_BLOCK 4
#define PLANE_LOOP static inline __attribute__((always_inline)) void

/* y += q * x */
PLANE_LOOP portable_add_multiple(double *restrict y, const double *q, const double *restrict x,
                                 ptrdiff_t n, ptrdiff_t stride)
{
    const double a = q[0], b = q[1], c = q[2], d = q[3];
#pragma GCC ivdep
    for (ptrdiff_t t = 0; t < n; t++) {
        const double w = x[t], i = x[stride + t], j = x[2 * stride + t], k = x[3 * stride + t];
        y[t] += a * w - b * i - c * j - d * k;
        y[stride + t] += a * i + b * w + c * k - d * j;
        y[2 * stride + t] += a * j - b * k + c * w + d * i;
        y[3 * stride + t] += a * k + b * j - c * i + d * w;
    }
}

typedef double Block __attribute__((vector_size(PLANE_BLOCK * sizeof(double)), aligned(sizeof(double)), may_alias));

#define ADD_PRODUCT(q, X, Y)                                            \
    q[0] += X(0) * Y(0) - X(1) * Y(1) - X(2) * Y(2) - X(3) * Y(3),      \
    q[1] += X(0) * Y(1) + X(1) * Y(0) + X(2) * Y(3) - X(3) * Y(2),      \
    q[2] += X(0) * Y(2) - X(1) * Y(3) + X(2) * Y(0) + X(3) * Y(1),      \
    q[3] += X(0) * Y(3) + X(1) * Y(2) - X(2) * Y(1) + X(3) * Y(0)

/* q = the sum of x[t] * y[t]. A compiler may not reorder one sum, so several run side by side. */
PLANE_LOOP portable_dot(double *q, const double *x, const double *y, ptrdiff_t n, ptrdiff_t stride)
{
    Block sums[4] = {{0}};
    ptrdiff_t t = 0;
#define X_BLOCK(u) *(const Block *)(x + u * stride + t)
#define Y_BLOCK(u) *(const Block *)(y + u * stride + t)
    for (; t + PLANE_BLOCK <= n; t += PLANE_BLOCK)
        ADD_PRODUCT(sums, X_BLOCK, Y_BLOCK);
    for (int u = 0; u < 4; u++)
        q[u] = (sums[u][0] + sums[u][1]) + (sums[u][2] + sums[u][3]);
#define X_ENTRY(u) x[u * stride + t]
#define Y_ENTRY(u) y[u * stride + t]
    for (; t < n; t++)
        ADD_PRODUCT(q, X_ENTRY, Y_ENTRY);
}

#if defined(__x86_64__) && defined(__GNUC__)
#define WIDE __attribute__((target("avx2,fma")))
#define IS_WIDE (lanes >= 8 && __builtin_cpu_supports("fma"))
#else
#define WIDE
#define IS_WIDE 0
#endif

WIDE static void wide_add_multiple(double *y, const double *q, const double *x, ptrdiff_t n, ptrdiff_t stride)
{
    portable_add_multiple(y, q, x, n, stride);
}

WIDE static void wide_dot(double *q, const double *x, const double *y, ptrdiff_t n, ptrdiff_t stride)
{
    portable_dot(q, x, y, n, stride);
}

static void planes_add_multiple(double *y, const double *q, const double *x, ptrdiff_t n, ptrdiff_t stride)
{
    IS_WIDE ? wide_add_multiple(y, q, x, n, stride) : portable_add_multiple(y, q, x, n, stride);
}

static void planes_dot(double *q, const double *x, const double *y, ptrdiff_t n, ptrdiff_t stride)
{
    IS_WIDE ? wide_dot(q, x, y, n, stride) : portable_dot(q, x, y, n, stride);
}
