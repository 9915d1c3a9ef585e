//! The released interface of `trifree_io`.

use crate::*;

const _: () = {
    implements!(Drawing<'static>: Send + Sync + Clone + Copy + Debug);
    const _: usize = Drawing::WHOLE;
    const _: usize = Drawing::SURROUNDINGS;
    const _: usize = Drawing::MAX_VERTICES;
    fn matching<'a>(a: &'a Graph, b: &'a Matching, c: Option<&'a Certificate>) -> Drawing<'a> { Drawing::matching(a, b, c) }
    fn edges<'a>(a: &'a Graph, b: &'a [Edge]) -> Drawing<'a> { Drawing::edges(a, b) }
    fn tour<'a>(a: &'a Graph, b: &'a [Vertex]) -> Drawing<'a> { Drawing::tour(a, b) }
    fn constraints<'a>(a: Drawing<'a>, b: Constraints<'a>) -> Drawing<'a> { Drawing::constraints(a, b) }
    fn title<'a>(a: Drawing<'a>, b: &'a str) -> Drawing<'a> { Drawing::title(a, b) }
    fn around<'a>(a: Drawing<'a>, b: Vertex) -> Drawing<'a> { Drawing::around(a, b) }
    fn radius<'a>(a: Drawing<'a>, b: usize) -> Drawing<'a> { Drawing::radius(a, b) }
    fn max_vertices<'a>(a: Drawing<'a>, b: usize) -> Drawing<'a> { Drawing::max_vertices(a, b) }
    fn to_svg<'a, N: Display>(a: &Drawing<'a>, b: impl Fn(Vertex) -> N) -> Result<Svg, Error> { Drawing::to_svg(a, b) }
};

const _: () = {
    implements!(Excerpt: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
    fn fields(Excerpt { centre: a, vertices: b, .. }: Excerpt) { let _: Vertex = a; let _: usize = b; }
};

const _: () = {
    implements!(Svg: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    fn fields(Svg { text: a, excerpt: b, .. }: Svg) { let _: String = a; let _: Option<Excerpt> = b; }
};

const _: () = {
    implements!(ExplainError: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + From<Error> + Display + StdError);
    fn variants(value: ExplainError) { match value {
        ExplainError::TooLarge { vertices: a, edges: b, .. } => { let _: usize = a; let _: usize = b; }
        ExplainError::Input(a) => { let _: Error = a; }
        _ => {}
    } }
};

const _: () = {
    implements!(Explanation<'static>: Send + Sync + Clone + Copy + Debug);
    const _: usize = Explanation::MAX_VERTICES;
    const _: usize = Explanation::MAX_EDGES;
    fn new<'a>(a: &'a Graph) -> Explanation<'a> { Explanation::new(a) }
    fn constraints<'a>(a: Explanation<'a>, b: Constraints<'a>) -> Explanation<'a> { Explanation::constraints(a, b) }
    fn start<'a>(a: Explanation<'a>, b: &'a Matching) -> Explanation<'a> { Explanation::start(a, b) }
    fn title<'a>(a: Explanation<'a>, b: &'a str) -> Explanation<'a> { Explanation::title(a, b) }
    fn to_html<'a, N: Display>(a: &Explanation<'a>, b: impl Fn(Vertex) -> N) -> Result<Page, ExplainError> { Explanation::to_html(a, b) }
};

const _: () = {
    implements!(Page: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    fn fields(Page { text: a, steps: b, start_size: c, size: d, is_proved: e, .. }: Page) { let _: String = a; let _: usize = b; let _: usize = c; let _: usize = d; let _: bool = e; }
};

const _: () = {
    implements!(Answer<'static>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    fn fields(Answer { names: a, edge_count: b, matching: c, certificate: d, detail: e, stats: f, .. }: Answer<'static>) { let _: &'static Names = a; let _: usize = b; let _: &'static Matching = c; let _: Option<&'static Certificate> = d; let _: Detail<'static> = e; let _: Stats = f; }
    fn new<'a>(a: &'a Names, b: usize, c: &'a Matching, d: Option<&'a Certificate>) -> Answer<'a> { Answer::new(a, b, c, d) }
    fn of_solution<'a>(a: &'a Names, b: usize, c: &'a Solution) -> Answer<'a> { Answer::of_solution(a, b, c) }
    fn with_detail<'a>(a: Answer<'a>, b: Detail<'a>) -> Answer<'a> { Answer::with_detail(a, b) }
    fn with_times<'a>(a: Answer<'a>, b: Duration, c: Duration) -> Answer<'a> { Answer::with_times(a, b, c) }
    fn edges<'a>(a: &Answer<'a>) -> impl Iterator<Item = Edge> + 'a { Answer::edges(a) }
};

const _: () = {
    implements!(AnswerError: Send + Sync + UnwindSafe + RefUnwindSafe + Debug + Display + StdError);
    fn variants(value: AnswerError) { match value {
        AnswerError::Unreadable(a) => { let _: ReadError = a; }
        AnswerError::Malformed(a) => { let _: ReadError = a; }
        _ => {}
    } }
};

const _: () = {
    implements!(AnswerReader: Send + Iterator<Item = Result<StoredAnswer, AnswerError>>);
    fn new(a: Input) -> AnswerReader { AnswerReader::new(a) }
    fn name(a: &AnswerReader) -> &str { AnswerReader::name(a) }
    fn read_one(a: AnswerReader) -> Result<StoredAnswer, AnswerError> { AnswerReader::read_one(a) }
};

const _: () = {
    implements!(Detail<'static>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    fn variants(value: Detail<'static>) { match value {
        Detail::None => {}
        Detail::Trail(a) => { let _: Option<&'static [Vertex]> = a; }
        Detail::Cover(a) => { let _: &'static Selection = a; }
        Detail::Backbone(a) => { let _: &'static Selection = a; }
        Detail::Tour(a) => { let _: &'static Tour = a; }
        _ => {}
    } }
};

const _: () = {
    implements!(Kind: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq);
    fn variants(value: Kind) { match value {
        Kind::Matching => {}
        Kind::Augmentation => {}
        Kind::Decomposition => {}
        Kind::Cover => {}
        Kind::Backbone => {}
        Kind::Tour => {}
        _ => {}
    } }
    fn name(a: Kind) -> &'static str { Kind::name(a) }
};

const _: () = {
    implements!(Rejection: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Display + StdError);
};

const _: () = {
    implements!(Stats: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default);
    fn fields(Stats { restarts: a, read: b, solve: c, .. }: Stats) { let _: usize = a; let _: Duration = b; let _: Duration = c; }
};

const _: () = {
    implements!(StoredAnswer: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
    fn kind(a: &StoredAnswer) -> Kind { StoredAnswer::kind(a) }
    fn matching_edges<'a>(a: &'a StoredAnswer, b: &Names) -> Result<Vec<Edge>, &'a str> { StoredAnswer::matching_edges(a, b) }
    fn matching_edges_adding_names(a: &StoredAnswer, b: &mut Names) -> Vec<Edge> { StoredAnswer::matching_edges_adding_names(a, b) }
    fn verify(a: &StoredAnswer, b: &Graph, c: &Names, d: Constraints<'_>) -> Result<Verified, Rejection> { StoredAnswer::verify(a, b, c, d) }
};

const _: () = {
    implements!(Verified: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
    fn fields(Verified { kind: a, size: b, value_and_bound: c, .. }: Verified) { let _: Kind = a; let _: usize = b; let _: Option<(usize, usize)> = c; }
};

const _: () = {
    implements!(Name<'static>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Deref<Target = str> + AsRef<str> + Display + Debug);
    fn as_bytes<'a>(a: &'a Name<'_>) -> &'a [u8] { Name::as_bytes(a) }
};

const _: () = {
    implements!(Names: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + FromIterator<String> + FromIterator<&'static str>);
    fn numbered(a: u32, b: usize) -> Names { Names::numbered(a, b) }
    fn len(a: &Names) -> usize { Names::len(a) }
    fn is_empty(a: &Names) -> bool { Names::is_empty(a) }
    fn name(a: &Names, b: Vertex) -> Name<'_> { Names::name(a, b) }
    fn iter(a: &Names) -> impl ExactSizeIterator<Item = Name<'_>> { Names::iter(a) }
    fn find(a: &Names, b: &str) -> Option<Vertex> { Names::find(a, b) }
    fn insert(a: &mut Names, b: &str) -> Vertex { Names::insert(a, b) }
};

const _: () = {
    implements!(Capacities: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
    fn fields(Capacities { values: a, notices: b, .. }: Capacities) { let _: Vec<u8> = a; let _: Vec<String> = b; }
};

const _: () = {
    implements!(Columns: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + FromStr<Err = InvalidOption>);
};

const _: () = {
    implements!(Delimiter: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + FromStr<Err = InvalidOption>);
};

const _: () = {
    implements!(Encoding: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + FromStr<Err = InvalidOption>);
};

const _: () = {
    implements!(Format: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Display + FromStr<Err = InvalidOption>);
    fn variants(value: Format) { match value {
        Format::EdgeList => {}
        Format::Csv => {}
        Format::Tsv => {}
        Format::AdjacencyList => {}
        Format::Dimacs => {}
        Format::Pace => {}
        Format::Metis => {}
        Format::MatrixMarket => {}
        Format::Hcp => {}
        Format::Graph6 => {}
        Format::Sparse6 => {}
        Format::Gml => {}
        Format::GraphMl => {}
        Format::Pajek => {}
        Format::Dot => {}
        _ => {}
    } }
    const _: &[Format] = Format::ALL;
    fn name(a: Format) -> &'static str { Format::name(a) }
    fn aliases(a: Format) -> &'static [&'static str] { Format::aliases(a) }
    fn is_stream(a: Format) -> bool { Format::is_stream(a) }
};

const _: () = {
    implements!(GraphLine<'static>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    fn text<'a>(a: &GraphLine<'a>) -> &'a str { GraphLine::text(a) }
    fn number<'a>(a: &GraphLine<'a>) -> u64 { GraphLine::number(a) }
    fn decode<'a>(a: &GraphLine<'a>, b: &mut ParsedGraph) -> Result<(), ReadError> { GraphLine::decode(a, b) }
};

const _: () = {
    implements!(GraphReader: Send);
    fn open(a: impl AsRef<Path>, b: &ReadOptions) -> Result<GraphReader, ReadError> { GraphReader::open(a, b) }
    fn new(a: impl Read + Send + 'static, b: &str, c: &ReadOptions) -> Result<GraphReader, ReadError> { GraphReader::new(a, b, c) }
    fn name(a: &GraphReader) -> &str { GraphReader::name(a) }
    fn format(a: &GraphReader) -> Format { GraphReader::format(a) }
    fn holds_several(a: &GraphReader) -> bool { GraphReader::holds_several(a) }
    fn read_into(a: &mut GraphReader, b: &mut ParsedGraph) -> Result<bool, ReadError> { GraphReader::read_into(a, b) }
    fn read_one(a: GraphReader) -> Result<ParsedGraph, ReadError> { GraphReader::read_one(a) }
    fn read_batch(a: &mut GraphReader, b: &mut LineBatch, c: usize) -> Result<bool, ReadError> { GraphReader::read_batch(a, b, c) }
};

const _: () = {
    implements!(Input: Send + Read);
    fn open(a: impl AsRef<Path>, b: Option<Encoding>) -> Result<Input, ReadError> { Input::open(a, b) }
    fn new(a: impl Read + Send + 'static, b: &str, c: Option<Encoding>) -> Result<Input, ReadError> { Input::new(a, b, c) }
    fn name(a: &Input) -> &str { Input::name(a) }
    fn is_json(a: &mut Input) -> Result<bool, ReadError> { Input::is_json(a) }
    fn read_all(a: Input) -> Result<String, ReadError> { Input::read_all(a) }
};

const _: () = {
    implements!(InvalidOption: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Display + StdError);
};

const _: () = {
    implements!(LineBatch: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
    fn len(a: &LineBatch) -> usize { LineBatch::len(a) }
    fn is_empty(a: &LineBatch) -> bool { LineBatch::is_empty(a) }
    fn line(a: &LineBatch, b: usize) -> GraphLine<'_> { LineBatch::line(a, b) }
    fn lines(a: &LineBatch) -> impl ExactSizeIterator<Item = GraphLine<'_>> { LineBatch::lines(a) }
};

const _: () = {
    implements!(Listed<u32>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
    fn fields(Listed { items: a, lines: b, notices: c, .. }: Listed<u32>) { let _: Vec<u32> = a; let _: Vec<u64> = b; let _: Vec<String> = c; }
};

const _: () = {
    implements!(ParsedGraph: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
    fn fields(ParsedGraph { names: a, edges: b, notices: c, .. }: ParsedGraph) { let _: Names = a; let _: Vec<Edge> = b; let _: Vec<String> = c; }
    fn notice(a: &ParsedGraph, b: &Graph) -> Option<String> { ParsedGraph::notice(a, b) }
};

const _: () = {
    implements!(ReadError: Send + Sync + UnwindSafe + RefUnwindSafe + Debug + Display + StdError);
    fn new(a: &str, b: Option<u64>, c: impl Into<String>) -> ReadError { ReadError::new(a, b, c) }
    fn file(a: &ReadError) -> &str { ReadError::file(a) }
    fn line(a: &ReadError) -> Option<u64> { ReadError::line(a) }
    fn cause(a: &ReadError) -> &str { ReadError::cause(a) }
    fn io_kind(a: &ReadError) -> Option<io::ErrorKind> { ReadError::io_kind(a) }
};

const _: () = {
    implements!(ReadOptions: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
    fn fields(ReadOptions { format: a, columns: b, header: c, delimiter: d, encoding: e, labels: f, .. }: ReadOptions) { let _: Option<Format> = a; let _: Option<Columns> = b; let _: Option<bool> = c; let _: Option<Delimiter> = d; let _: Option<Encoding> = e; let _: bool = f; }
};

const _: () = {
    implements!(OutputFile: Send + Sync + UnwindSafe + RefUnwindSafe + Debug + Write);
    fn create(a: impl AsRef<Path>) -> io::Result<OutputFile> { OutputFile::create(a) }
    fn commit(a: OutputFile) -> io::Result<()> { OutputFile::commit(a) }
};

const _: () = {
    implements!(OutputFormat: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Display);
    fn variants(value: OutputFormat) { match value {
        OutputFormat::Json => {}
        OutputFormat::EdgeList => {}
        OutputFormat::Csv => {}
        OutputFormat::Dot => {}
        OutputFormat::GraphMl => {}
        OutputFormat::Paths => {}
        OutputFormat::Tour => {}
        _ => {}
    } }
    const _: &[OutputFormat] = OutputFormat::ALL;
    fn name(a: OutputFormat) -> &'static str { OutputFormat::name(a) }
    fn extensions(a: OutputFormat) -> &'static [&'static str] { OutputFormat::extensions(a) }
    fn from_extension(a: &str) -> Option<OutputFormat> { OutputFormat::from_extension(a) }
    fn holds(a: OutputFormat, b: Kind) -> bool { OutputFormat::holds(a, b) }
};

const _: () = {
    const _: &str = trifree_io::EDGE_LIST_HEADER;
    fn csv_field(a: &str) -> Cow<'_, str> { trifree_io::csv_field(a) }
    fn edge_list_field(a: &str) -> Cow<'_, str> { trifree_io::edge_list_field(a) }
    fn read_capacities(a: Input, b: &Names) -> Result<Capacities, ReadError> { trifree_io::read_capacities(a, b) }
    fn read_edges(a: Input, b: &Names) -> Result<Listed<Edge>, ReadError> { trifree_io::read_edges(a, b) }
    fn read_edges_adding_names(a: Input, b: &mut Names) -> Result<Listed<Edge>, ReadError> { trifree_io::read_edges_adding_names(a, b) }
    fn read_graph(a: impl AsRef<Path>, b: &ReadOptions) -> Result<ParsedGraph, ReadError> { trifree_io::read_graph(a, b) }
    fn read_triangles(a: Input, b: &Names) -> Result<Listed<Triangle>, ReadError> { trifree_io::read_triangles(a, b) }
    fn write_answer(a: &mut impl Write, b: OutputFormat, c: &Answer<'_>) -> io::Result<()> { trifree_io::write_answer(a, b, c) }
    fn write_decomposition(a: &mut impl Write, b: &Names, c: &Decomposition, d: Stats) -> io::Result<()> { trifree_io::write_decomposition(a, b, c, d) }
};
