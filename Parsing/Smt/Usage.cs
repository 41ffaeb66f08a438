namespace Cslid.Parsing;

/// <summary>The form of each SMT-LIB command, for the message on one that does not fit.</summary>
internal static class Usage
{
    public static string Complaint(Token command)
    {
        var forms = Forms();
        return forms.TryGetValue(command.Text, out var form)
            ? $"malformed command: expected ({$"{command.Text} {form}".TrimEnd()})"
            : $"unknown command {command}{Wording.Suggestion(command.Text, forms.Keys)}";
    }

    private static Dictionary<string, string> Forms() => new()
    {
        ["assert"] = "formula",
        ["check-sat"] = "",
        ["check-sat-assuming"] = "(formula ...)",
        ["declare-const"] = "name sort",
        ["declare-datatype"] = "name ((constructor (field sort) ...) ...)",
        ["declare-datatypes"] = "((name 0) ...) (((constructor (field sort) ...) ...) ...)",
        ["declare-fun"] = "name () sort",
        ["declare-heap"] = "(sort sort) ...",
        ["declare-sort"] = "name 0",
        ["define-const"] = "name sort term",
        ["define-fun"] = "name ((parameter sort) ...) sort term",
        ["define-fun-rec"] = "name ((parameter sort) ...) Bool formula",
        ["define-funs-rec"] = "((name ((parameter sort) ...) Bool) ...) (formula ...)",
        ["define-sort"] = "name () sort",
        ["echo"] = "\"text\"",
        ["exit"] = "",
        ["get-assertions"] = "",
        ["get-assignment"] = "",
        ["get-info"] = ":keyword",
        ["get-model"] = "",
        ["get-option"] = ":keyword",
        ["get-proof"] = "",
        ["get-unsat-assumptions"] = "",
        ["get-unsat-core"] = "",
        ["get-value"] = "(term ...)",
        ["pop"] = "numeral",
        ["push"] = "numeral",
        ["reset"] = "",
        ["reset-assertions"] = "",
        ["set-info"] = ":keyword value",
        ["set-logic"] = "name",
        ["set-option"] = ":keyword value",
    };
}
