using Cslid;

namespace Sample;

/// <summary>A procedure with its contract. The contract's other variables stand for any values, the same in both formulas.</summary>
/// <param name="Name">What calls name it by.</param>
/// <param name="Parameters">The body does not assign to them.</param>
/// <param name="Requires">The precondition, with one disjunct.</param>
/// <param name="Ensures">The postcondition, which may name the variable <c>result</c>.</param>
/// <param name="Body">The commands.</param>
internal sealed record Procedure(string Name, string[] Parameters, string Requires, string Ensures, Command[] Body);

/// <summary>A field, by the tag and the width of its cell and its position there.</summary>
internal sealed record Field(string Tag, int Width, int Index);

internal abstract record Command
{
    /// <summary>The variables that the command, or one inside it, assigns to.</summary>
    public IEnumerable<string> Assigned() => this switch
    {
        Assign(var variable, _) => [variable],
        Load(var variable, _, _) => [variable],
        Allocate(var variable, _, _) => [variable],
        Invoke(var variable, _, _) => [variable],
        If(_, var then, var otherwise) => then.Concat(otherwise).SelectMany(command => command.Assigned()),
        While(_, _, var body) => body.SelectMany(command => command.Assigned()),
        _ => [],
    };
}

/// <summary><c>variable := value</c>.</summary>
internal sealed record Assign(string Variable, Term Value) : Command;

/// <summary><c>variable := pointer.field</c>.</summary>
internal sealed record Load(string Variable, Term Pointer, Field Field) : Command;

/// <summary><c>pointer.field := value</c>.</summary>
internal sealed record Store(Term Pointer, Field Field, Term Value) : Command;

/// <summary><c>variable := new tag(values)</c>.</summary>
internal sealed record Allocate(string Variable, string Tag, Term[] Values) : Command;

/// <summary><c>free(pointer)</c>, for a cell of that tag and width.</summary>
internal sealed record Free(Term Pointer, string Tag, int Width) : Command;

internal sealed record If(Constraint Test, Command[] Then, Command[] Else) : Command;

/// <summary>The invariant describes the whole heap, and is all that is known after the loop.</summary>
internal sealed record While(Constraint Test, string Invariant, Command[] Body) : Command;

/// <summary><c>variable := procedure(arguments)</c>.</summary>
internal sealed record Invoke(string Variable, string Procedure, Term[] Arguments) : Command;
