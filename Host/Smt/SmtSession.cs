using Cslid.Parsing;
using Step = (Cslid.Host.SmtSession Next, LanguageExt.Option<string> Response);

namespace Cslid.Host;

/// <summary>An SMT-LIB solver between two commands. After an error it carries on without that command.</summary>
/// <param name="Runner">It decides the queries.</param>
/// <param name="Diagnose">Takes what cannot go into a reply, since each command gets at most one.</param>
internal sealed record SmtSession(QueryRunner Runner, Action<string> Diagnose)
{
    public bool HasExited { get; private init; }

    public bool HadError { get; private init; }

    public bool HadUnknown { get; private init; }

    /// <summary>Whether commands that only ask do no work, as when a script is read again up to some place.</summary>
    public bool SkipsQuestions { get; init; }

    private Script Script { get; init; } = Script.Start;

    private SmtOptions Options { get; init; } = SmtOptions.Default;

    private PreparedDefinitions? Prepared { get; init; }

    /// <summary>The model of the last <c>check-sat</c>, until the assertions change.</summary>
    private Lazy<SmtModel>? Model { get; init; }

    private string? ReasonUnknown { get; init; }

    public static bool IsCheck(Parsed<SExpression> read) =>
        !read.Fails(out _, out var command) && command.Items is [{ Word: "check-sat" or "check-sat-assuming" }, ..];

    /// <summary>The response to a command whose work met a limit.</summary>
    public Step GiveUp(Parsed<SExpression> read, Source text, string reason) =>
        IsCheck(read) ? Unknown(reason) : Respond(read.Bind<SExpression>(command => command.At.Error(reason)), text);

    public Step Respond(Parsed<SExpression> read, Source text) =>
        read.Fails(out var error, out var command) ? Refuse(Claims.OfUnreadable(text), error)
        : Script.After(command, Script.NewTranslation(new())).Fails(out error, out var script) ? Refuse(Claims.Of(command), error)
        : (this with { Script = script }).Run(command);

    private Step Refuse(Claims claims, InputError error) =>
        (this with { Script = Script.AfterRefusal(claims), Model = claims.IsAssertion ? null : Model }).Complain(error);

    private Step Run(SExpression command) => command.Items switch
    {
        [{ Word: "check-sat" or "check-sat-assuming" or "get-model" or "get-value" }, ..] when SkipsQuestions => Success(),
        [{ Word: "check-sat" or "check-sat-assuming" }, ..] =>
            Script.QueryOf(command.At, Script.NewTranslation(new())).Fails(out var error, out var query)
                ? Unanswered(error)
                : CheckSat(query, command.At.Position),
        [{ Word: "get-model" }] => WithModel(command, model => model.Definitions()),
        [{ Word: "get-value" }, var terms] => WithModel(command, model => model.Values(terms, Script.Level.SmtScope)),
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
        [{ Word: "reset" }] => (new(Runner, Diagnose) { HadError = HadError, HadUnknown = HadUnknown }, Success().Response),
        _ => (this with { Model = null, ReasonUnknown = null }).Success(),
    };

    private Step CheckSat(Option<SmtQuery> asked, SourcePosition at)
    {
        // With no assertion any model will do, and the prover checks the empty one like any other.
        var question = asked.IfNone(() => SmtQuery.Plain(new Satisfiable([SymbolicHeap.Of()]), new(_ => false, _ => false)));
        var statement = new Statement("check-sat", question.Query, default, IsLemma: false, at) { Sorts = question.DeclaredSorts };
        var prepared = PreparedDefinitions.For(question.Query, Script.Level, Prepared);
        var next = this with { Prepared = prepared, Model = null, ReasonUnknown = null };
        return prepared.Theory.Match(
            Right: theory => next.Reply(Runner.Solve(Job.Alone(theory, statement)), question), Left: next.Unknown);
    }

    // Leaving an assertion out keeps "unsat" true of the whole script, but not "sat".
    private Step Reply(QueryResult result, SmtQuery question) => result.Verdict switch
    {
        Verdict.Unknown unknown => Unknown(unknown.Reason),
        Verdict.Valid or Verdict.Unsat => Say("unsat"),
        _ when Script.Level.IsIncomplete => Unknown("an assertion was refused"),
        _ => (this with { Model = new(() => new((Model)result.Model, question, Script.Level.SmtScope)) }).Say("sat"),
    };

    private Step Unknown(string reason) => (this with { Model = null, ReasonUnknown = reason, HadUnknown = true }).Say("unknown");

    /// <summary>The assertions were each accepted, and together they are no query.</summary>
    private Step Unanswered(InputError error)
    {
        Diagnose(error.ToString());
        return (this with { HadError = true }).Unknown($"{error.Position}: {error.Cause}");
    }

    private Step WithModel(SExpression command, Func<SmtModel, Parsed<string>> print) =>
        Model is null
            ? Complain(command.At.Error("there is no model: the last check-sat must have answered sat, with no change since"))
        : print(Model.Value).Fails(out var error, out var text) ? Complain(error)
        : Say(text);

    private Step Info(SExpression flag) => flag.Word switch
    {
        ":name" => Say("(:name \"cslid\")"),
        ":version" => Say($"(:version \"{typeof(SmtSession).Assembly.GetName().Version?.ToString(3)}\")"),
        ":authors" => Say("(:authors \"The cslid developers\")"),
        ":error-behavior" => Say("(:error-behavior continued-execution)"),
        ":assertion-stack-levels" => Say($"(:assertion-stack-levels {Script.Saved.Count})"),
        ":reason-unknown" => ReasonUnknown is { } reason
            ? Say($"(:reason-unknown {SmtNames.StringLiteral(reason)})")
            : Complain(flag.At.Error("the last check-sat did not answer unknown")),
        _ => Say("unsupported"),
    };

    private Step Say(string response) => (this, response);

    private Step Success() => (this, Options.PrintsSuccess ? "success" : Option<string>.None);

    private Step Complain(InputError error) => (this with { HadError = true }, ErrorText(error));

    private static string ErrorText(InputError error) =>
        $"(error {SmtNames.StringLiteral($"{error.Position}: {error.Cause}")})";
}
