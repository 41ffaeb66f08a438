namespace Cslid.Parsing;

/// <summary>A query, and what may explain it if it is invalid.</summary>
internal sealed record Translated(Query Query, Arr<InputWarning> Hints);

/// <summary>Turns the written formulas of one document into queries and definitions, within its limit on size.</summary>
/// <param name="language">It decides what a pure formula alone means, and an undeclared variable in a clause.</param>
/// <param name="checkCall">Refuses an unknown predicate or a wrong arity.</param>
/// <param name="allowance">That limit.</param>
internal sealed class Translation(Language language, Func<Phrase.Apply, Parsed<Phrase.Apply>> checkCall, Allowance allowance)
{
    public Language Language => language;

    public Allowance Allowance => allowance;

    /// <summary>Where likely slips are noted, if anywhere.</summary>
    public Linter? Linter { get; init; }

    /// <summary>Whether conditions keep their structure. Otherwise they are multiplied out.</summary>
    public bool KeepsConditions { get; private init; } = true;

    /// <summary>An entailment if there is a succedent, and else a question of satisfiability.</summary>
    public Parsed<Translated> Query(Phrase antecedent, Phrase? succedent, Origins? origins, Func<AnyHeap>? anyHeap = null)
    {
        var flattening = new Flattening(this, anyHeap);
        Arr<SymbolicHeap> Heaps(Branch[] branches) => Naming.Heaps(branches, flattening.Free, origins);
        var translated = flattening.Flatten(antecedent, Surroundings.Of(Standing.Antecedent)).Bind(left => succedent is null
            ? new Translated(new Satisfiable(Heaps(left)), Arr<InputWarning>.Empty)
            : flattening.Flatten(succedent, Surroundings.Of(Standing.Succedent)).Select(right => new Translated(
                new Entailment(Heaps(left), Heaps(right)),
                language == Language.Smt2 ? Arr<InputWarning>.Empty : LikelyCauses.Of(left, right, flattening, language))));
        return flattening.HasConditions
            ? WithExpansion(translated, plain => plain.Query(antecedent, succedent, null, anyHeap))
            : translated;
    }

    /// <summary>The frame may name the existentials that the footprint starts with.</summary>
    public Parsed<Translated> Frame(Phrase antecedent, Phrase footprint, Origins? origins)
    {
        var leading = new System.Collections.Generic.HashSet<Phrase>(ReferenceEqualityComparer.Instance);
        for (var next = footprint; next is Phrase.Binder or Phrase.Group; next = (next as Phrase.Binder)?.Body
            ?? ((Phrase.Group)next).Body)
        {
            leading.Add(next);
        }

        var flattening = new Flattening(this);
        Arr<SymbolicHeap> Heaps(Branch[] branches) => Naming.Heaps(branches, flattening.Free, origins);
        var translated =
            from left in flattening.Flatten(antecedent, Surroundings.Of(Standing.Antecedent))
            from right in flattening.Flatten(footprint, Surroundings.Of(Standing.Succedent) with { Visible = leading })
            from query in right.Length == 1 || Allowance.OnlyCounts
                ? (Parsed<Query>)new FrameQuery(Heaps(left), Heaps(right).AsEnumerable().FirstOrDefault(SymbolicHeap.Of()))
                : (right.ElementAtOrDefault(1)?.At ?? footprint.At)
                    .Error($"a frame query has one disjunct on the right, and this has {right.Length}")
            select new Translated(query, LikelyCauses.Of([], right, flattening, language));
        return flattening.HasConditions ? WithExpansion(translated, plain => plain.Frame(antecedent, footprint, null)) : translated;
    }

    public Parsed<Definition> Definition(string name, Name[] parameters, Phrase body, Origins? origins)
    {
        var variables = Array.ConvertAll(parameters, parameter => NewVariable(parameter));
        var flattening = new Flattening(this);
        return from unique in Wording.Unique(Array.ConvertAll(parameters, parameter => parameter.At), "parameter")
               from branches in flattening.Flatten(body, Surroundings.Of(Standing.Clause).With(parameters, variables))
               let clauses = Array.ConvertAll(branches, branch => Quantified(branch, parameters, flattening.Free))
               let heaps = Naming.Heaps(clauses, variables.ToDictionary(v => v.Text), origins)
               select new Definition(name, Array.ConvertAll(variables, v => v.Text), heaps)
               {
                   Expansion = flattening.HasConditions
                       ? new(Later(language, plain => plain.Definition(name, parameters, body, null)))
                       : null,
               };
    }

    public Variable NewVariable(Name name, bool isFresh = false)
    {
        Linter?.NoteVariable(name.At);
        return new(name.Text, isFresh);
    }

    /// <summary>Checks the calls of a leaf, and takes note of a cell.</summary>
    public Parsed<Phrase.Apply[]> Admit(Phrase.Leaf leaf, Standing setting)
    {
        if (leaf is Phrase.Cell cell)
        {
            Linter?.NoteCell(cell, setting == Standing.Clause);
        }

        return leaf switch
        {
            Phrase.Apply call => checkCall(call).Select(_ => Array.Empty<Phrase.Apply>()),
            Phrase.StrongWand wand => wand.Calls.Each(checkCall),
            _ => Array.Empty<Phrase.Apply>(),
        };
    }

    /// <summary>What a translation that multiplies everything out gives, or nothing if that is beyond the limits.</summary>
    private static Func<T?> Later<T>(Language language, Func<Translation, Parsed<T>> translate)
        where T : class =>
        () => translate(new(language, call => call, new()) { KeepsConditions = false }).Fails(out _, out var result) ? null : result;

    private Parsed<Translated> WithExpansion(Parsed<Translated> written, Func<Translation, Parsed<Translated>> translate)
    {
        var expansion = new Lazy<Query?>(Later(language, plain => translate(plain).Select(translated => translated.Query)));
        return written.Select(translated => translated with { Query = translated.Query with { Expansion = expansion } });
    }

    // Only a .cy clause gets here with undeclared variables, and there they are existential.
    private Branch Quantified(Branch clause, Name[] parameters, Dictionary<string, Variable> undeclared)
    {
        if (undeclared.Count == 0)
        {
            return clause;
        }

        if (Linter is not null)
        {
            MistypedVariables.Report(clause, parameters, undeclared, Linter);
        }

        var variables = (clause.Constraints + clause.Atoms).ToArray().SelectMany(occurrence => occurrence.Terms).OfType<Variable>();
        return clause with
        {
            Bound = clause.Bound + Chain<Variable>.Of(variables.Where(v => undeclared.GetValueOrDefault(v.Text) == v).Distinct()),
        };
    }
}
