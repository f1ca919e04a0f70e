//! `perllint graph`.

use serde_json::json;

use crate::support::Project;

fn project() -> Project {
    Project::new()
        .file("lib/Cart.pm", "package Cart; use strict; use parent 'Base'; use Item; use Carp; 1;")
        .file("lib/Item.pm", "package Item; sub cart { require Cart } 1;")
        .file("lib/Base.pm", "package Base; 1;")
        .file("a \"shop\".pl", "use Cart;")
}

#[test]
fn json_has_nodes_edges_and_cycles() {
    let graph = project().run("graph --format json").exits(0).json();
    assert_eq!(graph["cycles"], json!([["Cart", "Item"]]));
    assert_eq!(graph["nodes"][1], json!({ "name": "Carp", "path": null, "in_cycle": false }));
    let edges: Vec<String> = (graph["edges"].as_array().unwrap().iter())
        .map(|edge| {
            format!("{} {} {} {}", edge["from"], edge["kind"], edge["to"], edge["in_cycle"])
                .replace(['"', '\\'], "")
        })
        .collect();
    let expected = [
        "Cart parent Base false",
        "Cart use Carp false",
        "Cart use Item true",
        "Item require Cart true",
        "a shop.pl use Cart false",
    ];
    assert_eq!(edges, expected);
}

#[test]
fn dot_marks_cycles_and_quotes_names() {
    (project().run("graph").exits(0))
        .prints(r#""Item" -> "Cart" [style=dashed, color=red, label="cycle"];"#)
        .prints(r#""a \"shop\".pl" -> "Cart";"#);
}

#[test]
fn mermaid_without_the_modules_of_others() {
    (project().run("graph --format mermaid --no-external").exits(0))
        .prints("n1[\"Cart\"]:::cycle\n")
        .prints("n3[\"a #34;shop#34;.pl\"]\n")
        .prints("n1 -->|cycle| n2\n");
}
