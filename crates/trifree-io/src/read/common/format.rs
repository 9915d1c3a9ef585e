//! The formats and their names.

use std::fmt;
use std::str::FromStr;

use super::error::InvalidOption;

/// Declares each format once, with its name and then its aliases. All of them serve as file extensions too.
macro_rules! formats {
    ($($(#[$doc:meta])* $format:ident = $spellings:expr,)*) => {
        /// A file format for graphs.
        ///
        /// ```
        /// use trifree_io::Format;
        ///
        /// assert_eq!("MTX".parse(), Ok(Format::MatrixMarket));
        /// assert_eq!(Format::MatrixMarket.name(), "mtx");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format { $($(#[$doc])* $format),* }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$format),*];

            fn spellings(self) -> &'static [&'static str] {
                match self { $(Self::$format => &$spellings),* }
            }
        }
    };
}

formats! {
    /// Two names a line, separated by whatever the content shows.
    EdgeList = ["edgelist", "edge-list", "edges"],
    /// A table separated by commas or semicolons.
    Csv = ["csv"],
    /// A table separated by tabs.
    Tsv = ["tsv"],
    /// A name and then its neighbours on each line.
    AdjacencyList = ["adjlist"],
    /// DIMACS: `p edge`, `p col`, `p sp` and the flow problems.
    Dimacs = ["dimacs", "col", "clq"],
    /// PACE: a `p tw` line or the like, then bare pairs.
    Pace = ["pace", "gr"],
    /// METIS: counts, then one line of neighbours for each vertex.
    Metis = ["metis", "graph"],
    /// Matrix Market, coordinate or array.
    MatrixMarket = ["mtx", "matrix-market", "matrixmarket", "mm"],
    /// TSPLIB's Hamiltonian cycle problems.
    Hcp = ["hcp", "tsplib"],
    /// nauty's graph6 or digraph6, one graph a line.
    Graph6 = ["graph6", "g6", "digraph6", "d6"],
    /// nauty's sparse6, one graph a line.
    Sparse6 = ["sparse6", "s6"],
    /// The Graph Modelling Language.
    Gml = ["gml"],
    /// GraphML.
    GraphMl = ["graphml"],
    /// Pajek networks.
    Pajek = ["pajek", "net", "paj"],
    /// Graphviz's DOT.
    Dot = ["dot", "gv", "graphviz"],
    /// TSPLIB's symmetric travelling salesman problems, which are complete graphs.
    Tsp = ["tsp"],
    /// An adjacency matrix, plain or labelled, with any delimiter.
    Matrix = ["matrix", "adjacency-matrix"],
    /// Gephi's GEXF.
    Gexf = ["gexf"],
    /// Node-link JSON, or one JSON record for each edge.
    Json = ["json", "jsonl", "ndjson", "node-link", "cyjs"],
    /// A table with the coordinates of a point in each row, which is a complete graph.
    Points = ["points"],
    /// A path or a cycle on each line, as trifree writes them.
    Paths = ["paths"],
    /// A TSPLIB tour, which is one cycle.
    Tour = ["tour"],
}

impl Format {
    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// The other spellings that parse as this format.
    pub fn aliases(self) -> &'static [&'static str] {
        &self.spellings()[1..]
    }

    /// Whether each line is a graph of its own.
    pub fn is_stream(self) -> bool {
        matches!(self, Self::Graph6 | Self::Sparse6)
    }

    pub(crate) fn is_edge_list(self) -> bool {
        matches!(self, Self::EdgeList | Self::Csv | Self::Tsv)
    }

    pub(crate) fn is_table(self) -> bool {
        self.is_edge_list() || matches!(self, Self::AdjacencyList | Self::Matrix | Self::Points)
    }

    pub(crate) fn has_attributes(self) -> bool {
        matches!(self, Self::Gml | Self::GraphMl | Self::Dot | Self::Gexf | Self::Json)
    }

    /// The format that a file's name suggests, looking past the extension of its compression.
    pub(crate) fn suggested_by(file: &str) -> Option<Self> {
        let file = file.to_ascii_lowercase();
        let packed =
            [".gz", ".xz", ".zst", ".zstd", ".bz2"].iter().find_map(|suffix| file.strip_suffix(suffix));
        packed.unwrap_or(&file).rsplit_once('.')?.1.parse().ok()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        let is_named = |format: &Self| format.spellings().iter().any(|name| name.eq_ignore_ascii_case(text));
        Self::ALL.iter().copied().find(is_named).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|format| format.name()).collect();
            InvalidOption(format!("`{text}` is not a format; choose from {}", names.join(", ")))
        })
    }
}
