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
        if (contained is not Verdict.Valid || goals.Length > prepared.Limits.MostSparedAtoms)
        {
            var verdict = contained is Verdict.Valid ? contained : oracle.Decide(prepared.Problem.Query, long.MaxValue);
            return verdict is Verdict.Valid ? judge.Degraded([SymbolicHeap.Of(new AnyHeap())], Reason) : verdict;
        }

        IEnumerable<SymbolicHeap> Heaps(Formula[] frame) => externalizer.Heaps(frame, prepared.Problem.Signature);
        var frame = goals.Convert(_ => new Formula([Atom.True], []));
        void Try(int at, Formula better) => frame = judge.Follows(Heaps(frame.With(at, better))) ? frame.With(at, better) : frame;
        for (var at = 0; at < goals.Length; at++)
        {
            Array.ForEach(Parts(goals[at]), part => Try(at, part.Star(frame[at])));
            Try(at, frame[at].WithoutTrue());
        }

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
