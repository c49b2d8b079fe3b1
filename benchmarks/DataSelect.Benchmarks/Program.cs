using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using DataSelect.Benchmarks;

if (args is ["processes", string program, .. string[] words])
{
    ProcessComparison.Run(Path.GetFullPath(program), filter: words.FirstOrDefault(""));
    return;
}

Job job = Job.Default
    .WithWarmupCount(4)
    .WithIterationCount(6)
    .WithToolchain(InProcessEmitToolchain.Instance);
ManualConfig config = DefaultConfig.Instance
    .AddJob(job)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory);
BenchmarkSwitcher.FromAssembly(typeof(Users).Assembly).Run(args, config);
