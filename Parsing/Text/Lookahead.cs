using System.Diagnostics.CodeAnalysis;
using Pidgin;

namespace Cslid.Parsing;

/// <summary>The parser that the next token selects. Unlike a choice by trial, it keeps no list of what was expected.</summary>
internal sealed class PeekParser<T>(Func<Token, Parser<Token, T>> choose) : Parser<Token, T>
{
    public override bool TryParse(
        ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, [MaybeNullWhen(false)] out T result) =>
        (state.HasCurrent ? choose(state.Current) : Grammar.Missing<T>("more input")).TryParse(ref state, ref expecteds, out result);
}

/// <summary>
/// Items, for as long as the next two tokens pass a test. Pidgin's own repetitions give an <c>IEnumerable</c>, for which the native
/// build nests parser types four deep, and every run would set up their static fields.
/// </summary>
internal sealed class WhileParser<T>(Func<Token, Token, bool> goesOn, Parser<Token, T> item) : Parser<Token, T[]>
{
    public override bool TryParse(
        ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, [MaybeNullWhen(false)] out T[] result)
    {
        (result, var count) = ([], 0);
        while (state.LookAhead(2) is [var next, ..] ahead && goesOn(next, ahead[^1]))
        {
            if (count == result.Length)
            {
                Array.Resize(ref result, Math.Max(3, 2 * count));
            }

            if (!item.TryParse(ref state, ref expecteds, out var found))
            {
                return false;
            }

            result[count++] = found;
        }

        Array.Resize(ref result, count);
        return true;
    }
}
