using Cslid;
using Cslid.Parsing;

namespace Sample;

/// <summary>A small axiom: the part of the heap that a command needs, and what it leaves in its place.</summary>
/// <param name="Footprint">What it needs. Its existentials are the witnesses.</param>
/// <param name="Result">What it leaves, which may name the witnesses and the new value of the command's variable.</param>
/// <param name="Failure">What is wrong if the footprint is not there.</param>
internal sealed record Axiom(SymbolicHeap Footprint, SymbolicHeap[] Result, string Failure)
{
    public bool NeedsNothing => Footprint.Atoms.IsEmpty && Footprint.Constraints.IsEmpty;
}

/// <summary>The meaning of each command that is no branch or loop.</summary>
/// <param name="theory">The predicates.</param>
/// <param name="contracts">The contracts of the procedure with a name.</param>
internal sealed class Axioms(Theory theory, Func<string, IEnumerable<Procedure>> contracts)
{
    public SymbolicHeap[] Parse(string formula) =>
        [.. Reader.ParseFormula(formula, theory.Definitions).IfLeft(error => throw new FormatException(error.ToString()))];

    /// <summary>One axiom, or for a call one for each contract.</summary>
    /// <param name="command">The command.</param>
    /// <param name="value">The name for the new value of its variable.</param>
    /// <param name="fresh">Gives an unused name for a stem.</param>
    public IEnumerable<Axiom> Of(Command command, string value, Func<string, string> fresh) => command switch
    {
        Assign(_, var term) => [new(SymbolicHeap.Of(), [SymbolicHeap.Of().And(new Equal(value, term))], "")],
        Allocate(_, var tag, var values) => [new(SymbolicHeap.Of(), [SymbolicHeap.Of(new PointsTo(value, tag, values))], "")],
        Load(_, var pointer, var field) =>
            [Access(pointer, field.Tag, field.Width, fresh, cell => SymbolicHeap.Of(cell).And(new Equal(value, cell.Fields[field.Index])))],
        Store(var pointer, var field, var term) =>
        [
            Access(pointer, field.Tag, field.Width, fresh, cell =>
                SymbolicHeap.Of(new PointsTo(pointer, field.Tag, cell.Fields.SetItem(field.Index, term)))),
        ],
        Free(var pointer, var tag, var width) => [Access(pointer, tag, width, fresh, _ => SymbolicHeap.Of())],
        Invoke(_, var name, var arguments) => contracts(name).Select(callee => Call(callee, arguments, value, fresh)),
        _ => throw new ArgumentException($"{command} has no axiom", nameof(command)),
    };

    /// <summary>Takes one cell, and puts something in its place.</summary>
    private static Axiom Access(Term pointer, string tag, int width, Func<string, string> fresh, Func<PointsTo, SymbolicHeap> replace)
    {
        string[] fields = [.. Enumerable.Range(1, width).Select(index => fresh($"field{index}"))];
        var cell = new PointsTo(pointer, tag, fields.Select(Term.Variable));
        return new(SymbolicHeap.Of(cell).Hiding(fields), [replace(cell)], $"{pointer} may point to no {tag}");
    }

    /// <summary>The contract's other variables are witnesses, so that a frame gives their values to the postcondition.</summary>
    private Axiom Call(Procedure callee, Term[] arguments, string result, Func<string, string> fresh)
    {
        var (requires, ensures) = (Parse(callee.Requires), Parse(callee.Ensures));
        string[] others = [.. Heaps.FreeVariables([.. requires, .. ensures]).AsEnumerable().Except([.. callee.Parameters, "result"])];
        string[] witnesses = [.. others.Select(name => fresh($"{callee.Name}'{name}"))];
        var images = callee.Parameters.Concat(others).Append("result")
            .Zip([.. arguments, .. witnesses.Select(Term.Variable), result], KeyValuePair.Create)
            .ToDictionary();
        var footprint = requires.Single().Substitute(images).Hiding(witnesses);
        return new(footprint, [.. ensures.Select(heap => heap.Substitute(images))], $"the precondition of {callee.Name} may fail");
    }
}
