namespace Cslid.Parsing;

/// <summary>An input language.</summary>
public enum Language
{
    /// <summary><c>.sl</c>, cslid's own language.</summary>
    Sl,

    /// <summary><c>.smt2</c>, the SL-COMP dialect of SMT-LIB 2.6.</summary>
    Smt2,

    /// <summary><c>.cy</c>, the language of the Cycomp prover.</summary>
    Cy,
}
