using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Frames;

/// <summary>
/// The last resort, which needs only the ordinary prover. The frame starts as <c>true</c>, and takes each part of the antecedent that the
/// prover can spare: its facts, the atoms that the footprint does not lead to, the fields of cells as witnesses, and single atoms.
/// </summary>
internal sealed class DegradedFrame(PreparedQuery prepared, FrameQuery query, FrameJudge judge, EntailmentOracle oracle)
{
    private const string Reason = "the footprint lies at a place that no frame was proved for, so true stands for the atoms around it";

    /// <param name="contained">The verdict on the frame <c>true</c> so far.</param>
    public Verdict Find(Verdict contained)
    {
        var (goals, externalizer) = (prepared.Problem.Written, new FrameExternalizer(prepared, query.Witnesses, oracle.Meter));
        if (contained is not Verdict.Valid || goals.Length != query.Antecedent.Count || goals.Length > prepared.Limits.MostSparedAtoms)
        {
            var verdict = contained is Verdict.Valid ? contained : oracle.Decide(prepared.Problem.Query, long.MaxValue);
            return verdict is Verdict.Valid ? judge.Degraded([SymbolicHeap.Of(new AnyHeap())], Reason) : verdict;
        }

        IEnumerable<SymbolicHeap> Heaps(params Formula[] frame) => externalizer.Heaps(frame, prepared.Problem.Signature);
        Formula FrameOf(int at)
        {
            var own = new FrameQuery([query.Antecedent[at]], query.Footprint);
            Formula Better(Formula known, Formula guess) => judge.Ask(own.Following(Heaps(guess))) is null ? known : guess;
            var open = Parts(goals[at]).Aggregate(new Formula([Atom.True], []), (known, part) => Better(known, part.Star(known)));
            return Better(open, open.WithoutTrue());
        }

        var frame = Arrays.Range(0, goals.Length).Convert(FrameOf);
        return judge.Degraded(Heaps(frame), frame.Any(one => one.HasTrue) ? Reason : null);
    }

    private Formula[] Parts(Sequent goal)
    {
        var (left, wanted) = (goal.Left.WithoutTrue(), goal.Right.Take(1).SelectMany(footprint => footprint.Atoms).ToArray());
        var holders = Forest.Mentions(left.Atoms, oracle.Meter);
        var near =
            Matchers.PointerWalk.From(wanted.Gather(atom => atom.Args), term => Forest.Near(holders, term), at => left.Atoms[at].Args)
            .Distinct().Take(prepared.Limits.MostSparedAtoms).ToHashSet();
        var values =
            from atom in wanted
            from own in near.Select(at => left.Atoms[at])
            where atom.IsLike(own) && atom.Args.Length > 0 && atom.Args[0] == own.Args[0]
            from pair in atom.Args.Zip(own.Args)
            where pair.Item1.IsExistential && pair.Item1.BoundIndex < query.Witnesses.Length
            select new Formula([], [Literal.Equal(pair.Item1, pair.Item2)]);
        var far = left.Atoms.Where((_, at) => !near.Contains(at)).ToArray();
        Atom[][] groups = far.Length > prepared.Limits.MostSparedAtoms ? [far] : far.Convert(atom => (Atom[])[atom]);
        return
        [
            new([], left.Pure.Keep(literal => literal.IsBinary), left.Comparisons),
            .. values,
            .. groups.Concat(near.Select(at => (Atom[])[left.Atoms[at]])).Select(atoms => new Formula(atoms, [])),
        ];
    }
}
