using DataSelect.Cli;

using Terminal terminal = new();
return Application.Run(args, terminal);
