// The peer: LEMON's MaxMatching, with every setting that was found to help it.
//
// usage: lemon NETWORK START SCAN LIMIT < GRAPH
//   NETWORK  plain: the graph itself, for capacity 1
//            link-first, link-last: Tutte's gadget, for capacity 2 with triangles allowed. The name says where the
//            link between an edge's two halves stands among its five gadget edges, which steers LEMON's search.
//   START    empty; own: LEMON's greedy one; listed: greedy in the order of the input; degree: low degrees first
//   SCAN     sparse, dense
//   LIMIT    seconds, after which the program ends and prints nothing
// GRAPH is "n m", then m distinct edges. Prints the size, and the seconds from the list of edges to the answer.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

using Network = lemon::SmartGraph;
using Edges = std::vector<std::array<int, 2>>;

[[noreturn]] static void fail(const char* message) {
  std::fprintf(stderr, "lemon: %s\n", message);
  std::exit(2);
}

// Each run reads the graph anew, and scanf would take longer than most searches.
static int read_number() {
  int number = 0, digit = getchar_unlocked();
  if (digit < '0' || digit > '9') fail("expected a number");
  for (; digit >= '0' && digit <= '9'; digit = getchar_unlocked()) number = 10 * number + digit - '0';
  return number;
}

static void end_after(double seconds) {
  std::signal(SIGALRM, [](int) { _exit(0); });
  const long micro = static_cast<long>(1e6 * seconds) + 1;
  const itimerval timer = {{0, 0}, {micro / 1000000, micro % 1000000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

static void build_plain(Network& network, int vertices, const Edges& edges) {
  network.reserveNode(vertices);
  network.reserveEdge(edges.size());
  for (int v = 0; v < vertices; ++v) network.addNode();
  for (const auto& [u, v] : edges) network.addEdge(Network::nodeFromId(u), Network::nodeFromId(v));
}

// Vertex v becomes the nodes 2v and 2v + 1. An edge becomes two linked halves, each joined to both nodes of its end.
static void build_gadget(Network& network, int vertices, const Edges& edges, bool link_first) {
  network.reserveNode(2 * vertices + 2 * edges.size());
  network.reserveEdge(5 * edges.size());
  for (int node = 0; node < 2 * vertices; ++node) network.addNode();
  for (const auto& ends : edges) {
    const Network::Node halves[2] = {network.addNode(), network.addNode()};
    if (link_first) network.addEdge(halves[0], halves[1]);
    for (int spoke = 0; spoke < 4; ++spoke)
      network.addEdge(halves[spoke / 2], Network::nodeFromId(2 * ends[spoke / 2] + spoke % 2));
    if (!link_first) network.addEdge(halves[0], halves[1]);
  }
}

// A radix sort of the edges' indices by their smaller degree, and then their larger one.
static void sort_by_degree(std::vector<int>& order, int vertices, const Edges& edges) {
  std::vector<int> degree(vertices), sorted(order.size());
  int most = 0;
  for (const auto& ends : edges)
    for (int v : ends) most = std::max(most, ++degree[v]);
  for (bool larger : {true, false}) {
    const auto digit = [&](int e) {
      const int a = degree[edges[e][0]], b = degree[edges[e][1]];
      return larger ? std::max(a, b) : std::min(a, b);
    };
    std::vector<int> next(most + 1);
    for (int e : order) ++next[digit(e)];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0);
    for (int e : order) sorted[next[digit(e)]++] = e;
    order.swap(sorted);
  }
}

int main(int argc, char** argv) {
  if (argc != 5) fail("usage: lemon plain|link-first|link-last empty|own|listed|degree sparse|dense LIMIT < GRAPH");
  const std::string kind = argv[1], start = argv[2], scan = argv[3];
  const bool plain = kind == "plain", link_first = kind == "link-first";
  const int vertices = read_number();
  Edges edges(read_number());
  for (auto& ends : edges) ends = {read_number(), read_number()};

  end_after(std::atof(argv[4]));
  const auto began = std::chrono::steady_clock::now();
  Network network;
  if (plain) build_plain(network, vertices, edges);
  else build_gadget(network, vertices, edges, link_first);
  lemon::MaxMatching<Network> matching(network);
  if (start == "empty") {
    matching.init();
  } else if (start == "own") {
    matching.greedyInit();
  } else {
    std::vector<int> order(edges.size());
    std::iota(order.begin(), order.end(), 0);
    if (start == "degree") sort_by_degree(order, vertices, edges);
    Network::EdgeMap<bool> matched(network, false);
    const auto match = [&](int id) { matched[Network::edgeFromId(id)] = true; };
    std::vector<char> taken(vertices);
    for (int e : order) {
      const auto [u, v] = edges[e];
      if (std::max(taken[u], taken[v]) == (plain ? 1 : 2)) {
        if (!plain) match(5 * e + (link_first ? 0 : 4));
        continue;
      }
      match(plain ? e : 5 * e + link_first + taken[u]);
      if (!plain) match(5 * e + link_first + 2 + taken[v]);
      ++taken[u], ++taken[v];
    }
    if (!matching.matchingInit(matched)) fail("the start is no matching");
  }
  if (scan == "dense") matching.startDense();
  else matching.startSparse();
  const int size = matching.matchingSize() - (plain ? 0 : static_cast<int>(edges.size()));
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
  std::printf("%d %.9f\n", size, seconds.count());
}
