namespace Cslid.Core.Kernel.Definitions;

/// <summary>A change to definitions that keeps each predicate's number and exactly its models.</summary>
internal abstract record Restatement
{
    /// <summary>Unfolds calls in the clauses of some predicates, all by the clauses as they were before this change.</summary>
    internal sealed record Inline(InliningPlan[] Plans) : Restatement;

    /// <summary>Moves the atoms at these positions of a clause into a new predicate, and calls that in their place.</summary>
    internal sealed record Extract(Symbol Owner, int Clause, int[] Atoms, string Name) : Restatement;
}

/// <summary>For each body that comes up in turn, the call to unfold, or nothing to keep the body as a clause.</summary>
internal sealed record InliningPlan(Symbol Symbol, int?[] Choices);

/// <summary>
/// The definitions that a proof speaks of. They are equivalent to the written ones, because only a <see cref="Restater"/>
/// makes them. Which changes are useful is not the kernel's concern.
/// </summary>
internal sealed class NormalForm
{
    private NormalForm(Signature written, Restatement[]? changes, Signature signature) =>
        (Written, Changes, Signature) = (written, changes, signature);

    public Signature Written { get; }

    /// <summary>The way from the written definitions, or nothing if these are they.</summary>
    public Restatement[]? Changes { get; }

    public Signature Signature { get; }

    public static NormalForm AsWritten(Signature written) => new(written, null, written);

    /// <summary>Applies changes in turn. It is mutable, and never shared.</summary>
    internal sealed class Restater(Signature written, Meter meter)
    {
        private readonly List<Predicate> predicates = [.. written.Predicates];
        private readonly List<Restatement> changes = [];

        public IReadOnlyList<Predicate> Predicates => predicates;

        /// <summary>
        /// Unfolds the chosen call of each body until none is chosen, and drops a body that was met before: a smallest
        /// derivation passes through no body twice, so it ends in one of the results. Nothing, if a choice is no call, or is a condition.
        /// </summary>
        public static Clause[]? Saturate(IReadOnlyList<Predicate> source, Symbol symbol, Func<Formula, int?> choose, Meter meter)
        {
            var (result, seen) = (new List<Clause>(), new HashSet<Formula>());
            var pending = new Queue<Formula>(source[symbol.Index].Clauses.Select(clause => clause.Body));
            while (pending.TryDequeue(out var next))
            {
                meter.Expect(next.Weight);
                meter.Scan(4 * (1 + next.Size));
                var body = next.WithoutRenamings().Canonical();
                if (!seen.Add(body))
                {
                    continue;
                }

                if (choose(body) is not { } at)
                {
                    result.Add(new(body));
                    continue;
                }

                if (!body.Atoms.HasIndex(at) || !body.Atoms[at].IsCall || source[body.Atoms[at].Symbol.Index].Condition is not null)
                {
                    return null;
                }

                foreach (var clause in source[body.Atoms[at].Symbol.Index].Clauses)
                {
                    meter.Tick(body.Size + clause.Body.Size);
                    pending.Enqueue(body.Without(at).Star(clause.Below(body, body.Atoms[at].Args)));
                }
            }

            return [.. result];
        }

        /// <summary>False means that the change refers to something that does not exist, and was not made.</summary>
        public bool Apply(Restatement change)
        {
            meter.Tick();
            var isApplied = change is Restatement.Inline inline ? Inline(inline.Plans) : Extract((Restatement.Extract)change);
            changes.AddRange(isApplied ? [change] : []);
            return isApplied;
        }

        /// <summary>The result, in which no existential only renames a term.</summary>
        public NormalForm Finish()
        {
            Clause Simplified(Clause clause)
            {
                meter.Tick(clause.Body.Atoms.Length);
                return new(clause.Body.WithoutRenamings());
            }

            return new(written, [.. changes], new([.. predicates.Select(p => p with { Clauses = p.Clauses.Convert(Simplified) })]));
        }

        private bool Defines(Symbol symbol) => !symbol.IsTag && symbol.Index < predicates.Count;

        private bool Inline(InliningPlan[] plans)
        {
            var results = new List<(int Index, Clause[] Clauses)>();
            foreach (var (symbol, choices) in plans)
            {
                var read = 0;
                meter.Tick();
                if (!Defines(symbol)
                    || Saturate(predicates, symbol, _ => choices.ElementAtOrDefault(read++), meter) is not { } clauses)
                {
                    return false;
                }

                results.Add((symbol.Index, clauses));
            }

            results.ForEach(result => predicates[result.Index] = predicates[result.Index] with { Clauses = result.Clauses });
            return true;
        }

        /// <summary>
        /// The new predicate takes over the existentials that no other atom and no comparison has, and every literal on them.
        /// </summary>
        private bool Extract(Restatement.Extract change)
        {
            var (owner, at, positions, name) = change;
            if (!Defines(owner) || !predicates[owner.Index].Clauses.HasIndex(at))
            {
                return false;
            }

            Clause[] clauses = [.. predicates[owner.Index].Clauses];
            var (body, moved) = (clauses[at].Body.WithoutRenamings(), positions.ToHashSet());
            meter.Tick(body.Size + clauses.Length);
            if (moved.Count != positions.Length || !positions.All(body.Atoms.HasIndex))
            {
                return false;
            }

            Atom[] group =
                positions.Convert(position => body.Atoms[position]), others = [.. body.Atoms.Where((_, i) => !moved.Contains(i))];
            var local = group.SelectMany(atom => atom.Args).Where(term => term.IsBound).ToHashSet();

            // The first term stays a parameter, since it is to be the root.
            local.ExceptWith(
                [.. group.SelectMany(atom => atom.Args).Take(1), .. new Formula(others, [], body.Comparisons).Occurrences()]);
            bool IsLocal(Literal literal) => local.Contains(literal.A) || local.Contains(literal.B);

            var part = new Formula(group, body.Pure.Keep(IsLocal));
            TermId[] args = [.. part.Occurrences().Where(term => !term.IsNil && !local.Contains(term)).Distinct()];
            var parameters = args.Zip(TermId.Range(1, args.Length)).ToDictionary();
            var call = new Atom(Symbol.Predicate(predicates.Count), args);
            clauses[at] = new(new([.. others, call], body.Pure.Keep(literal => !IsLocal(literal)), body.Comparisons));
            predicates[owner.Index] = predicates[owner.Index] with { Clauses = clauses };
            predicates.Add(new(name, args.Length, [new(part.Map(term => parameters.GetValueOrDefault(term, term)))]));
            return true;
        }
    }
}
