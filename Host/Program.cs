using Cslid.Host;

return Cli.Run(args, Shell.OfProcess(args));
