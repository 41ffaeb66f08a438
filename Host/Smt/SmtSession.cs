using Cslid.Parsing;
using Step = (Cslid.Host.SmtSession Next, LanguageExt.Option<string> Response);

namespace Cslid.Host;

/// <summary>An SMT-LIB solver between two commands. After an error it carries on, in the state before that command.</summary>
internal sealed record SmtSession(QueryLimits Limits)
{
    public bool HasExited { get; private init; }

    public bool HadError { get; private init; }

    public bool HadUnknown { get; private init; }

    private Script Script { get; init; } = Script.Start;

    private SmtOptions Options { get; init; } = SmtOptions.Default;

    /// <summary>The definitions that were last prepared, so that many queries share their analysis.</summary>
    private (Chain<Definition> Definitions, Either<string, Theory> Theory)? Prepared { get; init; }

    /// <summary>The model of the last <c>check-sat</c>, until the assertions change.</summary>
    private Model? Model { get; init; }

    private string? ReasonUnknown { get; init; }

    public Step Respond(Parsed<SExpression> read) =>
        read.Fails(out var error, out var command) ? WithLostAssertion().Complain(error)
        : !Script.After(command, Script.NewTranslation()).Fails(out error, out var script)
            ? (this with { Script = script }).Run(command)
        : command.Items is [{ Word: "check-sat" or "check-sat-assuming" }, ..] ? Unanswered(error)
        : (MayHaveAsserted(command) ? WithLostAssertion() : this).Complain(error);

    // A misspelt command may have been meant as an assertion.
    private static bool MayHaveAsserted(SExpression command) =>
        command.Items is not [var head, ..] || head.Word == "assert" || !Usage.IsCommand(head.Word);

    private SmtSession WithLostAssertion() =>
        this with { Script = Script with { Level = Script.Level with { IsIncomplete = true } }, Model = null };

    private Step Run(SExpression command) => command.Items switch
    {
        [{ Word: "check-sat" or "check-sat-assuming" }, ..] =>
            Script.QueryOf(command, Script.NewTranslation()).Fails(out var error, out var query)
                ? Unanswered(error)
                : CheckSat(query.Map(found => found.Query)),
        [{ Word: "get-model" }] => WithModel(command, model => model.Definitions()),
        [{ Word: "get-value" }, var terms] => WithModel(command, model => model.Values(terms.Items)),
        [{ Word: "echo" }, var text] => Say(text.At.Spelling),
        [{ Word: "get-info" }, var flag, ..] => Info(flag),
        [{ Word: "get-option" }, var option, ..] => Say(Options.Get(option.Word).IfNone("unsupported")),
        [{ Word: "set-option" }, var option, .. var value] => Options.Set(option, value).Fails(out var error, out var options)
            ? Complain(error)
            : options.Match(changed => (this with { Options = changed }).Success(), () => Say("unsupported")),
        [{ Word: "get-proof" or "get-assertions" or "get-assignment" or "get-unsat-core" or "get-unsat-assumptions" }] =>
            Say("unsupported"),
        [{ Word: "exit" }] => (this with { HasExited = true }).Success(),
        [{ Word: "set-info" or "set-logic" }, ..] => Success(),

        // A client that waits for "success" waits for that of the reset too.
        [{ Word: "reset" }] => (new(Limits) { HadError = HadError, HadUnknown = HadUnknown }, Success().Response),
        _ => (this with { Model = null, ReasonUnknown = null }).Success(),
    };

    private Step CheckSat(Option<Query> question)
    {
        // With no assertion any model will do, and the prover checks the empty one like any other.
        var query = question.IfNone(() => new Satisfiable([SymbolicHeap.Of()]));
        var definitions = Script.Level.Definitions;
        var theory = Prepared is var (known, prepared) && known == definitions
            ? prepared
            : Theory.Prepare(definitions.ToArray());
        var next = this with { Prepared = (definitions, theory), Model = null, ReasonUnknown = null };
        var options = new ProverOptions { Budget = Limits.Start().Budget };
        static Verdict Undecided(string cause) => new Verdict.Unknown(cause);
        Verdict Decide(Theory ready) => Failure.Guard(() => Prover.Decide(ready, query, options).Verdict, Undecided);

        return theory.Match(Decide, Undecided) switch
        {
            Verdict.Invalid invalid => next.Sat(invalid.Evidence.Model),
            Verdict.Sat sat => next.Sat(sat.Evidence.Model),
            Verdict.Unknown unknown => next.Unknown(unknown.Reason),
            _ => next.Say("unsat"),
        };
    }

    // Leaving an assertion out keeps "unsat" true of the whole script, but not "sat".
    private Step Sat(Model model) => Script.Level.IsIncomplete
        ? Unknown("an assertion was refused")
        : (this with { Model = model, ReasonUnknown = null }).Say("sat");

    private Step Unknown(string reason) => (this with { Model = null, ReasonUnknown = reason, HadUnknown = true }).Say("unknown");

    private Step Unanswered(InputError error) => (Complain(error).Next.Unknown(error.Cause).Next, $"{ErrorText(error)}\nunknown");

    private Step WithModel(SExpression command, Func<SmtModel, Parsed<string>> print) =>
        Model is null
            ? Complain(command.At.Error("there is no model: the last check-sat must have answered sat, with no change since"))
        : print(new(Model, Script.Level.Vocabulary)).Fails(out var error, out var text) ? Complain(error)
        : Say(text);

    private Step Info(SExpression flag) => flag.Word switch
    {
        ":name" => Say("(:name \"cslid\")"),
        ":version" => Say($"(:version \"{typeof(SmtSession).Assembly.GetName().Version?.ToString(3)}\")"),
        ":authors" => Say("(:authors \"The cslid developers\")"),
        ":error-behavior" => Say("(:error-behavior continued-execution)"),
        ":assertion-stack-levels" => Say($"(:assertion-stack-levels {Script.Saved.Count})"),
        ":reason-unknown" => ReasonUnknown is { } reason
            ? Say($"(:reason-unknown {SmtNames.StringLiteral(Printable.Line(reason))})")
            : Complain(flag.At.Error("the last check-sat did not answer unknown")),
        _ => Say("unsupported"),
    };

    private Step Say(string response) => (this, response);

    private Step Success() => (this, Options.PrintsSuccess ? "success" : Option<string>.None);

    private Step Complain(InputError error) => (this with { HadError = true }, ErrorText(error));

    private static string ErrorText(InputError error) =>
        $"(error {SmtNames.StringLiteral(Printable.Line($"{error.Position}: {error.Cause}"))})";
}
