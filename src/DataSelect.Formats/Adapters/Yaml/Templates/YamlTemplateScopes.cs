using System.Text.RegularExpressions;

namespace DataSelect.Formats;

/// <summary>Tells whether the names in some actions mean the same at another place of the template.</summary>
internal sealed partial class YamlTemplateScopes(YamlTemplate template)
{
    private ILookup<string, YamlAction> Mentions => field ??= Index(NamesIn);

    private Dictionary<string, List<YamlAction>> Assignments =>
        field ??= Index(AssignedIn).ToDictionary(same => same.Key, same => same.ToList());

    /// <summary>The innermost block around an offset that sets the dot or a variable, as a loop does.</summary>
    public YamlAction? ScopeAt(int offset)
    {
        YamlAction? branch = template.BranchAt(offset);
        while (branch is { } inner && !SetsNames(inner))
        {
            branch = template.BranchAt(OpenerOf(inner).Start);
        }

        return branch;
    }

    /// <summary>A variable that would have another value somewhere if a range went to an offset.</summary>
    public string? FindCrossedVariable(int start, int end, int offset)
    {
        (int from, int to) = offset < start ? (offset, start) : (end, offset);
        List<YamlAction> actions = template.Between(start, end);
        string? used = actions.SelectMany(NamesIn).FirstOrDefault(name => IsAssignedBetween(name, from, to));
        return used ?? actions.SelectMany(AssignedIn).FirstOrDefault(name => IsUsedOutside(name, start, end));
    }

    [GeneratedRegex(@"^\{[{%][-+]?\s*(?:else\s+)?with\b|:=")]
    private static partial Regex Binding();

    [GeneratedRegex(@"(?<![.\w$])\$?\w+")]
    private static partial Regex Name();

    [GeneratedRegex(@"^\{\{-?\s*(?<name>\$\w+)\s*:?=|^\{%[-+]?\s*set\s+(?<name>\w+)(?:\s*,\s*(?<name>\w+))*")]
    private static partial Regex Assignment();

    private bool IsAssignedBetween(string name, int from, int to) =>
        Assignments.TryGetValue(name, out List<YamlAction>? all)
        && YamlAction.FirstFrom(all, from) < YamlAction.FirstFrom(all, to);

    private bool IsUsedOutside(string name, int start, int end) =>
        Mentions[name].Any(action => action.Start < start || action.Start >= end);

    private bool SetsNames(YamlAction branch) =>
        branch.Role is YamlActionRole.Loop or YamlActionRole.Definition || Binding().IsMatch(TextOf(branch));

    private YamlAction OpenerOf(YamlAction branch)
    {
        while (!branch.Opens && template.BranchAt(branch.Start) is { } earlier)
        {
            branch = earlier;
        }

        return branch;
    }

    private IEnumerable<string> NamesIn(YamlAction action) => Name().Matches(TextOf(action)).Select(name => name.Value);

    private IEnumerable<string> AssignedIn(YamlAction action) =>
        Assignment().Match(TextOf(action)).Groups["name"].Captures.Select(name => name.Value);

    private ILookup<string, YamlAction> Index(Func<YamlAction, IEnumerable<string>> namesOf) =>
        template.Between(0, template.Source.Length)
            .SelectMany(namesOf, (action, name) => (Action: action, Name: name))
            .ToLookup(each => each.Name, each => each.Action);

    private string TextOf(YamlAction action) => template.Source.Slice(action.Start, action.End);
}
