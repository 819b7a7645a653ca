//! A parsed rule file as plain data. clingo's parser makes it; see `solver::parse`.

use std::fmt;
use std::ops::Range;

use super::term::Term;

/// Byte offsets into a file's text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A predicate. The name of a classically negated one starts with `-`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Signature {
    pub name: String,
    pub arity: usize,
}

impl Signature {
    pub fn new(name: &str, arity: usize, negative: bool) -> Self {
        Self { name: if negative { format!("-{name}") } else { name.to_owned() }, arity }
    }

    pub fn is_of(&self, atom: &Term) -> bool {
        atom.arguments_of(&self.name).is_some_and(|arguments| arguments.len() == self.arity)
    }

    pub fn of(atom: &Term) -> Option<Self> {
        match atom {
            Term::Function { name, arguments, negative } => {
                Some(Self::new(name, arguments.len(), *negative))
            }
            _ => None,
        }
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.name, self.arity)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Debug, Clone)]
pub(crate) enum ExprKind {
    Variable(String),
    Value(Term),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Interval(Box<Expr>, Box<Expr>),
    Function(String, Vec<Expr>),
    /// `@name(...)`.
    Call(String, Vec<Expr>),
    Pool(Vec<Expr>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum UnaryOp {
    Minus,
    Complement,
    Absolute,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum BinaryOp {
    Xor,
    Or,
    And,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Greater,
    Less,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    Plain,
    Not,
    NotNot,
}

#[derive(Debug, Clone)]
pub(crate) struct Literal {
    pub span: Span,
    pub sign: Sign,
    pub atom: Atom,
}

#[derive(Debug, Clone)]
pub(crate) enum Atom {
    Symbolic(Expr),
    /// `a < b <= c` is `a` and two links.
    Comparison(Expr, Vec<(Relation, Expr)>),
    Boolean(bool),
    Aggregate(Box<Aggregate>),
    /// A theory atom, with only the conditions of its elements.
    Theory(Vec<Literal>),
}

/// Anything made of elements with conditions.
#[derive(Debug, Clone)]
pub(crate) struct Aggregate {
    pub kind: AggregateKind,
    /// `term relation aggregate`.
    pub left: Option<(Relation, Expr)>,
    pub elements: Vec<Element>,
    /// `aggregate relation term`.
    pub right: Option<(Relation, Expr)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum AggregateKind {
    Count,
    Sum,
    SumPositive,
    Min,
    Max,
    /// `{ a; b }`.
    Braces,
    /// `a; b` in a head, or `a : b` in a body.
    Bare,
}

/// `terms : literal : condition`, where each kind of aggregate leaves some parts out.
#[derive(Debug, Clone)]
pub(crate) struct Element {
    pub terms: Vec<Expr>,
    pub literal: Option<Literal>,
    pub condition: Vec<Literal>,
}

#[derive(Debug, Clone)]
pub(crate) struct Statement {
    pub span: Span,
    pub kind: StatementKind,
    pub body: Vec<Literal>,
}

#[derive(Debug, Clone)]
pub(crate) enum StatementKind {
    Rule(Literal),
    Const {
        name: String,
        value: Expr,
        overrides: bool,
    },
    /// `#show p/1.`, or `#show.` with an empty name.
    ShowSignature(Signature),
    ShowTerm(Expr),
    /// One element of `#minimize` or `#maximize`, or a weak constraint.
    Minimize(Vec<Expr>),
    External {
        atom: Expr,
        value: Expr,
    },
    /// `#program name.`
    /// With its parameters, as in `step(t)`.
    Part(String),
    Defined(Signature),
    Heuristic {
        atom: Expr,
        /// The bias and the priority.
        weights: Vec<Expr>,
        modifier: Expr,
    },
    /// `#project` with an atom.
    Project(Expr),
    /// `#edge`, `#theory` or `#project p/1`, with the terms in it.
    Other(Vec<Expr>),
}
