//! A sample in the shape that the `gdatalog` Python server replies in.

use serde_json::{Value, json};

use super::{Report, Status};
use crate::gdatalog::Draw;
use crate::program::Term;

/// `state`, `models` and `delta_terms`, or only `error`, so that a game built on that server can
/// keep its code.
pub fn server_reply(report: &Report) -> Value {
    let state = match report.status {
        Status::Ok => "SAT",
        Status::Unsatisfiable => "UNSAT",
        _ => return json!({ "error": report.message }),
    };
    let models: Vec<Vec<_>> =
        report.models.iter().map(|model| model.iter().map(atom).collect()).collect();
    let draws: Vec<_> = report.draws.iter().map(draw).collect();
    json!({ "state": state, "models": models, "delta_terms": draws })
}

fn atom(atom: &Term) -> Value {
    let (name, arguments) = parts(atom);
    json!({
        "str": atom,
        "predicate": { "name": name, "arity": arguments.len() },
        "arguments": arguments.iter().map(term).collect::<Vec<_>>(),
    })
}

fn term(term: &Term) -> Value {
    match term {
        Term::Infimum => json!({ "str": term, "type": "SymbolType.Infimum" }),
        Term::Supremum => json!({ "str": term, "type": "SymbolType.Supremum" }),
        Term::Number(number) => {
            json!({ "str": term, "type": "SymbolType.Number", "number": number })
        }
        Term::String(string) => {
            json!({ "str": term, "type": "SymbolType.String", "string": string })
        }
        Term::Function { name, arguments, .. } => {
            let arguments: Vec<_> = arguments.iter().map(self::term).collect();
            let kind = "SymbolType.Function";
            json!({ "str": term, "type": kind, "function": name, "arguments": arguments })
        }
    }
}

fn draw(draw: &Draw) -> String {
    let list = |terms: &[Term]| terms.iter().map(Term::to_string).collect::<Vec<_>>().join(",");
    let ((name, parameters), value) = (parts(&draw.distribution), draw.probability.value());
    let exact = draw.probability.fraction().unwrap_or_else(|| value.to_string());
    format!(
        "@{name}<{}>({}) = {} [{exact} (~{value:?})]",
        list(parameters),
        list(&draw.signature),
        draw.outcome
    )
}

fn parts(term: &Term) -> (&str, &[Term]) {
    match term {
        Term::Function { name, arguments, .. } => (name, arguments),
        _ => ("", &[]),
    }
}
