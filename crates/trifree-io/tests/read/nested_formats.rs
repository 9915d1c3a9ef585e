//! GML, GraphML and DOT.

use crate::support::*;

#[test]
fn gml_skips_what_it_does_not_know() {
    assert_reads(&[
        (
            "# x\nVersion 1 graph[edge[source A target 2]node[id A g[id 9]]node[id 2 label \"]\n[\"]]",
            "A~2",
            "",
        ),
        (
            "graph [ directed 1 node [ id \"a&amp;b\" ] node [ id 2 ] edge [ source \"a&amp;b\" target 2 ] ]",
            "a&b~2",
            "direction",
        ),
        (
            "graph [ node [ id 1 label \"a \\\"b\\\"\" ]\nnode [ id 2 label \"C:\\\" ]\nedge [ source 1 target 2 ] ]",
            "1~2",
            "",
        ),
        ("graph [ ] graph [ node [ ] ]", "", "first of 2 graphs"),
    ]);
    assert_refuses(
        "input",
        &[
            ("graph [\nnode [ id 1 ]\n", 2, "truncated"),
            ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", 3, "`2`, which is no node's id"),
            ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", 3, "second node"),
            ("graph [\nedge [ source 1 ] ]", 2, "lacks"),
            ("graph [\nlabel \"x\n]\n", 2, "never closed"),
        ],
    );
}

#[test]
fn labels_replace_ids_on_request() {
    let labels = options(|options| options.labels = true);
    let gml = "graph [ node [ id 1 label \"Ann B\" ] node [ id 2 ] edge [ source 1 target 2 ] ]";
    for text in [gml, "*Vertices 2\n1 \"Ann B\" 0.5\n*Edges\n1 2\n"] {
        assert_eq!(edges(&read(text).unwrap()), "1~2");
        assert_eq!(edges(&read_with(text, "input", &labels).unwrap()), "Ann B~2");
    }
    let error = read_with("*Vertices 2\n1 x\n2 x\n*Edges\n", "input", &labels).unwrap_err();
    assert!(error.to_string().starts_with("input, line 3: two vertices are called `x`"));
}

#[test]
fn graphml_flattens_nested_graphs() {
    assert_reads(&[
        (
            "<g:graphml xmlns:g='x'><g:graph><g:node id='a&amp;&#233;'><g:graph><g:node id='b'/></g:graph></g:node>\
             <g:edge source='a&amp;é' target='b'><g:data><g:node id='c'/><![CDATA[<edge>]]></g:data></g:edge></g:graph></g:graphml>",
            "a&é~b",
            "",
        ),
        ("<graphml><graph><edge source='a' target='b'/></graph></graphml>", "a~b", "added 2 vertices"),
        (
            "<!-- x --><graphml><graph><hyperedge/></graph><graph/></graphml>",
            "",
            "1 hyperedge; read only the first of 2",
        ),
    ]);
    assert_refuses(
        "input",
        &[
            ("<graphml>\n<graph>\n<node id='a'/>\n", 3, "truncated"),
            ("<graphml>\n<graph>\n<node id='a", 3, "truncated"),
            ("<graphml>\n<graph>\n</graphml>", 3, "malformed"),
            ("<graphml><graph>\n<edge source='a'/></graph></graphml>", 2, "no target"),
            ("<?xml version='1.0'?>\n<gxl/>", 2, "`gxl`"),
        ],
    );
}

#[test]
fn xml_entities_are_never_expanded() {
    let start =
        "<!DOCTYPE g [<!ENTITY a 'xx'><!ENTITY b '&a;&a;'><!ENTITY c SYSTEM 'other.xml'>]>\n<graphml><graph>";
    assert_reads(&[(&format!("{start}<desc>&b;&c;</desc></graph></graphml>"), "", "no vertices")]);
    assert_refuses("input", &[(&format!("{start}<node id='&b;'/></graph></graphml>"), 2, "never expanded")]);
}

#[test]
fn dot_has_its_whole_grammar() {
    assert_reads(&[
        ("/* x */ strict Graph \"g\" { a--b--c // y\n# z\n}", "a~b b~c", ""),
        ("graph{a--b}", "a~b", ""),
        (
            "graph { rankdir=LR; node [shape=box][x=\"]\"]; a:p:n -- -1.5:s [label=<<b>--</b>>] }",
            "a~-1.5",
            "",
        ),
        ("graph { \"a\" + \"b\" -- \"c\\\"\\\nd\" -- \"node\" -- <e> }", "ab~c\"d c\"d~node node~e", ""),
        ("graph { a -- { b { c } } -- d }", "a~b a~c b~d c~d", ""),
        ("graph { { a -- b } -- c; d, e -- f }", "a~b a~c b~c d~f e~f", ""),
        ("graph { subgraph s { a } x; subgraph s { b } -- c }", "a~c b~c", ""),
        (
            "digraph { a -> b -> c [weight=2] }",
            "a~b b~c",
            "directions of 2 edges; ignored the weights of 2 edges",
        ),
        ("graph { a -- b } graph { c -- d }", "a~b", "only the first"),
    ]);
    assert_eq!(read("graph { k=v; a; b [c=d] }").unwrap().names.len(), 2);
    assert_refuses(
        "input",
        &[
            ("graph {\na -- b\n", 2, "truncated"),
            ("graph {\na -- ;\n}", 2, "other end"),
            ("graph {\n\"a -- b\n}", 2, "never closed"),
            ("graph {\na [x=y\n}", 3, "`]`"),
        ],
    );
}

#[test]
fn every_nested_format_has_labels() {
    for text in [
        "graph [ node [ id 01 name \"Zo&euml;\" ] node [ id 2 label \"C:\\\" ] edge [ source 1.0 target +2 ] ]",
        "graph { 1 [label=\"Zoë\"]; 1 -- 2; 2 [name=\"C:\\\\\"] }",
        "<graphml><key id='k' attr.name='name'/><graph><node id='1'><data key='k'>Zo&#235;</data></node>\
         <node id='2'><data key='g'><y:Shape><y:NodeLabel>C:\\</y:NodeLabel></y:Shape></data></node>\
         <edge source='1' target='2'/></graph></graphml>",
        "<gexf><graph><nodes><node id='1' label='Zoë'/><node id='2' label='C:\\'/></nodes>\
         <edges><edge source='1' target='2'/></edges></graph></gexf>",
        r#"{"nodes": [{"id": 1, "label": "Zo\u00eb"}, {"id": 2, "name": "C:\\"}], "edges": [[1, 2]]}"#,
    ] {
        assert_eq!(edges_with(text, |options| options.labels = true), "Zoë~C:\\", "{text}");
    }
}

#[test]
fn json_lists_edges_in_several_ways() {
    assert_reads(&[
        (r#"{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]}"#, "y~x", ""),
        (r#"{"elements": {"edges": [{"data": {"source": "x", "target": "y"}}]}}"#, "x~y", ""),
        ("{\"from\": 1, \"to\": 2.0}\n{\"to\": 3, \"from\": 2}\n", "1~2 2~3", ""),
        (
            r#"{"directed": true, "nodes": [{"id": [0, 1]}], "edges": [{"source": [0,1], "target": "x"}]}"#,
            "[0,1]~x",
            "added 1 vertex",
        ),
    ]);
    assert_refuses(
        "input",
        &[
            ("[{\"source\": 1, \"target\": 2},\n{\"source\": 1, \"target\": null}]", 2, "`null` is no name"),
            ("[{\"source\": 1,\n\"target\": 2}", 2, "truncated"),
            (r#"[{"who": 1, "whom": 2}]"#, 1, "--columns"),
            (
                r#"{"nodes": [{"id": "x"}, {"id": "y"}], "links": [{"source": 0, "target": 1}]}"#,
                1,
                "positions",
            ),
            (r#"{"nodes": [{"id": 1}, {"id": "1"}], "links": []}"#, 1, "second node"),
        ],
    );
}
