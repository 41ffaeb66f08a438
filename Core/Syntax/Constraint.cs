using Cslid.Core.Syntax;

namespace Cslid;

/// <summary>A conjunct that describes no cell of its own.</summary>
public abstract record Constraint
{
    private protected Constraint() { }

    /// <summary>The constraint that holds exactly where this one does not.</summary>
    public Constraint Negated() =>
        this switch
        {
            Equal(var left, var right) => new Distinct(left, right),
            Distinct(var left, var right) => new Equal(left, right),
            Less(var left, var right) => new AtMost(right, left),
            AtMost(var left, var right) => new Less(right, left),
            BagConstraint fact => new BagConstraint(fact.Relation, fact.Parts, !fact.IsNegated),
            Condition { Connective: Connective.Not } negation => negation.Parts[0],
            Condition => Condition.Not(this),
            Down(var address) => new Up(address),
            _ => new Down(((Up)this).Address),
        };

    /// <summary>The constraint in <c>.sl</c> syntax.</summary>
    public sealed override string ToString() => Notation.Of(this);
}

/// <summary><c>left = right</c>.</summary>
public sealed record Equal(Term Left, Term Right) : Constraint;

/// <summary><c>left != right</c>.</summary>
public sealed record Distinct(Term Left, Term Right) : Constraint;

/// <summary><c>left &lt; right</c>, on integers.</summary>
public sealed record Less(Term Left, Term Right) : Constraint;

/// <summary><c>left &lt;= right</c>, on integers.</summary>
public sealed record AtMost(Term Left, Term Right) : Constraint;

/// <summary><c>down(address)</c>, the paper's ↓: the heap has a cell at that address.</summary>
public sealed record Down(Term Address) : Constraint;

/// <summary><c>up(address)</c>, the paper's ↑: the heap has no cell at that address.</summary>
public sealed record Up(Term Address) : Constraint;
