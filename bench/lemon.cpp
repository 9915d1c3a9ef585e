// A maximum simple 2-matching, triangles allowed, by LEMON's MaxMatching on Tutte's gadget.
//
// usage: lemon default|greedy sparse|dense < GRAPH
// GRAPH is "n m", then m distinct edges. Prints the size, the seconds from the list of edges to the answer,
// and the part of those seconds that went into building the gadget.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

using Gadget = lemon::SmartGraph;
using Edges = std::vector<std::array<int, 2>>;
using Clock = std::chrono::steady_clock;

// Vertex v becomes the nodes 2v and 2v + 1. Edge e becomes two nodes, joined by gadget edge 5e.
// Gadget edge 5e + 1 + 2s + c joins the node of its end s to copy c of that end.
static void build(Gadget& gadget, int vertices, const Edges& edges) {
  gadget.reserveNode(2 * vertices + 2 * edges.size());
  gadget.reserveEdge(5 * edges.size());
  for (int node = 0; node < 2 * vertices; ++node) gadget.addNode();
  for (const auto& ends : edges) {
    const Gadget::Node halves[2] = {gadget.addNode(), gadget.addNode()};
    gadget.addEdge(halves[0], halves[1]);
    for (int side = 0; side < 2; ++side)
      for (int copy = 0; copy < 2; ++copy) gadget.addEdge(halves[side], gadget.nodeFromId(2 * ends[side] + copy));
  }
}

// Starts from the gadget's image of a maximal 2-matching.
static void warm_start(lemon::MaxMatching<Gadget>& matching, const Gadget& gadget, int vertices, const Edges& edges) {
  Gadget::EdgeMap<bool> matched(gadget, false);
  std::vector<char> degree(vertices, 0);
  for (size_t e = 0; e < edges.size(); ++e) {
    if (degree[edges[e][0]] == 2 || degree[edges[e][1]] == 2) {
      matched[gadget.edgeFromId(5 * e)] = true;
      continue;
    }
    for (int side = 0; side < 2; ++side)
      matched[gadget.edgeFromId(5 * e + 1 + 2 * side + degree[edges[e][side]]++)] = true;
  }
  matching.matchingInit(matched);
}

int main(int argc, char** argv) {
  int vertices = 0, edge_count = 0;
  if (argc != 3 || std::scanf("%d %d", &vertices, &edge_count) != 2) {
    std::fputs("usage: lemon default|greedy sparse|dense < GRAPH\n", stderr);
    return 2;
  }
  Edges edges(edge_count);
  for (auto& ends : edges) {
    if (std::scanf("%d %d", &ends[0], &ends[1]) != 2) {
      std::fputs("lemon: the graph has too few edges\n", stderr);
      return 2;
    }
  }

  const auto start = Clock::now();
  Gadget gadget;
  build(gadget, vertices, edges);
  const auto built = Clock::now();
  lemon::MaxMatching<Gadget> matching(gadget);
  if (std::string(argv[1]) == "greedy") warm_start(matching, gadget, vertices, edges);
  else matching.greedyInit();
  if (std::string(argv[2]) == "dense") matching.startDense();
  else matching.startSparse();
  const int size = matching.matchingSize() - edge_count;
  const std::chrono::duration<double> total = Clock::now() - start, building = built - start;
  std::printf("%d %.9f %.9f\n", size, total.count(), building.count());
}
