using Relay.Cli;

return RelayCommandLine.Run(args, Terminal.ForConsole());
