/*
 * The single-sign LWR problem on IPOPT, with exact sparse derivatives and a shifted primal-dual warm start.
 *
 * Reads from standard input, as numbers:
 *   steps, step [h], length [km], wave speed [km/h], jam density [veh/km], lowest and highest limit [km/h],
 *   cost of an hour, the emission cost table (count, spacing [km/h], values), the number of problems, and for each:
 *   queue, limit shown, terminal cost per vehicle, terminal spread, and the demand of every step [veh/h].
 * Each problem starts one step after the last. Writes a line for each: seconds, iterations, status, then the limits.
 */
#include <IpStdCInterface.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* A step's unknowns are its limit, its flow, and the queue after it. The last two are in vehicles. */
enum { LIMIT, FLOW, QUEUE, UNKNOWNS };
enum { BALANCE, CAPACITY, RISE, CONSTRAINTS };

typedef struct {
    int steps, samples, iterations;
    double step, length, wave, jam, lowest, highest, hour, spacing, *table;
    double queue, shown, terminal_trip, terminal_spread;
} Problem;

typedef struct {
    double value, slope, curvature;
} Curve;

static double next(void) {
    double value;
    if (scanf("%lf", &value) != 1) {
        fputs("ipopt-peer: the input ended early\n", stderr);
        exit(2);
    }
    return value;
}

/* The cost of a trip: its time, plus a cubic B-spline through the emission table. */
static Curve trip(const Problem *p, double v) {
    int i = (int) fmax(1, fmin(p->samples - 3, v / p->spacing));
    const double *y = p->table + i, t = v / p->spacing - i, time = p->hour * p->length / v;
    double a = (y[1] - y[-1]) / 2, b = (y[1] + y[-1]) / 2 - y[0], c = (y[2] - y[-1]) / 6 + (y[0] - y[1]) / 2;
    return (Curve){time + (y[-1] + 4 * y[0] + y[1]) / 6 + t * (a + t * (b + t * c)),
                   -time / v + (a + t * (2 * b + 3 * c * t)) / p->spacing,
                   2 * time / (v * v) + (2 * b + 6 * c * t) / (p->spacing * p->spacing)};
}

/* The vehicles that a step can pass. */
static Curve capacity(const Problem *p, double v) {
    double top = p->step * p->jam * p->wave, sum = v + p->wave;
    return (Curve){top * v / sum, top * p->wave / (sum * sum), -2 * top * p->wave / (sum * sum * sum)};
}

static Bool cost(Index n, Number *x, Bool fresh, Number *value, UserDataPtr data) {
    const Problem *p = data;
    double queue = p->queue;
    *value = 0;
    for (Number *s = x; s < x + n; s += UNKNOWNS) {
        *value += s[FLOW] * trip(p, s[LIMIT]).value + p->hour * p->step * (queue + s[QUEUE]) / 2;
        queue = s[QUEUE];
    }
    *value += queue * (p->terminal_trip + queue / (2 * p->terminal_spread));
    return TRUE;
}

static Bool gradient(Index n, Number *x, Bool fresh, Number *g, UserDataPtr data) {
    const Problem *p = data;
    for (int i = 0; i < n; i += UNKNOWNS) {
        Curve c = trip(p, x[i + LIMIT]);
        g[i + LIMIT] = x[i + FLOW] * c.slope;
        g[i + FLOW] = c.value;
        g[i + QUEUE] = p->hour * p->step;
    }
    g[n - 1] = p->hour * p->step / 2 + p->terminal_trip + x[n - 1] / p->terminal_spread;
    return TRUE;
}

static Bool constraints(Index n, Number *x, Bool fresh, Index m, Number *g, UserDataPtr data) {
    const Problem *p = data;
    for (int k = 0; k < p->steps; k++, x += UNKNOWNS, g += CONSTRAINTS) {
        double before = k ? x[LIMIT - UNKNOWNS] : 0;
        g[BALANCE] = x[QUEUE] + x[FLOW] - (k ? x[QUEUE - UNKNOWNS] : p->queue);
        g[CAPACITY] = x[FLOW] - capacity(p, x[LIMIT]).value;
        g[RISE] = x[LIMIT] - (k ? before + p->step * before * before / p->length : p->shown);
    }
    return TRUE;
}

/* IPOPT asks for a sparse matrix's pattern once, and for its values after that. */
#define ENTRY(row, column, value)                                                                                      \
    do {                                                                                                               \
        if (values) *values++ = (value);                                                                               \
        else *rows++ = (row), *columns++ = (column);                                                                   \
    } while (0)

static Bool jacobian(Index n, Number *x, Bool fresh, Index m, Index count, Index *rows, Index *columns, Number *values,
                     UserDataPtr data) {
    const Problem *p = data;
    for (int k = 0; k < p->steps; k++) {
        int i = k * UNKNOWNS, r = k * CONSTRAINTS;
        ENTRY(r + BALANCE, i + QUEUE, 1);
        ENTRY(r + BALANCE, i + FLOW, 1);
        ENTRY(r + CAPACITY, i + FLOW, 1);
        ENTRY(r + CAPACITY, i + LIMIT, -capacity(p, x[i + LIMIT]).slope);
        ENTRY(r + RISE, i + LIMIT, 1);
        if (k) {
            ENTRY(r + BALANCE, i - UNKNOWNS + QUEUE, -1);
            ENTRY(r + RISE, i - UNKNOWNS + LIMIT, -1 - 2 * p->step * x[i - UNKNOWNS + LIMIT] / p->length);
        }
    }
    return TRUE;
}

static Bool hessian(Index n, Number *x, Bool fresh, Number weight, Index m, Number *y, Bool fresh_y, Index count,
                    Index *rows, Index *columns, Number *values, UserDataPtr data) {
    const Problem *p = data;
    for (int k = 0; k < p->steps; k++) {
        int i = k * UNKNOWNS, r = k * CONSTRAINTS;
        Curve c = values ? trip(p, x[i + LIMIT]) : (Curve){0};
        ENTRY(i + LIMIT, i + LIMIT,
              weight * x[i + FLOW] * c.curvature - y[r + CAPACITY] * capacity(p, x[i + LIMIT]).curvature -
                  (k + 1 < p->steps ? y[r + CONSTRAINTS + RISE] * 2 * p->step / p->length : 0));
        ENTRY(i + FLOW, i + LIMIT, weight * c.slope);
    }
    ENTRY(n - 1, n - 1, weight / p->terminal_spread);
    return TRUE;
}

static Bool count_iterations(Index mode, Index iteration, Number a, Number b, Number c, Number d, Number e, Number f,
                             Number g, Number h, Index trials, UserDataPtr data) {
    ((Problem *) data)->iterations = iteration;
    return TRUE;
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + 1e-9 * now.tv_nsec;
}

/* The ordering, refinement, barrier and pushes are the fastest of about twenty settings tried. */
static void configure(IpoptProblem ipopt, int warm) {
    AddIpoptStrOption(ipopt, "sb", "yes");
    AddIpoptIntOption(ipopt, "print_level", 0);
    AddIpoptNumOption(ipopt, "tol", 1e-6);
    AddIpoptIntOption(ipopt, "mumps_pivot_order", 0);
    AddIpoptIntOption(ipopt, "min_refinement_steps", 0);
    AddIpoptStrOption(ipopt, "fast_step_computation", "yes");
    SetIntermediateCallback(ipopt, count_iterations);
    if (warm) {
        AddIpoptStrOption(ipopt, "warm_start_init_point", "yes");
        AddIpoptNumOption(ipopt, "mu_init", 1e-3);
        AddIpoptNumOption(ipopt, "warm_start_bound_push", 1e-2);
        AddIpoptNumOption(ipopt, "warm_start_slack_bound_push", 1e-2);
        AddIpoptNumOption(ipopt, "warm_start_mult_bound_push", 1e-2);
    }
}

int main(void) {
    Problem p;
    p.steps = (int) next();
    double *header[] = {&p.step, &p.length, &p.wave, &p.jam, &p.lowest, &p.highest, &p.hour};
    for (size_t i = 0; i < sizeof header / sizeof *header; i++) *header[i] = next();
    p.samples = (int) next();
    p.spacing = next();
    p.table = calloc(p.samples, sizeof(double));
    for (int i = 0; i < p.samples; i++) p.table[i] = next();

    /* There are as many constraints as unknowns. */
    int n = p.steps * UNKNOWNS;
    double *x = calloc(8 * (size_t) n, sizeof(double)), *y = x + n, *z_low = y + n, *z_high = z_low + n;
    double *x_low = z_high + n, *x_high = x_low + n, *g_low = x_high + n, *g_high = g_low + n;
    for (int i = 0; i < n; i += UNKNOWNS) {
        x_low[i + LIMIT] = p.lowest;
        x[i + LIMIT] = x_high[i + LIMIT] = p.highest;
        x_high[i + FLOW] = x_high[i + QUEUE] = 2e19;
        g_low[i + CAPACITY] = g_low[i + RISE] = -2e19;
    }
    for (int problem = 0, problems = (int) next(); problem < problems; problem++) {
        double *state[] = {&p.queue, &p.shown, &p.terminal_trip, &p.terminal_spread};
        for (size_t i = 0; i < sizeof state / sizeof *state; i++) *state[i] = next();
        for (int i = 0; i < n; i += CONSTRAINTS) g_low[i + BALANCE] = g_high[i + BALANCE] = p.step * next();
        for (double *v = x; problem && v < x_low; v += n) memmove(v, v + UNKNOWNS, (n - UNKNOWNS) * sizeof(double));

        /* The C interface cannot change a problem's bounds, so it is made anew; that is left out of the time. */
        IpoptProblem ipopt = CreateIpoptProblem(n, x_low, x_high, n, g_low, g_high, 7 * p.steps - 2, 2 * p.steps + 1, 0,
                                                cost, constraints, gradient, jacobian, hessian);
        configure(ipopt, problem > 0);
        double objective, started = seconds();
        int status = IpoptSolve(ipopt, x, NULL, &objective, y, z_low, z_high, &p);
        printf("%.9f %d %d", seconds() - started, p.iterations, status);
        for (int i = 0; i < n; i += UNKNOWNS) printf(" %.9f", x[i + LIMIT]);
        putchar('\n');
        FreeIpoptProblem(ipopt);
    }
    free(x);
    free(p.table);
    return 0;
}
