using Cslid;

namespace Sample;

/// <summary>Follows the paths of one procedure by bi-abduction.</summary>
/// <param name="theory">The predicates.</param>
/// <param name="axioms">The meaning of its commands.</param>
/// <param name="procedure">The procedure.</param>
/// <param name="faults">Takes what goes wrong.</param>
internal sealed class Paths(Theory theory, Axioms axioms, Procedure procedure, List<string> faults)
{
    private int symbols;

    /// <summary>The procedure with a contract for each path that ends.</summary>
    public List<Procedure> Contracts() => [.. Run([Trace.Start], procedure.Body).Select(Contract)];

    /// <summary>The precondition gives the meaning of its symbols. The postcondition hides all others.</summary>
    private Procedure Contract(Trace trace)
    {
        var last = trace.Values.TryGetValue("result", out var result) ? trace.Now.And(new Equal("result", result)) : trace.Now;
        var ensures = last.Hiding(Heaps.FreeVariables([last]).AsEnumerable().Except([.. Initial(trace), "result"]));
        var names = Initial(trace).Except(procedure.Parameters).Select((symbol, i) => (symbol, Term.Variable($"v{i + 1}"))).ToDictionary();
        string Show(SymbolicHeap heap) =>
            string.Join(" | ", States.Simplify(theory, [heap.Substitute(names)], Verifier.Options).AsEnumerable().DefaultIfEmpty(heap));
        return procedure with { Requires = Show(trace.Requires), Ensures = Show(ensures) };
    }

    /// <summary>The symbols that a caller can know.</summary>
    private string[] Initial(Trace trace) => [.. procedure.Parameters.Union(Heaps.FreeVariables([trace.Requires]))];

    private string Fresh(string stem) => $"{stem}'{++symbols}";

    private List<Trace> Run(List<Trace> traces, Command[] commands) =>
        commands.Aggregate(traces, (all, command) => [.. all.SelectMany(trace => Run(trace, command))]);

    private List<Trace> Run(Trace trace, Command command)
    {
        if (command is If(var test, var then, var otherwise))
        {
            return [.. Run(Assume(trace, test), then), .. Run(Assume(trace, test.Negated()), otherwise)];
        }

        var value = Fresh("value");
        return [.. axioms.Of(command, value, Fresh).SelectMany(axiom => Execute(trace, command, axiom, value))];
    }

    /// <summary>A test on what the caller can know becomes part of the precondition.</summary>
    private List<Trace> Assume(Trace trace, Constraint test)
    {
        var fact = trace.ValueOf(test);
        var isInitial = Heaps.FreeVariables([SymbolicHeap.Of().And(fact)]).ForAll(Initial(trace).Contains);
        var next = trace with { Now = trace.Now.And(fact), Requires = isInitial ? trace.Requires.And(fact) : trace.Requires };
        return Holds(next.Now, []) ? [] : [next];
    }

    private IEnumerable<Trace> Execute(Trace trace, Command command, Axiom axiom, string value)
    {
        var footprint = axiom.Footprint.Substitute(trace.Values);
        var address = footprint.Atoms.AsEnumerable().OfType<PointsTo>().Select(cell => (Term?)cell.Root).FirstOrDefault();
        bool AreEqual(Term one, Term other) => Holds(trace.Now, [SymbolicHeap.Of(new AnyHeap()).And(new Equal(one, other))]);
        if (address is { } used && trace.Freed.Exists(freed => AreEqual(used, freed)))
        {
            faults.Add($"{used} is {(command is Free ? "freed twice" : "used after it is freed")}");
            return [];
        }

        return
            from before in axiom.NeedsNothing ? [trace] : Abduce(trace, footprint, command)
            from now in Heaps.Star(axiom.Result.Select(heap => heap.Substitute(trace.Values)), [before.Now]).AsEnumerable()
            let values = command.Assigned().FirstOrDefault() is { } variable ? trace.Values.SetItem(variable, value) : trace.Values
            let freed = command is Free && address is { } gone ? trace.Freed.Add(gone) : trace.Freed
            select new Trace(before.Requires, now, values, freed).Without(footprint.Exists.Add(value));
    }

    /// <summary>The path with the missing part in its precondition, and with each case of the frame as its heap.</summary>
    private IEnumerable<Trace> Abduce(Trace trace, SymbolicHeap footprint, Command command)
    {
        var verdict = Prover.Abduce(theory, [trace.Now], footprint, Verifier.Options);
        if (verdict is not Verdict.Valid { Frame.Case: Frame frame, Missing.Case: MissingPart missing })
        {
            // A call may only have met the wrong one of several contracts.
            if (verdict is Verdict.Contradictory && command is not Invoke && footprint.Atoms[0] is PointsTo cell)
            {
                faults.Add($"{cell.Root} is nil where it is dereferenced");
            }

            return [];
        }

        // The new variables of the missing part avoid only the names of the query, so each gets a symbol of its own.
        var old = Heaps.FreeVariables([trace.Now, footprint]);
        var asked = Heaps.FreeVariables([missing.Formula]).AsEnumerable();
        var names = asked.Except(old).ToDictionary(name => name, name => Term.Variable(Fresh("initial")));
        if (!asked.Intersect(old).All(Initial(trace).Contains))
        {
            return [];
        }

        var requires = Heaps.Star([trace.Requires], [missing.Formula.Substitute(names)])[0];
        return frame.Disjuncts.AsEnumerable().Select(rest => trace with { Requires = requires, Now = rest.Substitute(names) });
    }

    private bool Holds(SymbolicHeap heap, SymbolicHeap[] formula) =>
        Prover.Decide(theory, new Entailment([heap], formula), Verifier.Options).Verdict is Verdict.Valid;
}
