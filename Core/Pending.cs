namespace Cslid;

// The public surface of the prover, ahead of its implementation. Nothing is decided yet.

/// <summary>Definitions, checked and analysed once for any number of queries and threads.</summary>
public sealed class Theory
{
    private Theory(Arr<Definition> definitions) => Definitions = definitions;

    /// <summary>The definitions as written.</summary>
    public Arr<Definition> Definitions { get; }

    /// <summary>The theory, or what is wrong with the definitions.</summary>
    public static Either<string, Theory> Prepare(Arr<Definition> definitions) => new Theory(definitions);

    /// <summary>The class of each predicate, or why the budget ran out.</summary>
    public Either<string, Arr<PredicateReport>> Classify(Budget budget) => $"not implemented: {Definitions.Count} {budget}";
}

/// <summary>A way to search.</summary>
public sealed class Tactic;

/// <summary>The built-in strategies.</summary>
public static class Strategies
{
    /// <summary>Guided by models.</summary>
    public static Tactic Default { get; } = new();

    /// <summary>The paper's order.</summary>
    public static Tactic Paper { get; } = new();
}

/// <summary>A proof that the kernel accepted.</summary>
public sealed class CheckedProof
{
    private CheckedProof(Proof proof) => Proof = proof;

    /// <summary>The proof for reading, laid out on first use.</summary>
    public Proof Proof { get; }
}

/// <summary>A model that the model checker accepted.</summary>
public sealed class CheckedModel
{
    private CheckedModel(Model model) => Model = model;

    /// <summary>The model.</summary>
    public Model Model { get; }
}

/// <summary>The front door.</summary>
public static class Prover
{
    /// <summary>Decides a query.</summary>
    public static Decision Decide(Theory theory, Query query, ProverOptions options) =>
        new(new Verdict.Unknown("not implemented"), new(0, 0, 0, 0));
}

/// <summary>Evidence as JSON.</summary>
public static class Evidence
{
    /// <summary>The evidence of a verdict as one JSON object, in format 1. An unknown verdict has none.</summary>
    public static Option<string> Write(Verdict verdict) => Option<string>.None;

    /// <summary>The verdict that the evidence establishes for the query, with no search, or why it is refused.</summary>
    public static Either<string, Verdict> Verify(Theory theory, Query query, string json, Budget budget) => "not implemented";
}
