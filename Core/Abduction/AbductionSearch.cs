using Cslid.Core.Definitions;
using Cslid.Core.Frames;
using Cslid.Core.Kernel;

namespace Cslid.Core.Abduction;

/// <summary>
/// Bi-abduction. Nothing here is trusted: it proposes missing parts, from <c>emp</c> on, and the kernel takes the first that has a model
/// and a frame beside the antecedent. A part that serves only some disjuncts of the antecedent is extended for the others.
/// </summary>
internal sealed class AbductionSearch
{
    private const string NoneFound =
        "no missing part was found that gives the footprint and has a model beside the antecedent, and no pure fact that rules one out";

    private readonly Question question;
    private readonly EntailmentOracle oracle;
    private readonly SearchLimits limits;
    private readonly long stepsToWeaken;
    private readonly HashSet<string> tried = [];

    /// <summary>One hard proposal must leave the others their turn, so no query gets the whole budget.</summary>
    private AbductionSearch(Question question, EntailmentOracle oracle, PreparedQuery prepared)
    {
        var most = FrameJudge.Steps(prepared, prepared.Limits.FrameProofSteps);
        this.oracle = oracle with { Decide = (query, steps) => oracle.Decide(query, Math.Min(steps, most)) };
        (this.question, limits, stepsToWeaken) =
            (question, prepared.Limits, FrameJudge.Steps(prepared, prepared.Limits.FrameQuestionSteps));
    }

    public static Verdict Find(Question question, EntailmentOracle oracle)
    {
        if (oracle.Prepare(question.Modelled, false) is not { } prepared)
        {
            return oracle.Decide(question.Modelled, long.MaxValue);
        }

        var search = new AbductionSearch(question, oracle, prepared);
        return search.WithMissingCell(prepared)
            ?? search.From(SymbolicHeap.Of(), prepared.Problem.Written.Length)
            ?? new ContradictionSearch(question, prepared, search.oracle).Find()
            ?? new Verdict.Unknown(NoneFound);
    }

    /// <summary>
    /// If a part has a cell of the footprint, its model beside the antecedent shows that the antecedent lacks that cell. So a load from an
    /// address that no call mentions needs no countermodel for <c>emp</c>, which is the dearest step in a large query.
    /// </summary>
    private Verdict? WithMissingCell(PreparedQuery prepared)
    {
        var absent =
            from goal in prepared.Problem.Written is [{ Right.Length: 1 } only] ? [only] : Array.Empty<Sequent>()
            from cell in goal.Right[0].Atoms
            where cell is { IsCell: true, Args: [{ IsFree: true }, ..] }
            where !goal.Left.Atoms.Any(own => own.IsCell ? own.Args[0] == cell.Args[0] : own.Mentions(cell.Args[0]))
            select (Term)prepared.Problem.Names[cell.Args[0].Code];
        var proposals = absent.Any() ? new MissingParts(prepared, question.AsFrame?.Witnesses ?? [], oracle).All().Take(1) : [];
        return proposals.Where(part => part.Atoms.Exists(atom => atom is PointsTo cell && absent.Contains(cell.Root)))
            .Select(part => From(part, 0))
            .FirstOrDefault();
    }

    /// <summary>The verdict with this missing part, or with one that extends it in up to so many rounds.</summary>
    private Verdict? From(SymbolicHeap missing, int rounds)
    {
        if (tried.Count >= limits.MostMissingParts || !tried.Add(missing.ToString()) || Consistent(missing) is not var (claim, model))
        {
            return null;
        }

        if (Framed(claim, model) is { } verdict)
        {
            return Weakened(verdict, missing);
        }

        var prepared = rounds > 0 ? oracle.Prepare(claim.Completed.Modelled, true) : null;
        var witnesses = ((FrameQuery)claim.Completed.Query).Witnesses;
        return (prepared is null ? [] : new MissingParts(prepared, witnesses, oracle).All())
            .Select(more => From(Heaps.Star([missing], [more])[0], rounds - 1))
            .FirstOrDefault(found => found is not null);
    }

    private (MissingClaim Claim, Verdict Model)? Consistent(SymbolicHeap missing) =>
        MissingClaim.Admit(question, missing).Case is MissingClaim claim
            && oracle.Decide(claim.Consistent, long.MaxValue) is Verdict.Sat model
            ? (claim, model)
            : null;

    private Verdict? Framed(MissingClaim claim, Verdict model) =>
        MissingPart.Check(claim, FrameSearch.Find(claim.Completed, oracle), model).Case as Verdict;

    /// <summary>
    /// Drops each constraint that the part can do without. One stays if the footprint could then be found only by leaving more behind.
    /// </summary>
    private Verdict Weakened(Verdict verdict, SymbolicHeap missing)
    {
        static int Left(Verdict one) =>
            one is Verdict.Valid { Frame.Case: Frame { IsDegraded: false } frame }
                ? frame.Disjuncts.AsEnumerable().Select(disjunct => disjunct.Atoms.Count).DefaultIfEmpty().Max()
                : int.MaxValue;
        foreach (var constraint in missing.Constraints.AsEnumerable().Reverse().Take(limits.MostMissingParts))
        {
            var weaker =
                new SymbolicHeap(missing.Exists, missing.Constraints.Filter(other => !ReferenceEquals(other, constraint)), missing.Atoms);
            Verdict? Attempt() => tried.Add(weaker.ToString()) && Consistent(weaker) is var (claim, model) ? Framed(claim, model) : null;
            if (oracle.Within(stepsToWeaken, _ => Attempt()) is { } found && Left(found) <= Left(verdict))
            {
                (verdict, missing) = (found, weaker);
            }
        }

        return verdict;
    }
}
