namespace Cslid.Parsing;

/// <summary>Turns the written formulas of one document into queries and definitions, within its limit on size.</summary>
/// <param name="language">It decides what a pure formula alone means, and an undeclared variable in a clause.</param>
/// <param name="checkCall">Refuses an unknown predicate or a wrong arity.</param>
internal sealed class Translation(Language language, Func<Phrase.Apply, Parsed<Phrase.Apply>> checkCall)
{
    private long spent;

    public Language Language => language;

    /// <summary>An entailment if there is a succedent, and else a question of satisfiability.</summary>
    public Parsed<Query> Query(Phrase antecedent, Phrase? succedent, Origins? origins)
    {
        var flattening = new Flattening(this);
        Arr<SymbolicHeap> Heaps(Branch[] branches) => Naming.Heaps(branches, flattening.Free, origins);
        return flattening.Flatten(antecedent, Surroundings.Of(Setting.Antecedent)).Bind(left => succedent is null
            ? new Satisfiable(Heaps(left))
            : flattening.Flatten(succedent, Surroundings.Of(Setting.Succedent))
                .Select(Query (right) => new Entailment(Heaps(left), Heaps(right))));
    }

    public Parsed<Definition> Definition(string name, Name[] parameters, Phrase body, Origins? origins)
    {
        var variables = Array.ConvertAll(parameters, parameter => new Variable(parameter.Text));
        var flattening = new Flattening(this);
        return from unique in Wording.Unique(Array.ConvertAll(parameters, parameter => parameter.At), "parameter")
               from branches in flattening.Flatten(body, Surroundings.Of(Setting.Clause).With(parameters, variables))
               let clauses = Array.ConvertAll(branches, branch => Quantified(branch, flattening.Free))
               let heaps = Naming.Heaps(clauses, variables.ToDictionary(v => v.Text), origins)
               select new Definition(name, Array.ConvertAll(variables, v => v.Text), heaps);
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
                .SelectMany(occurrence => occurrence.Terms).OfType<Variable>()
                .Where(term => undeclared.GetValueOrDefault(term.Text) == term).Distinct()),
        };
}
