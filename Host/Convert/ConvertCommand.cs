using Cslid.Parsing;

namespace Cslid.Host;

using System.CommandLine;

/// <summary><c>cslid convert</c>: the same problem in another language, on standard output.</summary>
internal static class ConvertCommand
{
    public static Command Create(Shell shell)
    {
        var path = new Argument<string>("PATH") { Description = "A file (.sl, .smt2, .cy), or - for standard input" };
        var language = new Option<string>("--to") { Description = "The language to write", Required = true };
        language.AcceptOnlyFromAmong("sl", "smt2");
        var command = new Command("convert", "Write a problem in another language") { path, language };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(path), parsed.GetRequiredValue(language), shell));
        return command;
    }

    private static Either<string, string> Write(Document document, string language) =>
        language != "sl" ? Writer.ToSmt2(document)
        : Clashes.InWhole(document) is { } clash ? Either<string, string>.Left(clash)
        : Either<string, string>.Right(Writer.ToSl(document));

    private static int Run(string path, string language, Shell shell) => Directory.Exists(path)
        ? shell.Refuse($"convert takes one file, and '{path}' is a folder")
        : Sources.Read([path], shell).First()
            .Do(file => file.Document.Warnings.Iter(warning => shell.Complain(warning.ToString())))
            .Bind(file => Write(file.Document, language))
            .Match(
                Right: text =>
                {
                    shell.Out.Write(text);
                    return ExitStatus.Success;
                },
                Left: error =>
                {
                    shell.Complain(error);
                    return ExitStatus.BadInput;
                });
}
