//! Finds names in rules that can never match: misspelt values, and variables in lowercase.

use hashbrown::{HashMap, HashSet};

use super::diagnostic::Diagnostic;
use super::file::File;
use super::inputs::Inputs;
use super::outline::Outline;
use super::sorts::{Argument, Occurrence, Sort, Sorts, Stands};
use super::syntax::{Expr, ExprKind, Statement, StatementKind};
use super::term::Term;
use super::walk::Role;
use crate::words::did_you_mean;

/// A sort of thing whose values are all known, such as the flags of some rooms.
pub(crate) struct Domain {
    /// The predicates that have it as an argument: name, arity, and which one.
    pub arguments: Vec<(&'static str, usize, usize)>,
    /// `None` for cells and numbers, which are no names.
    pub names: Option<Vec<Term>>,
    /// What is said of a value that it lacks, with `{}` for that.
    pub lack: &'static str,
}

pub(crate) struct Slip {
    pub warning: Diagnostic,
    /// The first line of its statement.
    pub line: usize,
}

/// What a sort can hold.
#[derive(Default)]
struct Contents<'a> {
    /// The names in heads, each with a statement that has it there.
    given: Vec<(&'a Term, usize)>,
    /// Whether values may come from elsewhere.
    is_open: bool,
    domain: Option<&'a Domain>,
}

impl Domain {
    fn has(&self, (signature, index): &Argument) -> bool {
        self.arguments.contains(&(signature.name.as_str(), signature.arity, *index))
    }
}

struct Checker<'a> {
    statements: Vec<(&'a File, &'a Statement)>,
    domains: &'a [Domain],
    constants: HashSet<&'a str>,
    contents: HashMap<Sort, Contents<'a>>,
    /// How often each name and each variable occurs.
    counts: HashMap<String, usize>,
}

/// The likely slips in the parsed files that are not the library's.
pub(crate) fn slips(inputs: &Inputs, outline: &Outline, domains: &[Domain]) -> Vec<Slip> {
    let statements: Vec<_> = inputs.program.statements().collect();
    if statements.iter().all(|(_, statement)| statement.body.is_empty()) {
        return Vec::new();
    }
    let sorts = Sorts::new(statements.iter().map(|(_, statement)| *statement));
    let defined = statements.iter().filter_map(|(_, statement)| match &statement.kind {
        StatementKind::Const { name, .. } => Some(name.as_str()),
        _ => None,
    });
    let constants = defined.chain(inputs.constants.keys().map(String::as_str)).collect();
    let mut checker = Checker {
        statements,
        domains,
        constants,
        contents: HashMap::new(),
        counts: HashMap::new(),
    };
    let supplied: HashSet<_> =
        inputs.facts.iter().filter_map(|fact| Some(fact.as_function()?.0)).collect();
    let mut arguments: Vec<_> = sorts.arguments().collect();
    arguments.sort();
    for (argument @ (signature, _), sort) in arguments {
        let (contents, domain) = (
            checker.contents.entry(sort).or_default(),
            domains.iter().find(|domain| domain.has(argument)),
        );
        contents.domain = contents.domain.or(domain);
        contents.is_open |= domain.is_none()
            && (!outline.is_closed(signature)
                || supplied.contains(signature.name.as_str())
                || inputs.provided.contains(&signature.name));
    }
    sorts.occurrences.iter().for_each(|occurrence| checker.note(occurrence));
    let slip = |occurrence: &Occurrence| {
        let (file, statement) = checker.statements[occurrence.statement];
        let (term, message) = checker.check(occurrence)?;
        let (place, line) = (file.place(term.span.start), file.place(statement.span.start).line);
        (!place.is_in_library()).then(|| Slip { warning: place.says(message), line })
    };
    sorts.occurrences.iter().filter_map(slip).collect()
}

impl<'a> Checker<'a> {
    /// The name that `term` is, unless that is a constant's.
    fn name<'t>(&self, term: &'t Expr) -> Option<&'t Term> {
        let ExprKind::Value(value) = &term.kind else { return None };
        match value {
            Term::Function { name, .. }
                if !name.is_empty() && !self.constants.contains(name.as_str()) =>
            {
                Some(value)
            }
            Term::String(_) => Some(value),
            _ => None,
        }
    }

    fn note(&mut self, &Occurrence { statement, term, ref stands, sort }: &Occurrence<'a>) {
        let name = self.name(term);
        let contents = self.contents.entry(sort).or_default();
        let spelling = match &term.kind {
            ExprKind::Variable(variable) => Some(variable.clone()),
            _ => name.map(Term::to_string),
        };
        spelling.into_iter().for_each(|spelling| *self.counts.entry(spelling).or_default() += 1);
        match (&term.kind, name) {
            (_, Some(name)) if matches!(stands, Stands::In(_, Role::Defines)) => {
                contents.given.push((name, statement))
            }
            // An equation can give a variable its value.
            (_, Some(name)) if *stands == Stands::Alone && contents.domain.is_none() => {
                contents.given.push((name, usize::MAX))
            }
            (ExprKind::Call(..), _) | (ExprKind::Value(Term::Function { .. }), None) => {
                contents.is_open = true
            }
            _ => contents.is_open |= *stands == Stands::Inside && contents.domain.is_none(),
        }
    }

    /// What is wrong with a term, and the part of it that is.
    fn check<'t>(&self, occurrence: &Occurrence<'t>) -> Option<(&'t Expr, String)> {
        let Occurrence { term, stands, .. } = occurrence;
        let direct = match stands {
            Stands::In(argument, role) => self
                .domains
                .iter()
                .find(|domain| domain.has(argument))
                .map(|domain| (domain, *role)),
            _ => None,
        };
        match direct {
            Some((Domain { names: None, lack, .. }, Role::Uses)) => {
                let mut parts = Vec::new();
                term.visit_all(&mut |part| parts.extend(self.name(part).map(|name| (part, name))));
                let (part, name) = parts.into_iter().next()?;
                Some((
                    part,
                    format!("{}{}", lack.replace("{}", &name.to_string()), as_variable(name)),
                ))
            }
            Some((Domain { names: Some(names), lack, .. }, Role::Uses)) => {
                Some((term, self.check_against(occurrence, names, lack)?))
            }
            Some(_) => None,
            None => Some((term, self.check_by_sort(occurrence, self.name(term)?)?)),
        }
    }

    fn check_against(
        &self,
        &Occurrence { statement, term, .. }: &Occurrence,
        names: &[Term],
        lack: &str,
    ) -> Option<String> {
        let text = self.statements[statement].0.code.get(term.span.range())?;
        if names.contains(&Term::String(text.to_owned()))
            && !matches!(term.kind, ExprKind::Value(_))
        {
            let is =
                if matches!(term.kind, ExprKind::Variable(_)) { "a variable" } else { "no name" };
            return Some(format!(
                "`{text}` is {is} here; for that name write `\"{text}\"`, in quotes"
            ));
        }
        let number = if let ExprKind::Value(number @ Term::Number(_)) = &term.kind {
            Some(number)
        } else {
            None
        };
        let name = self.name(term).or(number).filter(|name| !names.contains(name))?;
        let hint = match likely(name, names) {
            hint if hint.is_empty() && self.looks_like_variable(name, statement) => {
                as_variable(name)
            }
            hint => hint,
        };
        Some(lack.replace("{}", &name.to_string()) + &hint)
    }

    /// Rules often name values that nothing gives for now, so this needs a likely word.
    fn check_by_sort(&self, occurrence: &Occurrence, name: &Term) -> Option<String> {
        let Contents { given, is_open, domain } = self.contents.get(&occurrence.sort)?;
        let known = domain.and_then(|domain| domain.names.as_deref()).unwrap_or_default();
        let is_single = self.counts.get(&name.to_string()) == Some(&1);
        if known.contains(name) {
            return None;
        }
        let lack = || {
            domain
                .map_or("nothing gives `{}` here", |domain| domain.lack)
                .replace("{}", &name.to_string())
        };
        if matches!(occurrence.stands, Stands::In(_, Role::Defines)) {
            return Some(likely(name, known))
                .filter(|hint| is_single && !hint.is_empty())
                .map(|hint| lack() + &hint);
        }
        let others = || {
            given
                .iter()
                .filter(|(_, statement)| *statement != occurrence.statement)
                .map(|(other, _)| *other)
        };
        if *is_open || others().any(|other| other == name) {
            return None;
        }
        let has_names = others().next().is_some() || !known.is_empty();
        let hint = match likely(name, others().chain(known)) {
            hint if is_single && !hint.is_empty() => hint,
            _ if self.looks_like_variable(name, occurrence.statement)
                && (!has_names || name.label().len() == 1) =>
            {
                as_variable(name)
            }
            _ if domain.is_some() && !matches!(occurrence.stands, Stands::In(..)) => String::new(),
            _ => return None,
        };
        Some(lack() + &hint)
    }

    /// Whether a statement has `name` twice, or the program has it with a capital.
    fn looks_like_variable(&self, name: &Term, statement: usize) -> bool {
        let mut count = 0;
        self.statements[statement]
            .1
            .visit_all(&mut |term| count += usize::from(self.name(term) == Some(name)));
        name.as_function().is_some() && (count > 1 || self.counts.contains_key(&capitalised(name)))
    }
}

/// "; did you mean ...?" for the nearest of `names`, in whatever case, and with or without quotes.
pub(crate) fn likely<'t>(name: &Term, names: impl IntoIterator<Item = &'t Term>) -> String {
    let plain = |name: &Term| name.label().to_lowercase().replace([' ', '-'], "_");
    let names: Vec<_> = names.into_iter().collect();
    match names.iter().find(|other| plain(other) == plain(name)) {
        Some(same) => format!("; did you mean `{same}`?"),
        None => did_you_mean(&name.to_string(), names.iter().map(ToString::to_string)),
    }
}

fn capitalised(name: &Term) -> String {
    let mut text = name.label();
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text
}

fn as_variable(name: &Term) -> String {
    let hint = || {
        format!("; a variable starts with a capital letter: did you mean `{}`?", capitalised(name))
    };
    name.as_function().map(|_| hint()).unwrap_or_default()
}
