using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Definitions.BasePairs;

/// <summary>
/// The least fixed point of the base pairs, by semi-naive evaluation as in Datalog. A base pair abstracts an unfolding to the
/// parameters that it allocates and its = and ≠ on them. A round joins only the combinations that use a pair which is new to the
/// clause. The caller may stop between rounds. It is mutable, and for one thread.
/// </summary>
internal sealed class BasePairFixpoint
{
    // Up to this size a scan beats the index, and pairs that another one covers are worth looking for.
    private const int SmallTable = 32;

    private readonly Meter meter;
    private readonly Table?[] tables;
    private readonly List<ClauseJoin> joins = [];

    public BasePairFixpoint(Signature signature, List<Symbol> predicates, Meter meter)
    {
        (this.meter, tables) = (meter, new Table[signature.Predicates.Length]);
        predicates.ForEach(symbol => tables[symbol.Index] = new());
        foreach (var symbol in predicates)
        {
            for (var i = 0; i < signature[symbol].Clauses.Length; i++)
            {
                if (Skeleton.Of(signature[symbol], signature[symbol].Clauses[i], meter) is { IsConsistent: true } skeleton)
                {
                    var callees = skeleton.Calls.Convert(call => TableOf(skeleton.Formula.Atoms[call].Symbol));
                    var join = new ClauseJoin(signature[symbol].Arity, i, skeleton, TableOf(symbol), callees);
                    joins.Add(join);
                    Array.ForEach(callees, callee => callee.Readers.Add(join));
                }
            }
        }
    }

    /// <summary>All the pairs of the given predicates, which must include their callees. Others have none recorded.</summary>
    public static BasePairDerivation[]?[] Complete(Signature signature, List<Symbol> predicates, Meter meter)
    {
        var fixpoint = new BasePairFixpoint(signature, predicates, meter);
        while (fixpoint.Advance()) { }

        return fixpoint.Snapshot();
    }

    public List<BasePairDerivation> PairsOf(Symbol symbol) => TableOf(symbol).Derivations;

    public BasePairDerivation[]?[] Snapshot() => tables.Convert(table => table?.Derivations.ToArray());

    /// <summary>Runs one round, and tells whether it found a pair.</summary>
    public bool Advance()
    {
        var grew = false;
        foreach (var join in joins)
        {
            meter.Tick();
            if (join.IsStale)
            {
                var before = join.Head.Derivations.Count;
                Run(join);
                grew |= Wake(join.Head, before);
            }
        }

        return grew;
    }

    private static bool Wake(Table table, int before)
    {
        var grew = table.Derivations.Count > before;
        for (var i = 0; grew && i < table.Readers.Count; i++)
        {
            table.Readers[i].IsStale = true;
        }

        return grew;
    }

    /// <summary>A hash of what was learnt since the mark, in any order.</summary>
    private static long Learnt(Aliasing aliasing, int mark)
    {
        var sum = 0L;
        for (; mark < aliasing.Mark; mark++)
        {
            var change = aliasing.ChangeAt(mark);
            var bits = (((long)change.A.Code << 32) + ((long)change.B.Code << 2) + (long)change.Kind + 1) * -7046029254386353131L;
            sum += (bits ^ (bits >>> 29)) * -4658895280553007687L;
        }

        return sum;
    }

    private Table TableOf(Symbol symbol) =>
        tables[symbol.Index] ?? throw new InvalidOperationException("A callee is missing from the fixed point.");

    private void Run(ClauseJoin join)
    {
        var calls = join.Skeleton.Calls;
        var isReady = true;
        for (var i = 0; i < calls.Length; i++)
        {
            isReady &= (join.Limit[i] = join.Callees[i].Derivations.Count) > 0;
        }

        if (calls.Length == 0)
        {
            Emit(join);
        }

        // The call at `first` takes a new pair, those before it take old ones, and those after it take any.
        for (var first = 0; isReady && first < calls.Length && (first == 0 || join.Seen[first - 1] > 0); first++)
        {
            if (join.Seen[first] < join.Limit[first])
            {
                Extend(join, first, 0);
            }
        }

        join.IsStale = false;
        if (isReady)
        {
            join.Limit.CopyTo(join.Seen, 0);
        }
    }

    private void Extend(ClauseJoin join, int first, int depth)
    {
        if (depth == join.Chosen.Length)
        {
            Emit(join);
            return;
        }

        var at =
            depth == 0 ? first
            : depth <= first ? depth - 1
            : depth;
        var (call, aliasing) = (join.CallAt(at), join.Skeleton.Aliasing);
        var (from, to) = at == first ? (join.Seen[at], join.Limit[at]) : (0, at < first ? join.Seen[at] : join.Limit[at]);
        var candidates = join.Callees[at].Derivations;
        var (start, end) = (from, to);
        if (depth > 0 && to - from > SmallTable)
        {
            candidates = [];
            join.Callees[at].Index.Collect(aliasing, call.Args, candidates);
            (start, end) = (0, candidates.Count);
        }

        meter.Descend();
        var previous = (long?)null;
        for (var i = start; i < end; i++)
        {
            meter.Tick();
            var (derivation, mark) = (candidates[i], aliasing.Mark);
            if (derivation.Number < to && derivation.Pair.AssumeIn(aliasing, call.Args, join.Skeleton.Calls[at]))
            {
                // Overlapping clauses give pairs that add the same facts here, and each would double the work below.
                var effect = Learnt(aliasing, mark) + (derivation.Pair.HasCells ? 1 : 0);
                if (effect != previous)
                {
                    (previous, join.Chosen[at]) = (effect, derivation);
                    Extend(join, first, depth + 1);
                }
            }

            aliasing.Undo(mark);
        }
    }

    private bool IsCovered(BasePair pair, Table table) => table.Derivations.Exists(derivation => derivation.Pair.Covers(pair, meter));

    private void Emit(ClauseJoin join)
    {
        var table = join.Head;
        var pair = join.Skeleton.Project(join.Arity, join.Chosen.Any(derivation => derivation.Pair.HasCells));
        if (!table.Known.Add(pair) || (table.Derivations.Count <= SmallTable && IsCovered(pair, table)))
        {
            return;
        }

        table.Derivations.Add(new(pair, table.Derivations.Count, join.Clause, [.. join.Chosen]));
        table.Index.Add(table.Derivations[^1]);
    }

    private sealed class Table
    {
        public List<BasePairDerivation> Derivations { get; } = [];

        public HashSet<BasePair> Known { get; } = [];

        public PairIndex Index { get; } = new();

        public List<ClauseJoin> Readers { get; } = [];
    }

    /// <summary>A clause, with how many pairs of each call it has seen and may now use.</summary>
    private sealed record ClauseJoin(int Arity, int Clause, Skeleton Skeleton, Table Head, Table[] Callees)
    {
        public int[] Seen { get; } = new int[Skeleton.Calls.Length];

        public int[] Limit { get; } = new int[Skeleton.Calls.Length];

        public BasePairDerivation[] Chosen { get; } = new BasePairDerivation[Skeleton.Calls.Length];

        /// <summary>Whether it has yet to run, or a callee has gained a pair since.</summary>
        public bool IsStale { get; set; } = true;

        public Atom CallAt(int position) => Skeleton.Formula.Atoms[Skeleton.Calls[position]];
    }
}
