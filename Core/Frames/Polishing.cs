namespace Cslid.Core.Frames;

/// <summary>Makes the frame of one antecedent fit to read, and keeps what it says beside the footprint.</summary>
/// <param name="framing">The query.</param>
/// <param name="antecedent">One disjunct of its antecedent, or a part of one.</param>
/// <param name="isLocal">The variables that the frame binds.</param>
internal sealed class Polishing(Framing framing, Formula antecedent, Func<TermId, bool> isLocal)
{
    private FrameQuery? query;

    private FrameQuery Query => query ??= new([framing.Phrasing.Closed(antecedent, isLocal)], framing.Query.Footprint);

    public Formula Plain(Formula disjunct) => Locals.Eliminated(framing, disjunct, isLocal);

    /// <summary>Whether the prover shows that the disjuncts are a frame.</summary>
    public bool Follows(IEnumerable<Formula> frame) => framing.Ask(Query.Following(Closed(frame))) is Verdict.Valid;

    /// <summary>The same with more steps, for a frame that has no simpler one to fall back on.</summary>
    public bool Covers(IEnumerable<Formula> frame) => framing.Insist(Query.Following(Closed(frame))) is Verdict.Valid;

    /// <summary>The frame without the disjuncts that it can do without. The later ones go first.</summary>
    public List<Formula> Fewest(List<Formula> frame)
    {
        List<Formula> kept = frame.Count > 2 && Follows(frame[..1]) ? frame[..1] : [.. frame];
        for (var at = kept.Count - 1; at >= 0 && kept.Count > 1; at--)
        {
            if (Follows(kept.Where((_, other) => other != at)))
            {
                kept.RemoveAt(at);
            }
        }

        return kept;
    }

    /// <summary>
    /// The frame without the new calls that need no literal to be empty, such as <c>ls(y, y)</c>, where it follows even so.
    /// </summary>
    public List<Formula> Slim(List<Formula> frame)
    {
        for (var i = 0; i < frame.Count; i++)
        {
            foreach (var call in frame[i].Atoms.Where(atom => atom is { IsCall: true, Marks: [] }).Except(antecedent.Atoms))
            {
                var at = Array.IndexOf(frame[i].Atoms, call);
                if (at >= 0 && framing.Bodies(call).FirstOrDefault(body => Plain(body).Size == 0) is { } empty)
                {
                    List<Formula> slimmer = [.. frame[..i], Plain(frame[i].Without(at).Star(empty)), .. frame[(i + 1)..]];
                    frame = Follows(slimmer) ? slimmer : frame;
                }
            }
        }

        return frame;
    }

    /// <summary>
    /// The frame without each new literal whose other case the other disjuncts cover, and then without those disjuncts.
    /// </summary>
    public List<Formula> Merged(List<Formula> frame)
    {
        List<Formula> wider = [.. frame];
        for (var i = 0; frame.Count > 1 && i < frame.Count; i++)
        {
            foreach (var literal in frame[i].Pure.Except(antecedent.Pure).Where(literal => !framing.Witnesses.Any(literal.Mentions)))
            {
                var without = wider[i].WithPure(wider[i].Pure.Keep(other => other != literal));
                wider[i] = framing.Ask(new Entailment(Beside([without]), Beside([.. frame]))) is Verdict.Valid ? without : wider[i];
            }
        }

        return wider.SequenceEqual(frame) ? frame : Fewest([.. wider.OrderBy(disjunct => disjunct.Pure.Length)]);
    }

    /// <summary>The disjunct with calls in the place of its new wands, where they say the same.</summary>
    public IEnumerable<Formula> Restated(Formula disjunct, int from = 0)
    {
        var at = Array.FindIndex(disjunct.Atoms, from, atom => atom.Holes.Length > 0 && !antecedent.Atoms.Contains(atom));
        if (at < 0)
        {
            return [disjunct];
        }

        // With integers the prover may find neither a proof nor a model. The frame as a whole is put to it afterwards.
        bool IsEquivalent(Formula[] guess) =>
            (framing.Ask(Query.Converse(Closed(guess))) is Verdict.Valid
                || framing.Ask(new Entailment(Beside(guess), Beside([disjunct]))) is Verdict.Valid)
            && (framing.HasIntegers || framing.Ask(new Entailment(Beside([disjunct]), Beside(guess))) is Verdict.Valid);
        return new Restating(framing).Of(disjunct, at).Select(guess => guess.Convert(Plain)).FirstOrDefault(IsEquivalent) is { } found
            ? found.SelectMany(next => Restated(next, at))
            : Restated(disjunct, at + 1);
    }

    /// <summary>
    /// The disjunct without what follows from the rest of it and the footprint. The value of a witness goes only if other literals
    /// give it, and the user's own literals are tried last.
    /// </summary>
    public Formula Terse(Formula disjunct)
    {
        bool IsNeedless(Formula rest, Formula negation, bool isValue) =>
            isValue ? !framing.IsPossible(negation.And(rest.Pure.Keep(other => other.IsBinary)).And(rest.Comparisons))
            : framing.Footprints.All(footprint => framing.IsImpossible(WithFootprint(rest, footprint).Star(negation)));
        foreach (var literal in disjunct.Pure.Where(literal => literal.IsBinary).Reverse())
        {
            var rest = disjunct.WithPure(disjunct.Pure.Keep(other => other != literal));
            var isValue = literal.IsEqual && framing.Witnesses.Any(literal.Mentions);
            disjunct = IsNeedless(rest, new([], [literal.Negation]), isValue) ? rest : disjunct;
        }

        foreach (var comparison in disjunct.Comparisons.Reverse().OrderBy(comparison => comparison.Sign == Sign.Zero))
        {
            var rest = new Formula(disjunct.Atoms, disjunct.Pure, disjunct.Comparisons.Keep(other => other != comparison));
            var isValue = comparison.Sign == Sign.Zero
                && comparison.Linear.Terms.Any(term => isLocal(term) || framing.Witnesses.Contains(term));
            disjunct = IsNeedless(rest, new([], [], [comparison.Negation]), isValue) ? rest : disjunct;
        }

        return disjunct;
    }

    /// <summary>The footprint's locals are its own, and a ↑ of either speaks of its own part, so it is left out.</summary>
    private Formula WithFootprint(Formula disjunct, Formula footprint)
    {
        var own = footprint.Occurrences().Where(framing.Variables.IsLocal).Distinct()
            .ToDictionary(term => term, _ => framing.Variables.NewLocal());
        var both = disjunct.Star(footprint.Map(term => own.GetValueOrDefault(term, term)));
        return both.WithPure(both.Pure.Keep(literal => !literal.IsUp));
    }

    private IEnumerable<SymbolicHeap> Closed(IEnumerable<Formula> frame) =>
        frame.Select(disjunct => framing.Phrasing.Closed(disjunct, isLocal));

    private LanguageExt.Arr<SymbolicHeap> Beside(Formula[] frame) => Heaps.Star([Query.Body], Closed(frame));
}
