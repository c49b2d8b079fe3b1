using DataSelect.Cli;

return Application.Run(args, new Terminal());
