namespace Cslid.Core.Common;

/// <summary>
/// The numbers that choose an algorithm or bound a search. None bears on soundness, since all evidence is checked. A theory has one
/// such record, and tests lower it so that small goals reach the code for large ones. A <c>const</c> is the same for every theory.
/// Thresholds that only choose between a scan and a hash table stay with their code.
/// </summary>
internal sealed record SearchLimits
{
    public static readonly SearchLimits Default = new();

    // Arithmetic

    /// <summary>How deep plain branch and bound goes. It is cheap and keeps values small, but alone it may never end.</summary>
    public const int BranchAndBoundDepth = 3;

    /// <summary>A row of so many variables waits for the short equalities, since each of them would copy it.</summary>
    public const int WideRow = 64;

    /// <summary>Fourier–Motzkin squares the bounds of a variable, so of too many it uses only the simplest of each side.</summary>
    public const int BoundsPerSide = 10;

    /// <summary>It may add so many constraints to a system. Beyond that it drops the least simple, which only weakens it.</summary>
    public const int EliminationGrowth = 32;

    /// <summary>A cone can have exponentially many rays. With more than these, a coarser hull is taken.</summary>
    public const int MostRays = 100;

    /// <summary>Widening tries constants up to this magnitude before it drops a bound, since base cases have small ones.</summary>
    public const int WideningThreshold = 2;

    /// <summary>With more constraints, reading all for each variable is too slow, so projection first solves chains.</summary>
    public const int FewProjectedConstraints = 48;

    /// <summary>The most variables in an equation of such a chain. Longer ones would make each solution longer still.</summary>
    public const int ChainEquationWidth = 4;

    /// <summary>So many facts are asked all at once. A variable in more, or a fact on more variables, is followed last.</summary>
    public const int FewFacts = 32;

    // The normal form

    /// <summary>Inlining can be exponential, and gives up here. Certificates of format 1 rely on this very number.</summary>
    public const int MostInlinedBodies = 200;

    /// <summary>A clause of more atoms is split in halves, since taking off one cell at a time would be quadratic.</summary>
    public int WideClause { get; init; } = 32;

    /// <summary>Its parts are split down to so many atoms, so that each has few combinations of base pairs.</summary>
    public int WidePart { get; init; } = 3;

    /// <summary>Halves that share more stay together: a predicate may have exponentially many pairs in its parameters.</summary>
    public int MostSharedByParts { get; init; } = 12;

    // Matching

    /// <summary>A term that more atoms mention, such as a common owner, crosses any cut and says nothing of what is near.</summary>
    public const int MostMentions = 8;

    /// <summary>A disjunct with fewer atoms on existentials holds in few ways, so aligning it would gain nothing.</summary>
    public int FewestAlignedAtoms { get; init; } = 3;

    /// <summary>Alignment is quadratic, and an antecedent of more atoms is cut in the middle first.</summary>
    public int MostAlignedAtoms { get; init; } = 32;

    /// <summary>Choosing the next atom to match reads all that are open, so with more the ones with no choice go first.</summary>
    public int FewOpenAtoms { get; init; } = 16;

    /// <summary>After so many passes that found no such atom, looking for them costs more than it saves.</summary>
    public int MostIdlePasses { get; init; } = 4;

    // Models with integers

    /// <summary>The first steps go to small unfoldings before any invariant is inferred, since most models are tiny.</summary>
    public long InitialModelSteps { get; init; } = 3_000;

    /// <summary>The steps for one enumerated unfolding: an eighth of the turn, but at least these, as it gets one try.</summary>
    public long LeastStepsPerUnfolding { get; init; } = 30_000;

    /// <summary>Each step of an enumeration asks the solver about the whole unfolding, which is too slow for larger ones.</summary>
    public int MostEnumeratedSize { get; init; } = 120;

    /// <summary>The models that refinement tries on one unfolding, since another unfolding may do at once.</summary>
    public int MostRefinements { get; init; } = 48;

    /// <summary>Of a longer guard the parts on locations go first, since each one on integers costs a call of the solver.</summary>
    public int FewGuardParts { get; init; } = 24;

    /// <summary>The cells at new addresses for a <c>true</c> where kinds are declared. Each more multiplies the searches.</summary>
    public const int MostJunkCells = 2;

    /// <summary>The nearest facts that a greedy unfolding of a call must satisfy. All of them would make it quadratic.</summary>
    public int GreedyFacts { get; init; } = 8;

    /// <summary>The clauses that it tries for one call. A call that needs more is no small one.</summary>
    public int GreedyTries { get; init; } = 48;

    /// <summary>How far the check of a model looks ahead for an easy atom, which keeps each step of it short.</summary>
    public const int MostScannedEntries = 2048;

    /// <summary>Once it has one, how far it looks for the cases of the clause. They stand behind its few atoms.</summary>
    public const int MostEntriesToCases = 6;

    // Large models with integers

    /// <summary>No larger model is built, for want of memory.</summary>
    public const int MostModelCells = 2_000_000;

    /// <summary>The seeds for one target size. There is one for each choice of clauses, which would be exponential.</summary>
    public const int SeedsPerTarget = 3;

    /// <summary>So many of the numbers in a problem give target sizes, since a fault may show only past one of them.</summary>
    public const int MostTargetConstants = 4;

    /// <summary>A number up to this gives none, since the fixed targets reach it.</summary>
    public const int SmallConstant = 12;

    /// <summary>Balanced trees are tried up to this height, and each level doubles their size.</summary>
    public const int MostTreeHeight = 14;

    /// <summary>Only up to so many calls may refinement look for other values, since it asks the solver about all.</summary>
    public const int MostVariedCalls = 1_500;

    /// <summary>The nth target waits for a turn of n² times so many steps, so that early turns stay short.</summary>
    public const long TargetDelay = 200;

    /// <summary>A model waits for a turn with so many steps for each cell, since a shorter one could not build it.</summary>
    public const int TurnStepsPerCell = 4;

    /// <summary>And with so many more, for its first calls of the solver.</summary>
    public const int TurnStepsPerModel = 500;

    /// <summary>The steps of a job before its first restart, so that one that never ends holds up no other.</summary>
    public const long FirstAllowance = 20_000;

    /// <summary>It has so many more for each cell of its model, which it must build and check.</summary>
    public const int AllowancePerCell = 120;

    /// <summary>The first model has these instead, since it most often succeeds, and restarts would repeat its check.</summary>
    public const long FirstModelAllowance = 8_000_000;

    /// <summary>Each restart has so many times the steps, so the lost runs together cost a fraction of the last.</summary>
    public const int RestartFactor = 4;

    /// <summary>The size of each call in a seed that prefers cells: the least with both a first and a later cell.</summary>
    public const int PreferredCallSize = 2;

    /// <summary>Locations, and invariants that promise too much, lead to dead ends. After so many the values are to blame.</summary>
    public const int MostDeadEnds = 400;

    /// <summary>A clause with more combinations of its calls' cases is solved on their hulls, once and not for each.</summary>
    public int MostCaseCombinations { get; init; } = 16;

    /// <summary>With more cached answers for a clause, they do not generalise, and reading them costs more than solving.</summary>
    public const int MostSelections = 32;

    // The layout of a proof

    /// <summary>The tests of one minimisation read about so many items, or else their goal twice. So the layout is linear.</summary>
    public const int MinimizerItems = 8192;

    /// <summary>A node that has to be trimmed more often keeps all that it had, which bounds the fixed point.</summary>
    public const int MostTrimmingVisits = 12;

    /// <summary>So does a calculation whose steps, times the comparisons that each is refuted from anew, are more.</summary>
    public const int LongestTrimmedCalculation = 4096;

    /// <summary>The steps to refute anew from fewer facts. Beyond them the facts stay, which only costs brevity.</summary>
    public const int StepsPerTrimmedRefutation = 20_000;

    /// <summary>A longer term reads better under a name, and would make the proof grow with each use.</summary>
    public const int MostPrintedSummands = 6;

    // Base pairs

    /// <summary>Weighing every call at every branch is quadratic, so with more calls the first tries look only nearby.</summary>
    public int FewCalls { get; init; } = 48;

    /// <summary>The number of those tries. Each learns from the conflicts of the last, but none need succeed.</summary>
    public int LocalTries { get; init; } = 6;

    /// <summary>The branches for each call before the first restart, which leaves a bad early choice. It then doubles.</summary>
    public int BranchesPerCall { get; init; } = 8;

    /// <summary>The cells of a derivation of up to so many clauses are cached. Larger ones would take too much memory.</summary>
    public const int LargestTemplate = 32;

    /// <summary>A table of base pairs that takes longer is not shared whole: each query gets the part that it reaches.</summary>
    public int SharedTableSteps { get; init; } = 20_000;

    /// <summary>A part that took longer is not kept, since it would take its memory from every later query.</summary>
    public int KeptTableSteps { get; init; } = 5_000_000;
}
