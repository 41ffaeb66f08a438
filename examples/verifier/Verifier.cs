using Cslid;
using Cslid.Parsing;

namespace Sample;

/// <summary>Why a procedure is rejected, with a heap that shows it unless the prover could not tell.</summary>
internal sealed class Rejection(string reason, Model? model) : Exception(reason)
{
    public Model? Model => model;
}

/// <summary>
/// Runs procedures symbolically. A state is a disjunction of symbolic heaps, in which the program's variables are free.
/// </summary>
internal sealed class Verifier(Theory theory, IReadOnlyList<Procedure> procedures)
{
    private static readonly ProverOptions Options = new() { Budget = new() { Steps = 50_000_000 } };

    /// <summary>
    /// Nothing, if from every state that meets the precondition the body is safe and, if it ends, meets the postcondition.
    /// </summary>
    public Rejection? Verify(Procedure procedure)
    {
        var (requires, ensures) = (Parse(procedure.Requires), Parse(procedure.Ensures));
        string[] constants = [.. procedure.Parameters, .. Heaps.FreeVariables([.. requires, .. ensures])
            .Filter(name => name != "result")];
        if (procedure.Body.SelectMany(Assigned).FirstOrDefault(constants.Contains) is { } changed)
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

    private static IEnumerable<string> Assigned(Command command) => command switch
    {
        Assign(var variable, _) => [variable],
        Load(var variable, _, _) => [variable],
        Allocate(var variable, _, _) => [variable],
        Invoke(var variable, _, _) => [variable],
        If(_, var then, var otherwise) => then.Concat(otherwise).SelectMany(Assigned),
        While(_, _, var body) => body.SelectMany(Assigned),
        _ => [],
    };

    private static Rejection Reject(string what, Verdict verdict) => verdict is Verdict.Invalid(var countermodel)
        ? new(what, countermodel.Model)
        : new($"cannot tell whether {what}: {((Verdict.Unknown)verdict).Reason}", null);

    private static SymbolicHeap[] Assume(SymbolicHeap[] state, Constraint test) => [.. state.Select(heap => heap.And(test))];

    private static SymbolicHeap[] Hide(IEnumerable<SymbolicHeap> state, string[] names) =>
        [.. state.Select(heap => heap.Hiding(names))];

    /// <summary>The variable's old value becomes existential, and another variable's value becomes its own.</summary>
    private static SymbolicHeap[] Become(IEnumerable<SymbolicHeap> state, string variable, string other) =>
        [.. state.Select(heap => heap.Hiding(variable).Substitute(new Dictionary<string, Term> { [other] = variable }))];

    /// <summary>Names that the state does not use. They have a prime, which no variable of a program has.</summary>
    private static string[] Fresh(SymbolicHeap[] state, IEnumerable<string> stems)
    {
        var used = Heaps.FreeVariables(state);
        return [.. stems.Select(stem => Heaps.FreshName($"{stem}'", used))];
    }

    private SymbolicHeap[] Parse(string formula) =>
        [.. Reader.ParseFormula(formula, theory.Definitions).IfLeft(error => throw new FormatException(error.ToString()))];

    private SymbolicHeap[] Run(SymbolicHeap[] state, Command[] commands) => commands.Aggregate(state, Run);

    private SymbolicHeap[] Run(SymbolicHeap[] state, Command command)
    {
        var value = Fresh(state, ["value"])[0];
        switch (command)
        {
            case Assign(var variable, var term):
                return Become(Assume(state, new Equal(value, term)), variable, value);
            case Allocate(var variable, var tag, var values):
                return Become(Heaps.Star(state, [SymbolicHeap.Of(new PointsTo(value, tag, values))]), variable, value);
            case Load(var variable, var pointer, var field):
                var loaded = Access(state, pointer, field.Tag, field.Width, cell => SymbolicHeap.Of(cell)
                    .And(new Equal(value, cell.Fields[field.Index])));
                return Become(loaded, variable, value);
            case Store(var pointer, var field, var term):
                return Access(state, pointer, field.Tag, field.Width, cell =>
                    SymbolicHeap.Of(new PointsTo(pointer, field.Tag, cell.Fields.SetItem(field.Index, term))));
            case Free(var pointer, var tag, var width):
                return Access(state, pointer, tag, width, _ => SymbolicHeap.Of());
            case If(var test, var then, var otherwise):
                return [.. Run(Assume(state, test), then), .. Run(Assume(state, test.Negated()), otherwise)];
            case While(var test, var text, var body):
                var invariant = Parse(text);
                Require(state, invariant, "the invariant, on entry,");
                Require(Run(Assume(invariant, test), body), invariant, "the invariant, after the body,");
                return Assume(invariant, test.Negated());
            case Invoke(var variable, var name, var arguments):
                return Become(Call(state, procedures.Single(callee => callee.Name == name), arguments, value), variable, value);
            default:
                throw new ArgumentException($"{command} is no command", nameof(command));
        }
    }

    /// <summary>Takes the cell out of the state, wherever it is, and puts something in its place.</summary>
    private SymbolicHeap[] Access(SymbolicHeap[] state, Term pointer, string tag, int width, Func<PointsTo, SymbolicHeap> replace)
    {
        var fields = Fresh(state, Enumerable.Range(1, width).Select(index => $"field{index}"));
        var cell = new PointsTo(pointer, tag, fields.Select(Term.Variable));
        var frame = FrameOf(state, SymbolicHeap.Of(cell).Hiding(fields), $"{pointer} may point to no {tag}");
        return Hide(Heaps.Star([replace(cell)], frame.Disjuncts), fields);
    }

    /// <summary>The frame rule. The frame also gives values to the contract's other variables.</summary>
    private SymbolicHeap[] Call(SymbolicHeap[] state, Procedure callee, Term[] arguments, string result)
    {
        var (requires, ensures) = (Parse(callee.Requires), Parse(callee.Ensures));
        string[] others = [.. Heaps.FreeVariables([.. requires, .. ensures]).AsEnumerable().Except([.. callee.Parameters, "result"])];
        var witnesses = Fresh(state, others.Select(name => $"{callee.Name}'{name}"));
        var images = callee.Parameters.Concat(others).Append("result")
            .Zip([.. arguments, .. witnesses.Select(Term.Variable), result], KeyValuePair.Create)
            .ToDictionary();
        var footprint = requires.Single().Substitute(images).Hiding(witnesses);
        var frame = FrameOf(state, footprint, $"the precondition of {callee.Name} may fail");
        return Hide(Heaps.Star(ensures.Select(heap => heap.Substitute(images)), frame.Disjuncts), [.. footprint.Exists]);
    }

    private Frame FrameOf(SymbolicHeap[] state, SymbolicHeap footprint, string failure)
    {
        var verdict = Prover.InferFrame(theory, state, footprint, Options);
        return verdict is Verdict.Valid { Frame.Case: Frame frame } ? frame : throw Reject(failure, verdict);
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
