// Weighted matchings by LEMON, triangles allowed.
//
// usage: lemon_weighted matching|2-matching|2-factor fractional|plain LIMIT < GRAPH
// GRAPH has one "u v weight" a line. Finds the heaviest matching, the heaviest 2-matching or the cheapest 2-factor,
// from a fractional or an empty start. Prints the weight, and the seconds from the list of edges to the answer.
// SIGALRM ends it after LIMIT seconds. LEMON recurses on nested blossoms, so lift the limit on the stack.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>
#include <sys/time.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using Graph = lemon::SmartGraph;

struct Input {
  struct Edge {
    int ends[2];
    long long weight;
  };
  std::string problem;
  bool is_fractional = false;
  int vertices = 0;
  std::vector<Edge> edges;
};

// Tutte's gadget: vertex v becomes the nodes 2v and 2v + 1. Edge e becomes two nodes, which gadget edge 5e joins,
// and which are matched to each other when e is not taken. The next four edges join them to the copies of e's ends.
static void build_gadget(Graph& graph, const Input& input) {
  graph.reserveNode(2 * input.vertices + 2 * input.edges.size());
  graph.reserveEdge(5 * input.edges.size());
  while (graph.nodeNum() < 2 * input.vertices) graph.addNode();
  for (const auto& edge : input.edges) {
    const Graph::Node halves[2] = {graph.addNode(), graph.addNode()};
    graph.addEdge(halves[0], halves[1]);
    for (int link = 0; link < 4; ++link)
      graph.addEdge(halves[link / 2], graph.nodeFromId(2 * edge.ends[link / 2] + link % 2));
  }
}

static void build_plain(Graph& graph, const Input& input) {
  graph.reserveNode(input.vertices);
  graph.reserveEdge(input.edges.size());
  while (graph.nodeNum() < input.vertices) graph.addNode();
  for (const auto& edge : input.edges) graph.addEdge(graph.nodeFromId(edge.ends[0]), graph.nodeFromId(edge.ends[1]));
}

// Prints the answer before anything is freed.
template <class Value, template <class, class> class Matching>
static void solve(const Input& input) {
  const auto start = std::chrono::steady_clock::now();
  const bool is_factor = input.problem == "2-factor";
  const int width = input.problem == "matching" ? 1 : 5;
  Graph graph;
  width == 1 ? build_plain(graph, input) : build_gadget(graph, input);
  // In a 2-matching all five edges weigh w, so taking e gains w. In a 2-factor the four outer ones weigh -w.
  Graph::EdgeMap<Value> weights(graph);
  for (int id = 0; id < graph.edgeNum(); ++id) {
    const Value weight = input.edges[id / width].weight;
    weights[graph.edgeFromId(id)] = !is_factor ? weight : id % width == 0 ? 0 : -weight;
  }
  Matching<Graph, Graph::EdgeMap<Value>> matching(graph, weights);
  input.is_fractional ? matching.fractionalInit() : matching.init();
  matching.start();

  long long total = 0;
  for (size_t e = 0; e < input.edges.size(); ++e) {
    int matched = 0;
    for (int link = 0; link < width; ++link) matched += matching.matching(graph.edgeFromId(width * e + link));
    if (matched == (width == 1 ? 1 : 2)) total += input.edges[e].weight;
  }
  std::printf("%lld %.9f\n", total, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
}

// Uses 32 bits where they are ample for duals that reach `largest`, which LEMON scales by 4 and adds up.
template <template <class, class> class Matching>
static void solve_narrowly(const Input& input, long long largest) {
  largest < INT32_MAX / 32 ? solve<std::int32_t, Matching>(input) : solve<long long, Matching>(input);
}

int main(int argc, char** argv) {
  Input input;
  input.problem = argc == 4 ? argv[1] : "";
  if (input.problem != "matching" && input.problem != "2-matching" && input.problem != "2-factor") {
    std::fputs("usage: lemon_weighted matching|2-matching|2-factor fractional|plain LIMIT < GRAPH\n", stderr);
    return 2;
  }
  input.is_fractional = std::string(argv[2]) == "fractional";
  long long largest = 0;
  for (Input::Edge edge; std::scanf("%d %d %lld", &edge.ends[0], &edge.ends[1], &edge.weight) == 3;) {
    input.edges.push_back(edge);
    input.vertices = std::max({input.vertices, edge.ends[0] + 1, edge.ends[1] + 1});
    largest = std::max(largest, std::llabs(edge.weight));
  }
  const long microseconds = 1 + 1e6 * std::atof(argv[3]);
  const itimerval limit = {{0, 0}, {microseconds / 1000000, microseconds % 1000000}};
  setitimer(ITIMER_REAL, &limit, nullptr);
  if (input.problem == "2-factor") solve_narrowly<lemon::MaxWeightedPerfectMatching>(input, largest * input.vertices);
  else solve_narrowly<lemon::MaxWeightedMatching>(input, largest);
}
