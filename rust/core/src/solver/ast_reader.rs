//! Copies clingo's syntax tree into plain data.

use super::ast::Ast;
use super::ast_names::{attribute as at, node};
use crate::program::syntax::{
    Aggregate, AggregateKind, Atom, BinaryOp, Element, Expr, ExprKind, Literal, Relation, Sign,
    Signature, Span, Statement, StatementKind, UnaryOp,
};
use crate::program::{File, MAX_NESTING, too_deep};
use crate::{Error, Result};

// In the order of clingo's enumerations.
const UNARY: [UnaryOp; 3] = [UnaryOp::Minus, UnaryOp::Complement, UnaryOp::Absolute];
const BINARY: [BinaryOp; 9] = {
    use BinaryOp::*;
    [Xor, Or, And, Add, Subtract, Multiply, Divide, Modulo, Power]
};
const RELATIONS: [Relation; 6] = {
    use Relation::*;
    [Greater, Less, LessOrEqual, GreaterOrEqual, NotEqual, Equal]
};
const SIGNS: [Sign; 3] = [Sign::Plain, Sign::Not, Sign::NotNot];
const FUNCTIONS: [AggregateKind; 5] = {
    use AggregateKind::*;
    [Count, Sum, SumPositive, Min, Max]
};

pub(super) struct Reader<'a> {
    pub file: &'a File,
}

impl Reader<'_> {
    pub fn statement(&self, ast: &Ast) -> Result<Statement> {
        let term = |attribute| self.expr(&ast.child(attribute)?, 0);
        let terms = |attributes: &[_]| {
            attributes.iter().map(|&attribute| term(attribute)).collect::<Result<Vec<_>>>()
        };
        let atom = || self.expr(&ast.child(at::ATOM)?.child(at::SYMBOL)?, 0);
        let signature = || -> Result<_> {
            Ok(Signature::new(
                &ast.string(at::NAME)?,
                ast.number(at::ARITY)?,
                ast.number(at::POSITIVE)? == 0,
            ))
        };
        let (kind, has_body) = match ast.kind()? {
            node::RULE => (StatementKind::Rule(self.literal(&ast.child(at::HEAD)?)?), true),
            node::DEFINITION => {
                let (name, overrides) = (ast.string(at::NAME)?, ast.number(at::IS_DEFAULT)? == 0);
                (StatementKind::Const { name, value: term(at::VALUE)?, overrides }, false)
            }
            node::SHOW_SIGNATURE => (StatementKind::ShowSignature(signature()?), false),
            node::DEFINED => (StatementKind::Defined(signature()?), false),
            node::PROGRAM => {
                let name = ast.string(at::NAME)?;
                let parameters = ast.each(at::PARAMETERS, |id| id.string(at::NAME))?.join(",");
                let name =
                    if parameters.is_empty() { name } else { format!("{name}({parameters})") };
                (StatementKind::Part(name), false)
            }
            node::SHOW_TERM => (StatementKind::ShowTerm(term(at::TERM)?), true),
            node::MINIMIZE => {
                let tuple = [terms(&[at::WEIGHT, at::PRIORITY])?, self.terms(ast)?].concat();
                (StatementKind::Minimize(tuple), true)
            }
            node::EXTERNAL => {
                (StatementKind::External { atom: atom()?, value: term(at::EXTERNAL_TYPE)? }, true)
            }
            node::EDGE => (StatementKind::Other(terms(&[at::NODE_U, at::NODE_V])?), true),
            node::HEURISTIC => {
                let (weights, modifier) = (terms(&[at::BIAS, at::PRIORITY])?, term(at::MODIFIER)?);
                (StatementKind::Heuristic { atom: atom()?, weights, modifier }, true)
            }
            node::PROJECT_ATOM => (StatementKind::Project(atom()?), true),
            _ => (StatementKind::Other(Vec::new()), false),
        };
        let span = ast.span(self.file)?;
        let literal = |ast: &Ast| {
            let literal = self.literal(ast)?;
            Ok(Literal { span: self.mended(literal.span, span), ..literal })
        };
        let body = if has_body { ast.each(at::BODY, literal)? } else { Vec::new() };
        Ok(Statement { span, kind, body })
    }

    /// clingo 5.6 gives a negated aggregate the span from its own start back to the end of its `not`.
    fn mended(&self, span: Span, statement: Span) -> Span {
        if span.start < span.end {
            return span;
        }
        let before = self.file.tokens(Span { start: statement.start, end: span.end });
        let nots = before.rev().take_while(|token| token.text == "not");
        let mut depth = 0;
        let own =
            self.file.tokens(Span { start: span.start, end: statement.end }).take_while(|token| {
                depth += i32::from(matches!(token.text, "(" | "{"))
                    - i32::from(matches!(token.text, ")" | "}"));
                depth > 0 || !matches!(token.text, "," | ";" | ".")
            });
        Span {
            start: nots.last().map_or(span.start, |token| token.span.start),
            end: own.last().map_or(span.start, |token| token.span.end),
        }
    }

    fn literal(&self, ast: &Ast) -> Result<Literal> {
        let span = ast.span(self.file)?;
        if ast.kind()? != node::LITERAL {
            return Ok(Literal { span, sign: Sign::Plain, atom: self.atom(ast)? });
        }
        let atom = self.atom(&ast.child(at::ATOM)?)?;
        let nots = match atom {
            // clingo 5.6 leaves the `not` of a comparison out of its tree.
            Atom::Comparison(..) => {
                self.file.tokens(span).take_while(|token| token.text == "not").count()
            }
            _ => ast.number(at::SIGN)?,
        };
        Ok(Literal { span, sign: SIGNS[nots], atom })
    }

    fn atom(&self, ast: &Ast) -> Result<Atom> {
        let elements = || ast.each(at::ELEMENTS, |element| self.element(element));
        let bare =
            |elements| Aggregate { kind: AggregateKind::Bare, left: None, elements, right: None };
        let guard = |side| ast.optional(side)?.map(|guard| self.guard(&guard)).transpose();
        let guarded = |kind| -> Result<_> {
            Ok(Aggregate {
                kind,
                left: guard(at::LEFT_GUARD)?,
                elements: elements()?,
                right: guard(at::RIGHT_GUARD)?,
            })
        };
        let aggregate = match ast.kind()? {
            node::SYMBOLIC_ATOM => {
                return Ok(Atom::Symbolic(self.expr(&ast.child(at::SYMBOL)?, 0)?));
            }
            node::BOOLEAN_CONSTANT => return Ok(Atom::Boolean(ast.number(at::VALUE)? != 0)),
            node::COMPARISON => {
                let links = ast.each(at::GUARDS, |guard| self.guard(guard))?;
                return Ok(Atom::Comparison(self.expr(&ast.child(at::TERM)?, 0)?, links));
            }
            node::THEORY_ATOM => {
                return Ok(Atom::Theory(
                    ast.each(at::ELEMENTS, |element| self.condition(element))?.concat(),
                ));
            }
            node::CONDITIONAL_LITERAL => bare(vec![self.element(ast)?]),
            node::DISJUNCTION => bare(elements()?),
            node::AGGREGATE => guarded(AggregateKind::Braces)?,
            node::BODY_AGGREGATE | node::HEAD_AGGREGATE => {
                guarded(FUNCTIONS[ast.number(at::FUNCTION)?])?
            }
            other => return Err(unexpected(other)),
        };
        Ok(Atom::Aggregate(Box::new(aggregate)))
    }

    fn element(&self, ast: &Ast) -> Result<Element> {
        Ok(match ast.kind()? {
            node::BODY_AGGREGATE_ELEMENT => {
                Element { terms: self.terms(ast)?, literal: None, condition: self.condition(ast)? }
            }
            node::HEAD_AGGREGATE_ELEMENT => {
                Element { terms: self.terms(ast)?, ..self.element(&ast.child(at::CONDITION)?)? }
            }
            _ => {
                let literal = Some(self.literal(&ast.child(at::LITERAL)?)?);
                Element { terms: Vec::new(), literal, condition: self.condition(ast)? }
            }
        })
    }

    fn condition(&self, ast: &Ast) -> Result<Vec<Literal>> {
        ast.each(at::CONDITION, |literal| self.literal(literal))
    }

    fn terms(&self, ast: &Ast) -> Result<Vec<Expr>> {
        ast.each(at::TERMS, |term| self.expr(term, 0))
    }

    fn guard(&self, ast: &Ast) -> Result<(Relation, Expr)> {
        Ok((RELATIONS[ast.number(at::COMPARISON)?], self.expr(&ast.child(at::TERM)?, 0)?))
    }

    fn expr(&self, ast: &Ast, depth: usize) -> Result<Expr> {
        let span = ast.span(self.file)?;
        if depth > MAX_NESTING {
            return Err(Error::Limit(too_deep()).at(self.file.place(span.start)));
        }
        let operand = |attribute| self.expr(&ast.child(attribute)?, depth + 1).map(Box::new);
        let items = || ast.each(at::ARGUMENTS, |item| self.expr(item, depth + 1));
        let kind = match ast.kind()? {
            node::VARIABLE => ExprKind::Variable(ast.string(at::NAME)?),
            node::SYMBOLIC_TERM => ExprKind::Value(ast.term(at::SYMBOL)?),
            node::UNARY_OPERATION => {
                ExprKind::Unary(UNARY[ast.number(at::OPERATOR_TYPE)?], operand(at::ARGUMENT)?)
            }
            node::BINARY_OPERATION => ExprKind::Binary(
                BINARY[ast.number(at::OPERATOR_TYPE)?],
                operand(at::LEFT)?,
                operand(at::RIGHT)?,
            ),
            node::INTERVAL => ExprKind::Interval(operand(at::LEFT)?, operand(at::RIGHT)?),
            node::FUNCTION if ast.number(at::EXTERNAL)? != 0 => {
                ExprKind::Call(ast.string(at::NAME)?, items()?)
            }
            node::FUNCTION => ExprKind::Function(ast.string(at::NAME)?, items()?),
            node::POOL => ExprKind::Pool(items()?),
            other => return Err(unexpected(other)),
        };
        Ok(Expr { span, kind })
    }
}

fn unexpected(kind: clingo_sys::clingo_ast_type_e) -> Error {
    Error::Internal(format!("unexpected syntax node {kind}"))
}
