using Cslid.Core.Kernel;

namespace Cslid.Core.Frames;

/// <summary>
/// Infers a frame. Nothing here is trusted: it proposes formulas, and the kernel takes the first that the prover shows
/// to follow. The last proposal is <c>true</c>, so a frame query has the verdict of <c>A |- B * true</c>.
/// </summary>
internal sealed class FrameSearch(Framing framing, Question question)
{
    private const int MostWays = 40;
    private const long StepsForAnExposure = 1_500_000;

    // Each is tried if the one before it does not hold the footprint.
    private static readonly int[] NeighbourhoodSizes = [12, 48, int.MaxValue];

    private FrameQuery Query => framing.Query;

    public Verdict Find()
    {
        if (!framing.IsWellFormed)
        {
            return framing.Decide(question.Modelled);
        }

        if ((Swept() ?? Checked(Evident)) is { } evident)
        {
            return evident;
        }

        var contained = framing.Insist(question.Modelled);
        if (contained is Verdict.Invalid or Verdict.Unknown { Cause: UnknownCause.IllFormed })
        {
            return contained;
        }

        return Checked(Careful) ?? Vague(contained);
    }

    /// <summary>The frame <c>true</c>, or the reason why not even that follows.</summary>
    private Verdict Vague(Verdict contained)
    {
        var last = contained;
        Verdict Prove(Entailment claim) => last = framing.Decide(claim);
        return Framed([SymbolicHeap.Of(new AnyHeap())], Prove, mayBeExact: true) ?? last;
    }

    /// <summary>The verdict with this frame, if the function proves that it follows and the kernel accepts it.</summary>
    private Verdict.Valid? Framed(List<SymbolicHeap> disjuncts, Func<Entailment, Verdict> prove, bool mayBeExact)
    {
        if (FrameClaim.Admit(question, new(disjuncts)).Case is not FrameClaim claim || prove(claim.Follows) is not Verdict.Valid(var proof))
        {
            return null;
        }

        var converse = mayBeExact ? framing.Insist(claim.Converse) as Verdict.Valid : null;
        return Frame.Check(claim, proof, converse?.Evidence).Case as Verdict.Valid;
    }

    /// <summary>The verdict, if the function has a frame for each disjunct of the antecedent and their union is proved.</summary>
    private Verdict.Valid? Checked(Func<Formula, List<Formula>?> frameOf, bool mayBeExact = true)
    {
        var disjuncts = new List<SymbolicHeap>();
        foreach (var antecedent in framing.Antecedent)
        {
            if (frameOf(antecedent) is not { } frame)
            {
                return null;
            }

            disjuncts.AddRange(frame.Select(disjunct => framing.Phrasing.Closed(disjunct, framing.Variables.IsLocal)));
        }

        // What one disjunct of the antecedent leaves may cover what another does.
        for (var at = disjuncts.Count - 1; framing.Antecedent.Length is > 1 and <= MostWays && disjuncts.Count > 1 && at >= 0; at--)
        {
            if (framing.Ask(Query.Following(disjuncts.Where((_, other) => other != at))) is Verdict.Valid)
            {
                disjuncts.RemoveAt(at);
            }
        }

        return Framed(disjuncts, framing.Insist, mayBeExact);
    }

    /// <summary>A large footprint, first with the values that one model gives its existentials, and then with fewer.</summary>
    private Verdict.Valid? Swept()
    {
        if (framing.Antecedent is not [var only] || Sweeping.Of(framing, only) is not var (rest, values, visible))
        {
            return null;
        }

        // A frame that has lost a variable of the antecedent is hardly exact, and refuting that could take long.
        var kept = rest.And(values).Star(framing.Footprints[0]).Occurrences().ToHashSet();
        var mayBeExact = only.Occurrences().All(term => !term.IsFree || kept.Contains(term) || framing.Variables.IsLocal(term));
        Verdict.Valid? With(Literal[] known) =>
            Checked(_ => [Locals.Eliminated(framing, rest.And(known), framing.Variables.IsLocal)], mayBeExact);
        return With(values) ?? (visible.Length < values.Length ? With(visible) : null);
    }

    /// <summary>Most footprints lie in one way, which needs no proof but the last.</summary>
    private List<Formula>? Evident(Formula antecedent) =>
        Within(Neighbourhood.Of(framing, antecedent, NeighbourhoodSizes[0]), (near, polishing) =>
            Exposed(near, polishing, Effort.Roots, 2) is { } ways
                && (ways.Count == 1 || (ways.Count == 0 && framing.IsImpossible(near))) ? ways : null);

    private List<Formula>? Careful(Formula antecedent) =>
        NeighbourhoodSizes
            .Select(size => Neighbourhood.Of(framing, antecedent, size))
            .DistinctBy(part => part.Near.Atoms.Length)
            .Select(part => Within(part, (near, polishing) =>
                Enum.GetValues<Effort>().Select(effort => Proved(near, polishing, effort)).FirstOrDefault(frame => frame is not null)
                ?? WholeAtoms(near, polishing)))
            .FirstOrDefault(frame => frame is not null);

    /// <summary>The frame of the near part, with the far part beside each disjunct.</summary>
    private List<Formula>? Within(Neighbourhood part, Func<Formula, Polishing, List<Formula>?> frameOf)
    {
        var shared = part.Far.Occurrences().Where(framing.Variables.IsLocal).ToHashSet();
        var polishing = new Polishing(framing, part.Near, term => framing.Variables.IsLocal(term) && !shared.Contains(term));
        var frame = frameOf(part.Near, polishing)?.ConvertAll(disjunct => polishing.Terse(disjunct).Star(part.Far));
        return shared.Count == 0
            ? frame
            : frame?.ConvertAll(disjunct => Locals.Eliminated(framing, disjunct, framing.Variables.IsLocal));
    }

    /// <summary>What the first ways leave, or nothing if the search for them was broken off before it had any.</summary>
    private List<Formula>? Exposed(Formula antecedent, Polishing polishing, Effort effort, int most)
    {
        var (exposure, found) = (new Exposure(framing, effort), new List<Formula>());
        var leftovers = exposure.Of(antecedent).SelectMany(way => Leftovers.Of(framing, way, antecedent)).Select(polishing.Plain);
        var finished = framing.Meter.Until(framing.Meter.Steps + StepsForAnExposure, () =>
        {
            foreach (var leftover in leftovers.Distinct().Take(most))
            {
                found.Add(leftover);
            }

            return found;
        });
        return found.Count == 0 && (finished is null || exposure.WasCut) ? null : found;
    }

    private List<Formula>? Proved(Formula antecedent, Polishing polishing, Effort effort)
    {
        if (Exposed(antecedent, polishing, effort, MostWays) is not { } ways)
        {
            return null;
        }

        // Wands are restated once the needless ones are gone, unless the prover can do nothing with them.
        var isProved = polishing.Covers(ways);
        if (!isProved && !framing.HasIntegers)
        {
            return null;
        }

        ways = isProved ? polishing.Slim(polishing.Fewest(ways)) : ways;
        List<Formula> restated = [.. ways.SelectMany(way => polishing.Restated(way))];
        var frame = !restated.SequenceEqual(ways) && polishing.Covers(restated)
            ? polishing.Fewest(restated)
            : isProved ? ways : null;
        return frame is null ? null : polishing.Merged(frame);
    }

    /// <summary>
    /// The antecedent's literals and as many of its atoms as the prover can spare, with <c>true</c> if more is left.
    /// </summary>
    private static List<Formula>? WholeAtoms(Formula antecedent, Polishing polishing)
    {
        var frame = new Formula([Atom.True], antecedent.Pure.Keep(literal => literal.IsBinary), antecedent.Comparisons);
        bool Follows(Formula guess) => polishing.Follows([polishing.Plain(guess)]);
        if (!Follows(frame))
        {
            return null;
        }

        foreach (var atom in Enumerable.Reverse(antecedent.WithoutTrue().Atoms))
        {
            frame = frame.WithAtoms([atom, .. frame.Atoms]) is var more && Follows(more) ? more : frame;
        }

        return [polishing.Plain(Follows(frame.WithoutTrue()) ? frame.WithoutTrue() : frame)];
    }
}
