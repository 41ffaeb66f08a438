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

    // Conditions

    /// <summary>Clause learning restarts after a multiple of so many conflicts, by the Luby sequence.</summary>
    public const int ConflictsPerRestart = 64;

    /// <summary>How many pivots one check of the incremental simplex chooses by their cost, before it turns to Bland's rule.</summary>
    public const int GreedyPivots = 32;

    /// <summary>With more rows to repair than this, it does not compare their costs.</summary>
    public const int MostGreedyRows = 128;

    /// <summary>
    /// So many learned clauses are cheap to propagate. Beyond that, and more with each restart, the longer half is forgotten.
    /// </summary>
    public const int FewLearnedClauses = 2_000;

    /// <summary>Probing all the bounds of one term is quadratic, so it stops after so many steps for each clause.</summary>
    public const int ProbingStepsPerClause = 8;

    /// <summary>An invariant reads a condition of a clause through the hull of its cases, unless it has this many.</summary>
    public const int MostHullCases = 16;

    /// <summary>The repair of an unfolding's values tries so many ways for its conditions to relate its locations.</summary>
    public const int MostLocationRepairs = 64;

    /// <summary>Where no equation forces the bags that are existentials, so many guesses are tried.</summary>
    public const int MostBagWitnesses = 32;

    /// <summary>An equation between bags has no factors, so it repeats a summand, up to so many times.</summary>
    public const int MostRepeatsInBagEquation = 4;

    /// <summary>
    /// The instances for a model with bags grow with the square of its keys, so it has at most so many more cells than atoms.
    /// </summary>
    public const int MostCellsWithBags = 32;

    /// <summary>The complete unfoldings that the conditions guide to. The later ones differ only in their last calls.</summary>
    public const int MostGuidedUnfoldings = 3;

    /// <summary>With bags, an antecedent of more atoms and facts makes each question to the solver dear, and gets more steps.</summary>
    public const int SmallGoalWithBags = 12;

    /// <summary>An attempt at a proof from such an antecedent has so many times the steps.</summary>
    public const int StepsFactorWithBags = 3;

    /// <summary>A guided unfolding has up to so many cells for each call of the antecedent, and for one more.</summary>
    public const int GuidedCellsPerCall = 3;

    /// <summary>So many constants of a predicate's clauses are tried as bounds of its bags.</summary>
    public const int MostBagBounds = 4;

    /// <summary>
    /// A case that is not proved may hide a countermodel in another, so this many are passed over before the split gives up.
    /// </summary>
    public int MostOpenConditionCases { get; init; } = 3;

    /// <summary>A case is tried again on fewer of its facts, with so many times the steps that its proof took.</summary>
    public int CoreStepsFactor { get; init; } = 3;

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

    // Invariants

    /// <summary>The first growths of an invariant are exact, since widening too early loses its relations.</summary>
    public int JoinsBeforeWidening { get; init; } = 3;

    /// <summary>Beyond so many combinations of the cases of a clause's calls, nothing is claimed of the later calls.</summary>
    public int MostInvariantCombinations { get; init; } = 64;

    /// <summary>An invariant speaks of no more parameters, since hulls are exponential in them.</summary>
    public int MostInvariantVariables { get; init; } = 12;

    /// <summary>The parameters by whose values an invariant is partitioned. Each makes three times the regions.</summary>
    public int MostPartitionedParameters { get; init; } = 3;

    // Rounds of the cyclic search

    /// <summary>How much a goal may at first outgrow an ancestor with the same atoms. Each round doubles it.</summary>
    public int FirstSlack { get; init; } = 8;

    /// <summary>The slack then stays, so that it cannot overflow.</summary>
    public int MostSlackDoublings { get; init; } = 20;

    /// <summary>Outside the decidable class no round need ever succeed, so there are only so many.</summary>
    public int RoundsOutside { get; init; } = 3;

    /// <summary>The steps of the first of those. Each round has four times the last, so the lost ones cost a third.</summary>
    public long FirstRoundSteps { get; init; } = 40_000;

    /// <summary>It has so many more for each pair of atoms, since taking them off one at a time is quadratic.</summary>
    public long RoundStepsPerAtomSquared { get; init; } = 50;

    /// <summary>Forgetting a variable costs case analyses, so it waits until so many more than an ancestor had pile up.</summary>
    public int SpareVariables { get; init; } = 3;

    /// <summary>The countermodels that the memo table tries on a goal. Each costs a model check.</summary>
    public int KeptModels { get; init; } = 6;

    /// <summary>The proofs on the same atoms that it tries in turn. Older ones are filed by their succedent.</summary>
    public int RecentProofs { get; init; } = 64;

    /// <summary>The guesses at a substitution for one bud, of which there are exponentially many.</summary>
    public int MostSubsumptionGuesses { get; init; } = 200;

    /// <summary>In a query that was written with more, comparing every two would take longer than all the rest.</summary>
    public int ManyDisjuncts { get; init; } = 128;

    // The model-guided step

    /// <summary>A model with more is not built while the next step is evident, or a chain of definitions would be quadratic.</summary>
    public int UnfoldingsPerAtom { get; init; } = 32;

    /// <summary>
    /// Checking a larger countermodel again at each cell that is put back would be quadratic. It is at least 1, since only a
    /// countermodel that already had a cell is sure to extend.
    /// </summary>
    public int RecheckedCells { get; init; } = 32;

    /// <summary>The literals that are tested for an unsatisfiable case, which would not branch. Each test fits base pairs.</summary>
    public int ClashesWeighed { get; init; } = 4;

    /// <summary>Each term that an unnamed cell must differ from may cost a case analysis, so with more the cell is named.</summary>
    public int MostRivals { get; init; } = 6;

    // Large goals of shapes

    /// <summary>From so many atoms on a goal is cut in the middle. Single atoms suit small, tangled goals better.</summary>
    public int LargeGoalAtoms { get; init; } = 24;

    /// <summary>A query with so many variables counts as large too, since its definitions hide many atoms.</summary>
    public int LargeQueryVariables { get; init; } = 64;

    /// <summary>The parts of a large query are cut down to so many atoms, so that like parts become one goal.</summary>
    public int LargePartAtoms { get; init; } = 10;

    /// <summary>A cut between two large sides that needs more factored disjuncts is given up, for a summary.</summary>
    public int MostDivisions { get; init; } = 8;

    /// <summary>The predicates that are tried as the summary of a side. Each costs a model check.</summary>
    public int MostSummaries { get; init; } = 4;

    /// <summary>A cut between trees, or where an atom of the disjunct begins, needs no wand, so it may be somewhat uneven.</summary>
    public const double CostWithoutWand = 0.7;

    /// <summary>So many holes add little to the work on a wand.</summary>
    public const int CheapHoles = 2;

    /// <summary>Each further hole multiplies that work by about this.</summary>
    public const double CostOfHole = 4;

    // Lemmas on shapes

    /// <summary>With more of the user's lemmas, reading all for each query would make a file quadratic.</summary>
    public int ManyLemmas { get; init; } = 32;

    /// <summary>So many of the latest then get a short try first, since a lemma mostly stands just before its use.</summary>
    public int LatestLemmas { get; init; } = 4;

    /// <summary>The steps of that try, which are lost if it fails.</summary>
    public long StepsWithLatestLemmas { get; init; } = 100_000;

    /// <summary>The steps to look for a small countermodel of a conjecture. Most false ones fail at once.</summary>
    public long ConjectureTestSteps { get; init; } = 3_000;

    /// <summary>A lemma gets one such part of a round's steps, since there are many and most are not needed.</summary>
    public int LemmaShare { get; init; } = 4;

    /// <summary>One choice of rewrites gets one such part of what is left, so that later choices get some too.</summary>
    public int BranchShare { get; init; } = 3;

    /// <summary>The rewrites in one proof. The choices multiply with each.</summary>
    public int MostRewrites { get; init; } = 4;

    /// <summary>Unfolding the start of a clause multiplies the clauses of a twin, which keeps only so many.</summary>
    public int MostTwinClauses { get; init; } = 64;

    /// <summary>A predicate of more parameters has too many ways to be composed with itself.</summary>
    public const int LargestComposedArity = 5;

    /// <summary>The aliases that a small model gets beyond those that it needs. The choices are quadratic in each.</summary>
    public int MostMerges { get; init; } = 2;

    /// <summary>From so many variables on it gets only one.</summary>
    public int FewMergedVariables { get; init; } = 9;

    // Slicing

    /// <summary>Each comparison of the succedent costs a call of the solver on the whole antecedent.</summary>
    public int MostSlicedComparisons { get; init; } = 32;

    /// <summary>The steps for the shapes where the integers may matter, which are lost if they do.</summary>
    public long SlicedSteps { get; init; } = 200_000;

    // Induction with integers

    /// <summary>No round need ever succeed, and each takes four times as long as the last.</summary>
    public int InductionRounds { get; init; } = 4;

    /// <summary>The steps of an attempt in the first round, which most proofs need no more than.</summary>
    public long FirstInductionSteps { get; init; } = 60_000;

    /// <summary>An attempt has its steps once more for each so many atoms, since each may need a lemma.</summary>
    public int AtomsPerAttempt { get; init; } = 4;

    /// <summary>After those rounds only models are looked for, so many more times, since large ones take long to check.</summary>
    public int LastModelRounds { get; init; } = 1;

    /// <summary>More ways to fold a disjunct differ mostly in what does not matter.</summary>
    public int MostFolds { get; init; } = 300;

    /// <summary>Clauses with calls and no cell could be folded for ever, so only so many follow each other.</summary>
    public int MostIdleUnfoldings { get; init; } = 4;

    /// <summary>The partial folds that are weighed for one goal. Each costs a projection.</summary>
    public int MostDecompositions { get; init; } = 60;

    /// <summary>The equalities of locations that one of them may need. Each costs a case analysis.</summary>
    public int GuessedEqualities { get; init; } = 2;

    /// <summary>A lemma with more disjuncts is hardly ever proved.</summary>
    public int MostLemmaDisjuncts { get; init; } = 6;

    /// <summary>The uses of the user's lemmas on one branch in the first round. Each round allows one more.</summary>
    public int FirstLemmaUses { get; init; } = 2;

    /// <summary>The instances of one such lemma that are tried on a goal.</summary>
    public int MostLemmaInstances { get; init; } = 12;

    /// <summary>Lemmas nest once for each atom and so many times more, or each could ask for a larger one for ever.</summary>
    public const int SpareLemmaDepth = 3;

    /// <summary>Each round allows so many more.</summary>
    public const int LemmaDepthPerRound = 2;

    /// <summary>The times that a conjecture may grow. Each starts its proof again.</summary>
    public int MostWidenings { get; init; } = 12;

    /// <summary>Only its first growths may be exact, since joins alone need never come to rest.</summary>
    public int MostJoins { get; init; } = 3;

    /// <summary>What a lemma observes grows exactly so often, since its cases differ, and is then widened.</summary>
    public int JoinsOfObservations { get; init; } = 8;

    /// <summary>The bounds that widening tries to keep. Each costs a call of the solver.</summary>
    public int MostHints { get; init; } = 24;

    /// <summary>The smallest unfoldings that a conjecture is tested on. Most false ones fail on these.</summary>
    public int MostTests { get; init; } = 3;

    /// <summary>The partial unfoldings that may be visited on the way to them.</summary>
    public int MostTestUnfoldings { get; init; } = 14;

    /// <summary>So many more for each atom, since each call must be unfolded.</summary>
    public int TestUnfoldingsPerAtom { get; init; } = 3;

    /// <summary>A call is unfolded to its end only if an argument is bounded by a number up to this, as each unit takes a step.</summary>
    public int LargestUnfoldedBound { get; init; } = 64;

    /// <summary>The steps that replace abbreviations, which may nest to an exponential size.</summary>
    public int MostInlinedCalls { get; init; } = 16;

    /// <summary>The calls that are unfolded to learn that a segment's end is allocated. The cases multiply with each.</summary>
    public int MostUnfoldedEnds { get; init; } = 3;

    // Large goals with integers

    /// <summary>From so many atoms on the general search is too slow to go first.</summary>
    public int LargeIntegerGoalAtoms { get; init; } = 12;

    /// <summary>The steps for each atom of a try that should take linear time.</summary>
    public long GreedyStepsPerAtom { get; init; } = 2_000;

    /// <summary>The choices for each atom in a linear fold. More mean that it backtracks exponentially.</summary>
    public int ChoicesPerAtom { get; init; } = 200;

    /// <summary>The atoms that such a fold leaves to one lemma, which must be small.</summary>
    public int MostLeftovers { get; init; } = 6;

    /// <summary>The nearest facts that such a lemma may assume. All of them would make it quadratic.</summary>
    public int NearFacts { get; init; } = 24;

    /// <summary>The facts on merged variables that a shortened goal keeps, so that it stays small.</summary>
    public int MostLooseFacts { get; init; } = 16;

    /// <summary>A definition on up to so many variables is written out where it is used. Longer ones would grow with each use.</summary>
    public const int ShortTerm = 3;

    // Frames

    /// <summary>The steps for one attempt to expose a footprint. An attempt that fails leaves the next one its turn.</summary>
    public long RearrangementSteps { get; init; } = 600_000;

    /// <summary>The steps for the verdict when such an attempt first fails, since most queries that it fails on are invalid.</summary>
    public long FrameModelSteps { get; init; } = 10_000;

    /// <summary>The steps for an entailment on which a frame depends.</summary>
    public long FrameProofSteps { get; init; } = 1_000_000;

    /// <summary>The steps for an entailment that only makes a frame shorter or exact. With integers a false one may use them all.</summary>
    public long FrameQuestionSteps { get; init; } = 100_000;

    /// <summary>Without integers a false entailment is soon refuted, so each may have this many times more.</summary>
    public int MoreStepsWithoutIntegers { get; init; } = 20;

    /// <summary>The steps that are added to each of those, since a large antecedent makes every step dearer.</summary>
    public long FrameStepsPerAtom { get; init; } = 3_000;

    /// <summary>The unfoldings, case analyses and lemmas on one branch, beyond two for each atom of the footprint.</summary>
    public int SpareRearrangements { get; init; } = 6;

    /// <summary>What a guess at an unknown depth counts for among those, since it has a case for each atom.</summary>
    public int SplittingCost { get; init; } = 3;

    /// <summary>The folds of a footprint that are compared.</summary>
    public int MostFootprintFolds { get; init; } = 48;

    /// <summary>The best of those that are followed, if none is complete.</summary>
    public int FollowedFolds { get; init; } = 3;

    /// <summary>The places at an unknown depth that are considered for one atom. Each is a disjunct of the frame.</summary>
    public int MostPlacements { get; init; } = 40;

    /// <summary>The predicates outside a query that its frame may use. Each costs an analysis.</summary>
    public int MostRelatedPredicates { get; init; } = 32;

    /// <summary>A footprint of so many atoms, in an antecedent of twice as many, is read off a model. Folding it is quadratic.</summary>
    public int LargeFootprintAtoms { get; init; } = 13;

    /// <summary>The atoms near a footprint that a degraded frame tries to keep. Each costs an entailment.</summary>
    public int MostSparedAtoms { get; init; } = 16;

    // Missing parts

    /// <summary>The missing parts that are proposed for one query, and the pieces that are dropped from one. Each costs a frame.</summary>
    public int MostMissingParts { get; init; } = 12;

    /// <summary>The constraints that are dropped from a contradiction to shorten it. Each costs a question of satisfiability.</summary>
    public int MostDroppedFacts { get; init; } = 32;

    /// <summary>The steps of an attempt in a round of induction.</summary>
    public long InductionSteps(int round) => FirstInductionSteps << (2 * round);
}
