using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using DataSelect.Benchmarks;

if (args is ["processes", string program, .. string[] words])
{
    ProcessComparison.Run(Path.GetFullPath(program), words.FirstOrDefault(""));
    return;
}

BenchmarkSwitcher.FromAssembly(typeof(Users).Assembly).Run(args, DefaultConfig.Instance
    .AddJob(Job.Default.WithWarmupCount(4).WithIterationCount(6).WithToolchain(InProcessEmitToolchain.Instance))
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory));
