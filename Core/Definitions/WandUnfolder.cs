using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Definitions;

/// <summary>
/// For a pattern: a clause, where it sends the holes, the values or unknowns of its existentials, and an answer for each of its atoms.
/// </summary>
internal sealed record Justification(Atom<Value> Pattern, int Clause, int[] Homes, Value[] Locals, Answer[] Children);

/// <summary>Lets the model checker unfold atoms with holes, and gives each answer its <see cref="Justification"/>.</summary>
internal sealed class WandUnfolder(Signature signature, WandClauses wands, Meter meter) : Unfolder(signature)
{
    // The clauses of each wand that was met. Those that are too many to share are built only once for this checker.
    private List<WandClauses.WandDefinition>? met;

    public override Clause[] ClausesOf(Atom<Value> call) => call.Holes.Length == 0 ? base.ClausesOf(call) : DefinitionOf(call).Clauses;

    /// <summary>A hole that may go several ways shows the wrong one only far below.</summary>
    public override bool IsAmbiguous(Atom<Value> call) => call.Holes.Length > 0 && DefinitionOf(call).HasSeveralHomes;

    /// <summary>Nothing for an empty wand.</summary>
    public override object? Explain(Atom<Value> call, int clause, ReadOnlySpan<Value> locals, ReadOnlySpan<Answer> parts) =>
        (call.Holes.Length == 0 ? (clause, []) : DefinitionOf(call).Sources[clause]) is var (source, homes)
            ? new Justification(call, source, homes, [.. locals], [.. parts])
            : null;

    private WandClauses.WandDefinition DefinitionOf(Atom<Value> wand)
    {
        met ??= [];
        meter.Scan(met.Count);
        if (WandClauses.Find(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(met), wand) is not { } entry)
        {
            met.Add(entry = wands.Of(wand, meter));
        }

        return entry;
    }
}
