using Scope = System.Collections.Immutable.ImmutableDictionary<string, Cslid.Parsing.Variable>;

namespace Cslid.Parsing;

/// <summary>Turns the written formulas of one document into queries and definitions, within its limit on size.</summary>
/// <param name="language">It decides what a pure formula alone means, and an undeclared variable in a clause.</param>
/// <param name="checkCall">Refuses an unknown predicate or a wrong arity.</param>
internal sealed class Translation(Language language, Func<Formula.Apply, Outcome<Formula.Apply>> checkCall)
{
    private long spent;

    public Language Language => language;

    public Outcome<Query> Entailment(Formula antecedent, Formula succedent)
    {
        var flattening = new Flattening(this);
        return from left in flattening.Flatten(antecedent, Place.Antecedent, Scope.Empty)
               from right in flattening.Flatten(succedent, Place.Succedent, Scope.Empty)
               select (Query)new Entailment(Naming.Heaps(left, flattening.Free), Naming.Heaps(right, flattening.Free));
    }

    public Outcome<Query> Satisfiable(Formula formula)
    {
        var flattening = new Flattening(this);
        return flattening.Flatten(formula, Place.Antecedent, Scope.Empty)
            .Select(Query (branches) => new Satisfiable(Naming.Heaps(branches, flattening.Free)));
    }

    public Outcome<Definition> Definition(string name, Name[] parameters, Formula body)
    {
        var variables = Array.ConvertAll(parameters, parameter => new Variable(parameter.Text));
        var flattening = new Flattening(this);
        return from unique in Wording.Unique(Array.ConvertAll(parameters, parameter => parameter.At), "parameter")
               from branches in flattening.Flatten(body, Place.Clause, Flattening.Extended(Scope.Empty, parameters, variables))
               let clauses = Array.ConvertAll(branches, branch => Quantified(branch, flattening.Free))
               select new Definition(
                   name, Array.ConvertAll(variables, v => v.Text), Naming.Heaps(clauses, variables.ToDictionary(v => v.Text)));
    }

    public Outcome<Formula.Apply[]> CheckCalls(Formula.Leaf leaf) => leaf switch
    {
        Formula.Apply call => checkCall(call).Select(_ => Array.Empty<Formula.Apply>()),
        Formula.StrongWand wand => wand.Calls.Each(checkCall),
        _ => Array.Empty<Formula.Apply>(),
    };

    public Outcome<long> Spend(Token at, long symbols) =>
        (spent += symbols) > Limits.DocumentSize ? at.Error(Limits.TooMuchInAll) : spent;

    // Only a .cy clause gets here with undeclared variables, and there they are existential.
    private static Branch Quantified(Branch clause, Dictionary<string, Variable> undeclared) =>
        undeclared.Count == 0 ? clause : clause with
        {
            Bound = clause.Bound + Chain<Variable>.Of((clause.Constraints + clause.Atoms).ToArray()
                .SelectMany(piece => piece.Terms).Where(term => undeclared.GetValueOrDefault(term.Text) == term).Distinct()),
        };
}
