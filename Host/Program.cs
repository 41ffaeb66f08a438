using System.CommandLine;

return new RootCommand("Decides separation logic entailments.").Parse(args).Invoke();
