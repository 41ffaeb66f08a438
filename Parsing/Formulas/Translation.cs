using Scope = System.Collections.Immutable.ImmutableDictionary<string, Cslid.Parsing.Variable>;

namespace Cslid.Parsing;

/// <summary>Turns the written formulas of one document into queries and definitions, within its limit on size.</summary>
/// <param name="language">It decides what a pure formula alone means, and an undeclared variable in a clause.</param>
/// <param name="checkCall">Refuses an unknown predicate or a wrong arity.</param>
internal sealed class Translation(Language language, Func<Phrase.Apply, Parsed<Phrase.Apply>> checkCall)
{
    private long spent;

    public Language Language => language;

    public Parsed<Query> Entailment(Phrase antecedent, Phrase succedent)
    {
        var flattening = new Flattening(this);
        return from left in flattening.Flatten(antecedent, Setting.Antecedent, Scope.Empty)
               from right in flattening.Flatten(succedent, Setting.Succedent, Scope.Empty)
               select (Query)new Entailment(Naming.Heaps(left, flattening.Free), Naming.Heaps(right, flattening.Free));
    }

    public Parsed<Query> Satisfiable(Phrase formula)
    {
        var flattening = new Flattening(this);
        return flattening.Flatten(formula, Setting.Antecedent, Scope.Empty)
            .Select(Query (branches) => new Satisfiable(Naming.Heaps(branches, flattening.Free)));
    }

    public Parsed<Definition> Definition(string name, Name[] parameters, Phrase body)
    {
        var variables = Array.ConvertAll(parameters, parameter => new Variable(parameter.Text));
        var flattening = new Flattening(this);
        return from unique in Wording.Unique(Array.ConvertAll(parameters, parameter => parameter.At), "parameter")
               from branches in flattening.Flatten(body, Setting.Clause, Flattening.Extended(Scope.Empty, parameters, variables))
               let clauses = Array.ConvertAll(branches, branch => Quantified(branch, flattening.Free))
               select new Definition(
                   name, Array.ConvertAll(variables, v => v.Text), Naming.Heaps(clauses, variables.ToDictionary(v => v.Text)));
    }

    public Parsed<Phrase.Apply[]> CheckCalls(Phrase.Leaf leaf) => leaf switch
    {
        Phrase.Apply call => checkCall(call).Select(_ => Array.Empty<Phrase.Apply>()),
        Phrase.StrongWand wand => wand.Calls.Each(checkCall),
        _ => Array.Empty<Phrase.Apply>(),
    };

    public Parsed<long> Spend(Token at, long symbols) =>
        (spent += symbols) > Limits.DocumentSize ? at.Error(Limits.TooMuchInAll) : spent;

    // Only a .cy clause gets here with undeclared variables, and there they are existential.
    private static Branch Quantified(Branch clause, Dictionary<string, Variable> undeclared) =>
        undeclared.Count == 0 ? clause : clause with
        {
            Bound = clause.Bound + Chain<Variable>.Of((clause.Constraints + clause.Atoms).ToArray()
                .SelectMany(occurrence => occurrence.Terms).Where(term => undeclared.GetValueOrDefault(term.Text) == term).Distinct()),
        };
}
