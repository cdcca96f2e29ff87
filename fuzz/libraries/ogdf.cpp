// OGDF as a command: ogdf ALGORITHM GRAPH OUT [STRETCH]. GRAPH has rows "u v", or "u v weight".
// Where a spanner's stated preconditions do not hold, or it says that it failed, all edges are kept.
#include <ogdf/augmentation/DfsMakeBiconnected.h>
#include <ogdf/basic/GraphAttributes.h>
#include <ogdf/basic/GraphCopy.h>
#include <ogdf/basic/extended_graph_alg.h>
#include <ogdf/graphalg/SpannerBasicGreedy.h>
#include <ogdf/graphalg/SpannerBaswanaSen.h>
#include <ogdf/graphalg/SpannerBermanDisconnected.h>
#include <ogdf/graphalg/SpannerElkinNeiman.h>
#include <ogdf/graphalg/SpannerKortsarzPeleg.h>

#include <fstream>
#include <map>
#include <sstream>

using namespace ogdf;

static SpannerModule<double> *spanner(const std::string &name) {
    if (name == "greedy") return new SpannerBasicGreedy<double>;
    if (name == "baswana-sen") return new SpannerBaswanaSen<double>;
    if (name == "berman") return new SpannerBermanDisconnected<double>;
    if (name == "elkin-neiman") return new SpannerElkinNeiman<double>;
    if (name == "kortsarz-peleg") return new SpannerKortsarzPeleg<double>;
    std::exit(127);
}

int main(int argc, char **argv) {
    Graph graph;
    NodeArray<long> names(graph);
    EdgeArray<double> weights(graph, 1);
    std::map<long, node> nodes;
    auto node_of = [&](long name) {
        if (!nodes.count(name)) names[nodes[name] = graph.newNode()] = name;
        return nodes[name];
    };
    bool weighted = false;
    std::ifstream in(argv[2]);
    for (std::string row; std::getline(in, row);) {
        std::istringstream fields(row);
        long u, v;
        fields >> u >> v;
        node first = node_of(u), second = node_of(v);
        edge added = graph.newEdge(first, second);
        if (double weight; fields >> weight) weights[added] = weight, weighted = true;
    }

    if (const char *seed = std::getenv("FAULTCERT_SEED")) setSeed(std::stoi(seed));
    std::string algorithm = argv[1], unmet;
    EdgeArray<bool> kept(graph, true);
    if (algorithm == "tree") {
        makeMinimumSpanningTree(graph, weights);
    } else if (algorithm == "biconnect") {
        DfsMakeBiconnected().call(graph);
    } else {
        GraphAttributes attributes(graph, weighted ? GraphAttributes::edgeDoubleWeight : 0);
        attributes.directed() = false;
        for (edge each : graph.edges)
            if (weighted) attributes.doubleWeight(each) = weights[each];
        GraphCopySimple copy(graph);
        EdgeArray<bool> chosen(graph, false);
        double stretch = std::stod(argv[4]);
        SpannerModule<double> *module = spanner(algorithm);
        if (module->preconditionsOk(attributes, stretch, unmet) &&
            Module::isSolution(module->call(attributes, stretch, copy, chosen)))
            kept = chosen;
    }
    std::ofstream out(argv[3]);
    for (edge each : graph.edges)
        if (algorithm == "biconnect" || kept[each])
            out << names[each->source()] << ' ' << names[each->target()] << '\n';
}
