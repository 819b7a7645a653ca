//! Lowers statements with no pools to rules of simple goals.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::Outside;
use super::goal::{Aggregate, Call, Choice, Goal, Predicate};
use super::operand::{Operand, Scope, Site, Slot};
use super::relation::Relation as Rows;
use super::value::Value;
use crate::program::syntax::{
    self, AggregateKind, Atom, Expr, ExprKind, Literal, Relation, Sign, Signature, Span, UnaryOp,
};
use crate::program::walk::Role;
use crate::program::{Diagnostic, File, Program, Term};

/// How many constants may be defined by way of each other. A cycle ends here too.
const CONSTANT_DEPTH: usize = 64;

/// The predicates of constraints and of shown terms. No rule can spell their names.
pub(super) const VIOLATED: Predicate = 0;
pub(super) const SHOWN: Predicate = 1;

/// What all rules of a program share.
#[derive(Default)]
pub(super) struct Tables {
    pub scope: Scope,
    pub definitions: HashMap<String, Expr>,
    constants: HashMap<String, Operand>,
    pub signatures: Vec<Signature>,
    pub predicates: HashMap<Signature, Predicate>,
    pub relations: Vec<Rows>,
    pub sites: Vec<(Arc<File>, Span)>,
}

impl Tables {
    /// Starts with the predicates [`VIOLATED`] and [`SHOWN`].
    pub fn new(program: &Program, constants: &BTreeMap<String, Term>) -> Result<Self, Diagnostic> {
        let mut tables = Self { definitions: program.definitions(constants)?, ..Self::default() };
        tables.predicate(Signature::new("#violated", 0, false));
        tables.predicate(Signature::new("#shown", 1, false));
        Ok(tables)
    }

    pub fn site(&mut self, file: &Arc<File>, span: Span) -> Site {
        self.sites.push((file.clone(), span));
        self.sites.len() - 1
    }

    pub fn predicate(&mut self, signature: Signature) -> Predicate {
        *self.predicates.entry(signature).or_insert_with_key(|signature| {
            self.signatures.push(signature.clone());
            self.relations.push(Rows::new(signature.arity));
            self.signatures.len() - 1
        })
    }
}

/// Lowers the parts of one rule.
pub(super) struct Lowering<'a> {
    tables: &'a mut Tables,
    file: &'a Arc<File>,
    /// The variables that occur outside of elements come first.
    variables: HashMap<String, Slot>,
    globals: usize,
    pub slots: usize,
    /// The goals of the rule, or of the element that is being lowered.
    pub goals: Vec<Goal>,
    /// Whether `_` means "any" here.
    under_not: bool,
    constant_depth: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(
        tables: &'a mut Tables,
        file: &'a Arc<File>,
        head: &[Expr],
        body: &[Literal],
    ) -> Self {
        let mut variables = HashMap::new();
        let mut note = |outer: &Expr| {
            for name in outer.variables() {
                let next = variables.len();
                variables.entry(name.to_owned()).or_insert(next);
            }
        };
        head.iter().for_each(&mut note);
        for literal in body {
            match &literal.atom {
                Atom::Aggregate(aggregate) => {
                    aggregate.left.iter().chain(&aggregate.right).for_each(|(_, bound)| note(bound))
                }
                _ => literal.visit(Role::Uses, &mut |_, expr| note(expr)),
            }
        }
        let globals = variables.len();
        Self {
            tables,
            file,
            variables,
            globals,
            slots: globals,
            goals: Vec::new(),
            under_not: false,
            constant_depth: 0,
        }
    }

    fn site(&mut self, span: Span) -> Site {
        self.tables.site(self.file, span)
    }

    fn fresh(&mut self) -> Slot {
        self.slots += 1;
        self.slots - 1
    }

    pub fn atom(&mut self, atom: &Expr) -> Result<(Predicate, Vec<Operand>), Outside> {
        let mut inner = atom;
        while let ExprKind::Unary(UnaryOp::Minus, negated) = &inner.kind {
            inner = negated;
        }
        match (&inner.kind, atom.signatures().pop()) {
            (ExprKind::Function(_, arguments), Some(signature)) => {
                Ok((self.tables.predicate(signature), self.operands(arguments)?))
            }
            _ => Err("has an atom of an unusual form"),
        }
    }

    pub fn operands(&mut self, exprs: &[Expr]) -> Result<Vec<Operand>, Outside> {
        exprs.iter().map(|expr| self.operand(expr)).collect()
    }

    /// Intervals and calls become variables with a goal each, and what is constant is worked out.
    pub fn operand(&mut self, expr: &Expr) -> Result<Operand, Outside> {
        let operand = match &expr.kind {
            ExprKind::Variable(name) if name == "_" => {
                return Ok(if self.under_not { Operand::Any } else { Operand::Slot(self.fresh()) });
            }
            ExprKind::Variable(name) => {
                let slot = self.variables.get(name).copied().unwrap_or_else(|| self.fresh());
                self.variables.insert(name.clone(), slot);
                return Ok(Operand::Slot(slot));
            }
            ExprKind::Value(term) => return self.value(term),
            ExprKind::Function(name, items) => {
                Operand::Function(self.tables.scope.store.name(name), self.operands(items)?)
            }
            ExprKind::Unary(operator, inner) => {
                Operand::Unary(*operator, Box::new(self.strict(inner)?), self.site(expr.span))
            }
            ExprKind::Binary(operator, left, right) => Operand::Binary(
                *operator,
                Box::new([self.strict(left)?, self.strict(right)?]),
                self.site(expr.span),
            ),
            ExprKind::Interval(low, high) => {
                let (slot, ends) = (self.fresh(), [self.strict(low)?, self.strict(high)?]);
                self.goals.push(Goal::Range(slot, ends));
                return Ok(Operand::Slot(slot));
            }
            ExprKind::Call(name, items) => {
                let arguments =
                    items.iter().map(|item| self.strict(item)).collect::<Result<_, _>>()?;
                let (slot, site) = (self.fresh(), self.site(expr.span));
                self.goals.push(Goal::Call(slot, Call { name: name.clone(), arguments, site }));
                return Ok(Operand::Slot(slot));
            }
            ExprKind::Pool(_) => return Err("has a pool in a constant"),
        };
        let folded = operand
            .all_slots(&mut |_| false)
            .then(|| self.tables.scope.evaluate(&operand))
            .flatten();
        Ok(folded.map_or(operand, Operand::Value))
    }

    /// An operand in which `_` is a variable like any other.
    fn strict(&mut self, expr: &Expr) -> Result<Operand, Outside> {
        let under_not = std::mem::take(&mut self.under_not);
        let operand = self.operand(expr);
        self.under_not = under_not;
        operand
    }

    /// A term with the constants in it replaced.
    fn value(&mut self, term: &Term) -> Result<Operand, Outside> {
        let Term::Function { name, arguments, negative } = term else {
            return Ok(Operand::Value(self.tables.scope.store.value(term)));
        };
        let positive =
            match self.tables.definitions.get(name).filter(|_| arguments.is_empty()).cloned() {
                Some(definition) => self.constant(name, &definition)?,
                None => Operand::Function(
                    self.tables.scope.store.name(name),
                    arguments.iter().map(|item| self.value(item)).collect::<Result<_, _>>()?,
                ),
            };
        let operand = if *negative {
            Operand::Unary(UnaryOp::Minus, Box::new(positive), self.site(Span::default()))
        } else {
            positive
        };
        self.tables
            .scope
            .evaluate(&operand)
            .map(Operand::Value)
            .ok_or("uses a constant that has no value")
    }

    fn constant(&mut self, name: &str, definition: &Expr) -> Result<Operand, Outside> {
        if !self.tables.constants.contains_key(name) {
            self.constant_depth += 1;
            if self.constant_depth > CONSTANT_DEPTH {
                return Err("uses a constant that is defined by itself");
            }
            let value =
                Some(self.strict(definition)?).filter(|value| matches!(value, Operand::Value(_)));
            self.constant_depth -= 1;
            self.tables
                .constants
                .insert(name.to_owned(), value.ok_or("uses a constant that is not a plain value")?);
        }
        Ok(self.tables.constants[name].clone())
    }

    pub fn literal(&mut self, literal: &Literal) -> Result<(), Outside> {
        let holds = literal.sign != Sign::Not;
        let goal = match &literal.atom {
            Atom::Symbolic(atom) if literal.sign == Sign::Plain => {
                let (predicate, arguments) = self.atom(atom)?;
                Goal::Atom(
                    predicate,
                    arguments.into_iter().map(|argument| self.matchable(argument)).collect(),
                )
            }
            Atom::Symbolic(atom) => {
                self.under_not = !matches!(atom.kind, ExprKind::Unary(..));
                let lowered = self.atom(atom);
                self.under_not = false;
                let (predicate, arguments) = lowered?;
                Goal::Exists(
                    predicate,
                    arguments.into_iter().map(|argument| self.matchable(argument)).collect(),
                    holds,
                )
            }
            Atom::Boolean(truth) => {
                let zero = || Operand::Value(Value::Number(0));
                Goal::Compare(
                    zero(),
                    if *truth == holds { Relation::Equal } else { Relation::NotEqual },
                    zero(),
                )
            }
            Atom::Comparison(first, links) => return self.comparison(first, links, holds),
            Atom::Aggregate(aggregate) => self.aggregate(aggregate, literal.sign)?,
            Atom::Theory(_) => return Err("has a theory atom"),
        };
        self.goals.push(goal);
        Ok(())
    }

    /// Moves arithmetic out into goals of its own, which can run before or after the match.
    fn matchable(&mut self, operand: Operand) -> Operand {
        match operand {
            Operand::Function(name, items) => Operand::Function(
                name,
                items.into_iter().map(|item| self.matchable(item)).collect(),
            ),
            Operand::Unary(..) | Operand::Binary(..) => {
                let slot = self.fresh();
                self.goals.push(Goal::Compare(Operand::Slot(slot), Relation::Equal, operand));
                Operand::Slot(slot)
            }
            plain => plain,
        }
    }

    fn comparison(
        &mut self,
        first: &Expr,
        links: &[(Relation, Expr)],
        holds: bool,
    ) -> Result<(), Outside> {
        if !holds && links.len() > 1 {
            return Err("negates a chain of comparisons");
        }
        let mut left = self.operand(first)?;
        for (relation, term) in links {
            let right = self.operand(term)?;
            self.goals.push(Goal::Compare(
                left,
                if holds { *relation } else { relation.negated() },
                right.clone(),
            ));
            left = right;
        }
        Ok(())
    }

    /// Each as `aggregate relation bound`.
    fn guards(
        &mut self,
        aggregate: &syntax::Aggregate,
    ) -> Result<Vec<(Relation, Operand)>, Outside> {
        let left = aggregate.left.iter().map(|(relation, bound)| (relation.mirrored(), bound));
        let guards = left.chain(aggregate.right.iter().map(|(relation, bound)| (*relation, bound)));
        guards.map(|(relation, bound)| Ok((relation, self.operand(bound)?))).collect()
    }

    fn aggregate(&mut self, aggregate: &syntax::Aggregate, sign: Sign) -> Result<Goal, Outside> {
        let mut guards = self.guards(aggregate)?;
        if aggregate.kind == AggregateKind::Bare {
            guards.push((Relation::Equal, Operand::Value(Value::Number(0))));
        }
        let (outer, mut elements, mut shared) =
            (std::mem::take(&mut self.goals), Vec::new(), Vec::new());
        for element in &aggregate.elements {
            let tuple = match (&element.literal, aggregate.kind) {
                (Some(literal), AggregateKind::Bare) => self.counterexample(literal)?,
                (Some(literal), _) => self.counted(literal, elements.len())?,
                (None, _) => self.operands(&element.terms)?,
            };
            let of_tuple = self.goals.len();
            element.condition.iter().try_for_each(|literal| self.literal(literal))?;
            // So that the tuple draws only once the condition's draws have come out right.
            self.goals.rotate_left(of_tuple);
            elements.push((tuple, std::mem::take(&mut self.goals)));
            let mut note = |_, expr: &Expr| {
                shared.extend(
                    expr.variables()
                        .iter()
                        .filter_map(|name| self.variables.get(*name))
                        .filter(|&&slot| slot < self.globals),
                )
            };
            element.terms.iter().for_each(|term| note(Role::Term, term));
            element
                .literal
                .iter()
                .chain(&element.condition)
                .for_each(|literal| literal.visit(Role::Uses, &mut note));
            self.variables.retain(|_, slot| *slot < self.globals);
        }
        self.goals = outer;
        if sign != Sign::Plain {
            // Under `not` an aggregate binds nothing.
            guards.iter().for_each(|(_, bound)| {
                _ = bound.all_slots(&mut |slot| {
                    shared.push(slot);
                    true
                })
            });
        }
        Ok(Goal::Aggregate(
            Aggregate { kind: aggregate.kind, elements, guards, negated: sign == Sign::Not },
            shared,
        ))
    }

    /// The goals that choose among the atoms of a head, one for each predicate.
    pub fn choices(&mut self, head: &syntax::Aggregate) -> Result<Vec<Choice<Goal>>, Outside> {
        let guards =
            if head.kind == AggregateKind::Braces { self.guards(head)? } else { Vec::new() };
        let (outer, mut elements, mut heads) =
            (std::mem::take(&mut self.goals), Vec::new(), Vec::new());
        for element in &head.elements {
            let Some(Literal { sign: Sign::Plain, atom: Atom::Symbolic(atom), .. }) =
                &element.literal
            else {
                return Err("chooses something other than an atom");
            };
            let (predicate, arguments) = self.atom(atom)?;
            heads.push((predicate, arguments.len()));
            element.condition.iter().try_for_each(|literal| self.literal(literal))?;
            elements.push((tagged(predicate as i32, arguments), std::mem::take(&mut self.goals)));
            self.variables.retain(|_, slot| *slot < self.globals);
        }
        self.goals = outer;
        heads.sort_unstable();
        heads.dedup();
        let offers = Aggregate { kind: head.kind, elements, guards, negated: false };
        let first = self.slots;
        self.slots += heads.iter().map(|head| head.1).max().unwrap_or(0);
        let choice = |(predicate, arity)| Choice {
            offers: offers.clone(),
            predicate,
            slots: first..first + arity,
        };
        Ok(heads.into_iter().map(choice).collect())
    }

    /// `a : b` holds if no `b` comes without its `a`.
    fn counterexample(&mut self, literal: &Literal) -> Result<Vec<Operand>, Outside> {
        if !is_made_of(literal, |kind| matches!(kind, ExprKind::Function(..))) {
            return Err("computes a value before a `:`");
        }
        self.literal(&Literal {
            sign: if literal.sign == Sign::Not { Sign::NotNot } else { Sign::Not },
            ..literal.clone()
        })?;
        Ok(Vec::new())
    }

    /// `{ a }` counts each true literal once, and the comparisons of each `element` apart.
    fn counted(&mut self, literal: &Literal, element: usize) -> Result<Vec<Operand>, Outside> {
        self.literal(literal)?;
        let is_single = is_made_of(literal, |kind| {
            matches!(kind, ExprKind::Function(..) | ExprKind::Unary(..) | ExprKind::Binary(..))
        });
        match (self.goals.last(), &literal.atom) {
            (Some(Goal::Atom(predicate, arguments)), _) => {
                Ok(tagged(*predicate as i32, arguments.clone()))
            }
            (Some(Goal::Exists(predicate, arguments, false)), _) if is_single => {
                Ok(tagged(-1, tagged(*predicate as i32, arguments.clone())))
            }
            (Some(Goal::Compare(left, _, right)), Atom::Comparison(..)) if is_single => {
                Ok(tagged(-2 - element as i32, vec![left.clone(), right.clone()]))
            }
            _ => Err("counts something unusual in `{ }`"),
        }
    }
}

pub(super) fn tagged(tag: i32, mut operands: Vec<Operand>) -> Vec<Operand> {
    operands.insert(0, Operand::Value(Value::Number(tag)));
    operands
}

/// Whether `literal` has only values, named variables and the kinds of expression that are `allowed`.
fn is_made_of(literal: &Literal, allowed: impl Fn(&ExprKind) -> bool) -> bool {
    let mut is_plain = true;
    literal.visit(Role::Uses, &mut |_, expr| {
        expr.visit_all(&mut |inner| {
            is_plain &= match &inner.kind {
                ExprKind::Value(_) => true,
                ExprKind::Variable(name) => name != "_",
                other => allowed(other),
            }
        });
    });
    is_plain
}
