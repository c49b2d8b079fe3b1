namespace DataSelect.Formats;

/// <summary>Finds the parts of a template that may not fit the rest, since they are never given with it.</summary>
internal sealed class YamlMisfits(SourceText source, List<YamlAction> actions)
{
    // The parser may notice a misfit only after some further blocks.
    private const int BlocksToSuspect = 3;

    /// <summary>The parts to try to do without after an error on a line, the likeliest first.</summary>
    public IEnumerable<YamlAction> Above(int line)
    {
        return Enumerable.Range(0, actions.Count)
            .Reverse()
            .Where(index => actions[index].Role is YamlActionRole.Else or YamlActionRole.Definition)
            .Where(index => source.Locate(actions[index].Start).Line <= line)
            .Take(BlocksToSuspect)
            .SelectMany(PartsAt)
            .Where(part => part.End > part.Start);
    }

    /// <summary>The actions, with one in place of all that a part holds.</summary>
    public List<YamlAction> Without(YamlAction part) =>
        [.. YamlAction.Between(actions, 0, part.Start), part, .. YamlAction.Between(actions, part.End, source.Length)];

    private IEnumerable<YamlAction> PartsAt(int index)
    {
        YamlAction action = actions[index];
        bool isDefinition = action.Role == YamlActionRole.Definition;

        // As in "{{ else }} []", where the value cannot be told from the action.
        bool hasValueBeside = !CommentStyle.Hash.EndsLine(source, action.End);
        if ((isDefinition || hasValueBeside) && FindPartner(index, step: 1) is { } closer)
        {
            yield return Between(action, closer, isDefinition ? YamlActionRole.Silent : YamlActionRole.Output);
        }

        if (!isDefinition && FindPartner(index, step: -1) is { } opener)
        {
            yield return Between(opener, action, YamlActionRole.Output);
        }
    }

    private YamlAction Between(YamlAction before, YamlAction after, YamlActionRole role) =>
        new(source.SkipWhitespace(before.End), source.SkipWhitespaceBack(after.Start), role);

    // The action that closes a block, going forward, or that opens it, going back.
    private YamlAction? FindPartner(int index, int step)
    {
        int depth = 0;
        for (int i = index + step; i >= 0 && i < actions.Count; i += step)
        {
            if (actions[i].Opens)
            {
                depth += step;
            }
            else if (actions[i].Role == YamlActionRole.Close)
            {
                depth -= step;
            }

            if (depth < 0)
            {
                return actions[i];
            }
        }

        return null;
    }
}
