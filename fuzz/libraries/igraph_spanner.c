/* igraph's spanner as a command: igraph_spanner GRAPH OUT STRETCH. GRAPH has rows "u v", or
 * "u v weight". igraph asks for a connected graph, so any other is written out whole.
 */
#include <igraph.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    FILE *in = fopen(argv[1], "r"), *out = fopen(argv[2], "w");
    igraph_vector_int_t ends, kept;
    igraph_vector_t weights;
    igraph_vector_int_init(&ends, 0);
    igraph_vector_int_init(&kept, 0);
    igraph_vector_init(&weights, 0);
    for (char row[100]; fgets(row, sizeof row, in);) {
        long u, v;
        double weight = 1;
        sscanf(row, "%ld %ld %lf", &u, &v, &weight);
        igraph_vector_int_push_back(&ends, u);
        igraph_vector_int_push_back(&ends, v);
        igraph_vector_push_back(&weights, weight);
    }
    igraph_t graph;
    igraph_bool_t connected;
    igraph_create(&graph, &ends, 0, IGRAPH_UNDIRECTED);
    igraph_is_connected(&graph, &connected, IGRAPH_WEAK);
    const char *seed = getenv("FAULTCERT_SEED");
    igraph_rng_seed(igraph_rng_default(), seed ? atoi(seed) : 0);
    if (connected)
        igraph_spanner(&graph, &kept, atof(argv[3]), &weights);
    else
        igraph_vector_int_range(&kept, 0, igraph_ecount(&graph));
    for (long i = 0; i < igraph_vector_int_size(&kept); i++) {
        long edge = VECTOR(kept)[i];
        fprintf(out, "%ld %ld\n", (long)VECTOR(ends)[2 * edge], (long)VECTOR(ends)[2 * edge + 1]);
    }
    return fclose(out);
}
