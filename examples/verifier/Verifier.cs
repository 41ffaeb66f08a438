using Cslid;

namespace Sample;

/// <summary>Why a procedure is rejected, with a heap that shows it unless the prover could not tell.</summary>
internal sealed class Rejection(string reason, Model? model) : Exception(reason)
{
    public Model? Model => model;
}

/// <summary>
/// Runs procedures symbolically. A state is a disjunction of symbolic heaps, in which the program's variables are free.
/// </summary>
/// <param name="theory">The predicates.</param>
/// <param name="procedures">The contracts for calls. A name may have several.</param>
internal sealed class Verifier(Theory theory, IReadOnlyList<Procedure> procedures)
{
    public static readonly ProverOptions Options = new() { Budget = new() { Steps = 50_000_000 } };

    private readonly Axioms axioms = new(theory, name => procedures.Where(callee => callee.Name == name));

    /// <summary>
    /// Nothing, if from every state that meets the precondition the body is safe and, if it ends, meets the postcondition.
    /// </summary>
    public Rejection? Verify(Procedure procedure)
    {
        var (requires, ensures) = (axioms.Parse(procedure.Requires), axioms.Parse(procedure.Ensures));
        string[] constants = [.. procedure.Parameters, .. Heaps.FreeVariables([.. requires, .. ensures])
            .Filter(name => name != "result")];
        if (procedure.Body.SelectMany(command => command.Assigned()).FirstOrDefault(constants.Contains) is { } changed)
        {
            return new($"the body assigns to {changed}, which belongs to the contract", null);
        }

        try
        {
            Require(Run(requires, procedure.Body), ensures, "the postcondition");
            return null;
        }
        catch (Rejection rejection)
        {
            return rejection;
        }
    }

    private static Rejection Reject(string what, Verdict verdict) => verdict is Verdict.Invalid(var countermodel)
        ? new(what, countermodel.Model)
        : new($"cannot tell whether {what}: {((Verdict.Unknown)verdict).Reason}", null);

    private static SymbolicHeap[] Assume(SymbolicHeap[] state, Constraint test) => [.. state.Select(heap => heap.And(test))];

    /// <summary>The variable's old value becomes existential, and another variable's value becomes its own.</summary>
    private static SymbolicHeap[] Become(IEnumerable<SymbolicHeap> state, string variable, string other) =>
        [.. state.Select(heap => heap.Hiding(variable).Substitute(new Dictionary<string, Term> { [other] = variable }))];

    private SymbolicHeap[] Run(SymbolicHeap[] state, Command[] commands) => commands.Aggregate(state, Run);

    private SymbolicHeap[] Run(SymbolicHeap[] state, Command command)
    {
        switch (command)
        {
            case If(var test, var then, var otherwise):
                return [.. Run(Assume(state, test), then), .. Run(Assume(state, test.Negated()), otherwise)];
            case While(var test, var text, var body):
                var invariant = axioms.Parse(text);
                Require(state, invariant, "the invariant, on entry,");
                Require(Run(Assume(invariant, test), body), invariant, "the invariant, after the body,");
                return Assume(invariant, test.Negated());
            default:
                return [.. state.SelectMany(heap => Execute(heap, command))];
        }
    }

    /// <summary>The frame rule, with the first axiom whose footprint is there. New names have a prime, which no variable has.</summary>
    private SymbolicHeap[] Execute(SymbolicHeap heap, Command command)
    {
        string Fresh(string stem) => Heaps.FreshName($"{stem}'", Heaps.FreeVariables([heap]));
        var (value, rejection) = (Fresh("value"), new Rejection($"{command} has no contract", null));
        foreach (var axiom in axioms.Of(command, value, Fresh))
        {
            var verdict = axiom.NeedsNothing ? null : Prover.InferFrame(theory, [heap], axiom.Footprint, Options);
            if (verdict is not (null or Verdict.Valid))
            {
                rejection = Reject(axiom.Failure, verdict);
                continue;
            }

            SymbolicHeap[] rest = verdict is Verdict.Valid { Frame.Case: Frame frame } ? [.. frame.Disjuncts] : [heap];
            SymbolicHeap[] after = [.. Heaps.Star(axiom.Result, rest).Map(one => one.Hiding(axiom.Footprint.Exists))];
            return command.Assigned().FirstOrDefault() is { } variable ? Become(after, variable, value) : after;
        }

        throw rejection;
    }

    /// <summary>If the formula holds of a part of every heap, what is wrong is a leak.</summary>
    private void Require(SymbolicHeap[] state, SymbolicHeap[] formula, string role)
    {
        Verdict Decide(IEnumerable<SymbolicHeap> wanted) => Prover.Decide(theory, new Entailment(state, wanted), Options).Verdict;
        if (Decide(formula) is not Verdict.Valid and var whole)
        {
            var part = Decide(Heaps.Star(formula, [SymbolicHeap.Of(new AnyHeap())]));
            throw part is Verdict.Valid ? Reject($"{role} may leak memory", whole) : Reject($"{role} may fail", part);
        }
    }
}
