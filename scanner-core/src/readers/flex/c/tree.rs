//! Statements and expressions, without types.

use std::rc::Rc;

pub type Name = Rc<str>;

#[derive(Debug)]
pub enum Expression {
    Number(i32),
    Text(Name),
    Name(Name),
    /// `a.name` or `a->name`
    Member(Box<Expression>, Name),
    /// A function or method by its own name. `BEGIN x` and `throw x` are calls too.
    Call(Name, Vec<Expression>),
    /// The operator `unsigned` is a cast to `unsigned char`.
    Unary(&'static str, Box<Expression>),
    /// `a[b]` is `*(a + b)`.
    Binary(&'static str, Box<[Expression; 2]>),
    /// With the operator of `+=` and its like; `++a` is `a += 1`.
    Assign(Option<&'static str>, Box<[Expression; 2]>),
    /// `a++` or `a--`
    Step(Box<Expression>, i32),
    /// `a ? b : c`
    Choice(Box<[Expression; 3]>),
    /// Something whose value is not followed, such as a list in braces, with its parts.
    Other(Vec<Expression>),
}

#[derive(Debug)]
pub enum Statement {
    Expression(Expression),
    Declare(Vec<Declaration>),
    Block(Vec<Statement>),
    /// An `if` with each `else if` after it, and the last `else`.
    If(Vec<Arm>, Box<Statement>),
    Loop {
        condition: Expression,
        step: Expression,
        body: Box<Statement>,
        tests_first: bool,
    },
    Switch(Expression, Vec<Statement>),
    /// `None` for `default`.
    Case(Option<Expression>),
    Label(Name),
    Goto(Name),
    Break,
    Continue,
    Return(Expression),
    /// The words of what could not be parsed.
    Unparsed(Vec<Name>),
}

#[derive(Debug)]
pub struct Arm {
    pub condition: Expression,
    pub body: Statement,
}

#[derive(Debug)]
pub struct Declaration {
    pub name: Name,
    pub value: Option<Expression>,
    pub is_static: bool,
    pub is_const: bool,
    pub is_extern: bool,
}

impl Expression {
    pub const NOTHING: Expression = Expression::Other(Vec::new());

    pub fn parts(&self) -> &[Expression] {
        match self {
            Expression::Number(_) | Expression::Text(_) | Expression::Name(_) => &[],
            Expression::Member(part, _) | Expression::Unary(_, part) | Expression::Step(part, _) => {
                std::slice::from_ref(part)
            }
            Expression::Call(_, parts) | Expression::Other(parts) => parts,
            Expression::Binary(_, parts) | Expression::Assign(_, parts) => &parts[..],
            Expression::Choice(parts) => &parts[..],
        }
    }

    /// The name of a variable, or of the function that is called.
    pub fn name(&self) -> Option<&str> {
        if let Expression::Name(name) | Expression::Call(name, _) = self { Some(name) } else { None }
    }

    /// Visits this expression and all inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expression)) {
        visit(self);
        self.parts().iter().for_each(|part| part.walk(visit));
    }

    /// What the file calls the variable that this is. `a->depth` and `b.depth` are taken to be one.
    pub fn variable_name(&self) -> Option<Name> {
        match self {
            Expression::Name(name) => Some(name.clone()),
            Expression::Member(_, name) => Some(format!(".{name}").into()),
            _ => None,
        }
    }

    /// The variable that this changes by some amount, as `n++` and `n = 10 * n + digit` do.
    pub fn counter(&self) -> Option<&Expression> {
        let mut counts = matches!(self, Expression::Step(..) | Expression::Assign(Some(_), _));
        if let Expression::Assign(None, parts) = self
            && let Expression::Binary("+" | "-" | "*" | "|", _) = parts[1]
        {
            parts[1].walk(&mut |inner| counts |= inner.name().is_some() && inner.name() == parts[0].name());
        }
        self.target().filter(|_| counts)
    }

    /// What this expression assigns to, or lets others assign to.
    pub fn target(&self) -> Option<&Expression> {
        matches!(self, Expression::Assign(..) | Expression::Step(..) | Expression::Unary("&", _))
            .then(|| &self.parts()[0])
    }

    pub fn constant(&self, value_of: &dyn Fn(&str) -> Option<i32>) -> Option<i32> {
        match self {
            Expression::Number(number) => Some(*number),
            Expression::Name(name) => value_of(name),
            Expression::Unary("!", part) => Some((part.constant(value_of)? == 0).into()),
            Expression::Binary(operator, parts) => {
                arithmetic(operator, parts[0].constant(value_of)?, parts[1].constant(value_of)?)
            }
            _ => None,
        }
    }
}

pub fn arithmetic(operator: &str, left: i32, right: i32) -> Option<i32> {
    match operator {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        "%" => left.checked_rem(right),
        "<<" => left.checked_shl(right.try_into().ok()?),
        ">>" => left.checked_shr(right.try_into().ok()?),
        "&" => Some(left & right),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        "&&" => Some((left != 0 && right != 0).into()),
        "||" => Some((left != 0 || right != 0).into()),
        _ => Some(crate::spec::Comparison::from_symbol(operator)?.holds(left, right).into()),
    }
}

impl Statement {
    pub const NOTHING: Statement = Statement::Block(Vec::new());

    /// Visits every expression inside.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expression)) {
        let (own, inner): (Vec<&Expression>, &[Statement]) = match self {
            Statement::Expression(it) | Statement::Return(it) | Statement::Case(Some(it)) => (vec![it], &[]),
            Statement::Declare(names) => (names.iter().filter_map(|name| name.value.as_ref()).collect(), &[]),
            Statement::Block(body) => (vec![], body),
            Statement::If(arms, otherwise) => {
                for arm in arms {
                    arm.condition.walk(visit);
                    arm.body.walk(visit);
                }
                (vec![], std::slice::from_ref(otherwise))
            }
            Statement::Loop { condition, step, body, .. } => (vec![condition, step], std::slice::from_ref(body)),
            Statement::Switch(subject, body) => (vec![subject], body),
            _ => return,
        };
        own.into_iter().for_each(|expression| expression.walk(visit));
        inner.iter().for_each(|statement| statement.walk(visit));
    }
}
