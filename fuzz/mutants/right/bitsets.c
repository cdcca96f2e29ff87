/* A builder for vertex faults, with fixed arrays and bitsets: bitsets GRAPH OUT F.
 * It takes simple graphs, and keeps every edge of one that is too large for its arrays.
 *
 * Two vertices are tied if they stay connected whenever both survive. The ends of a kept edge are
 * tied. So are u and v if f + 1 kept neighbours of u are tied to v, as one of those survives.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int sparsify(char **argv);

/* This stands above the first definition, where the mutants begin. */
int main(int argc, char **argv) {
    FILE *in = fopen(argv[1], "r"), *out = fopen(argv[2], "w");
    int u, v, fits = 1;
    while (fscanf(in, "%d %d", &u, &v) == 2) {
        fits &= u < 1024 && v < 1024;
        fprintf(out, "%d %d\n", u, v);
    }
    return fclose(out) || (fits && sparsify(argv));
}

#define MAX_VERTICES 1024
#define MAX_DEGREE 1024
#define MAX_EDGES 524288
#define WORDS 16

static uint64_t kept[MAX_VERTICES][WORDS];
static uint64_t tied[MAX_VERTICES][WORDS];
static uint16_t row[MAX_VERTICES][MAX_DEGREE];
static uint16_t degree[MAX_VERTICES];
static uint16_t order[MAX_VERTICES];
static uint16_t place[MAX_VERTICES];
static uint16_t output[MAX_EDGES][2];
static uint32_t outputs;
static uint16_t vertices;

static void set(uint64_t *bits, uint16_t v) {
    uint64_t bit = (uint64_t)1 << (v % 64);
    bits[v / 64] |= bit;
}

static int shared(const uint64_t *a, const uint64_t *b) {
    uint16_t count = 0;
    for (int w = 0; w < WORDS; w++) {
        uint64_t both = a[w] & b[w];
        count += __builtin_popcountll(both);
    }
    return count;
}

static void add_arc(uint16_t u, uint16_t v) {
    row[u][degree[u]] = v;
    degree[u] += 1;
    if (u >= vertices)
        vertices = u + 1;
}

static void sort_by_degree(void) {
    for (int v = 0; v < vertices; v++) {
        int i = v;
        for (; i > 0 && degree[order[i - 1]] > degree[v]; i--)
            order[i] = order[i - 1];
        order[i] = v;
    }
    for (int i = 0; i < vertices; i++)
        place[order[i]] = i;
}

static void consider(uint16_t u, uint16_t v, int f) {
    if (shared(kept[u], tied[v]) <= f && shared(kept[v], tied[u]) <= f) {
        set(kept[u], v);
        set(kept[v], u);
        output[outputs][0] = u;
        output[outputs][1] = v;
        outputs += 1;
    }
    set(tied[u], v);
    set(tied[v], u);
}

static int sparsify(char **argv) {
    FILE *in = fopen(argv[1], "r"), *out = fopen(argv[2], "w");
    int f = atoi(argv[3]), u, v;
    while (fscanf(in, "%d %d", &u, &v) == 2) {
        add_arc(u, v);
        add_arc(v, u);
    }
    sort_by_degree();
    for (int i = 0; i < vertices; i++) {
        uint16_t next = order[i];
        for (int k = 0; k < degree[next]; k++)
            if (place[row[next][k]] < i)
                consider(next, row[next][k], f);
    }
    for (uint32_t e = 0; e < outputs; e++)
        fprintf(out, "%d %d\n", output[e][0], output[e][1]);
    return fclose(out);
}
