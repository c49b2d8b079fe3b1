using DataSelect.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["targets"]:
        Console.WriteLine(string.Join('\n', Targets.Names));
        return 0;

    case ["seed", string target, string repository, string folder]:
        new Seeds(repository).Write(target, folder);
        return 0;

    case ["fuzz", string target]:
        // Instrumented code can run only inside this call, where its coverage has somewhere to go.
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using MemoryStream input = new();
            stream.CopyTo(input);
            Targets.Check(target, input.ToArray());
        });
        return 0;

    case ["replay", string target, .. string[] files]:
        bool allPass = true;
        foreach (string file in files)
        {
            allPass &= Targets.Replay(target, file);
        }

        return allPass ? 0 : 1;

    default:
        Console.Error.WriteLine("usage: targets | seed TARGET REPOSITORY FOLDER | fuzz TARGET | replay TARGET FILE...");
        return 2;
}
