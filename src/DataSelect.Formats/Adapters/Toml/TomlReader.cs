namespace DataSelect.Formats;

/// <summary>Builds tables around the scalars that Tomlyn parses, and refuses every redefinition.</summary>
/// <remarks>Tomlyn's events tell neither where a header or bracket stands nor when one repeats, so those are taken from the text.</remarks>
internal sealed class TomlReader(ReadContext context, TomlScalars scalars)
{
    private readonly SourceText _source = context.Source;
    private int _at;

    public Node Read()
    {
        TomlTable root = new(TomlForm.Root, 0, 0, _source.Length, depth: 1);
        for (TomlTable section = root; SkipTrivia() < _source.Length;)
        {
            if (_source[_at] == '[')
            {
                section = ReadHeader(root);
            }
            else
            {
                ReadPair(section);
            }

            section.End = Math.Max(section.End, _at);
            if (!CommentStyle.Hash.EndsLine(_source, _at))
            {
                throw context.Error(_source.SkipSpaces(_at), "expected the end of the line");
            }
        }

        scalars.Finish();
        return root.Finish(context);
    }

    private int SkipTrivia() => _at = CommentStyle.Hash.SkipTrivia(_source, _at);

    private bool Take(char expected)
    {
        int next = _source.SkipSpaces(_at);
        _at = _source[next] == expected ? next + 1 : _at;
        return _source[next] == expected;
    }

    private void Expect(char expected)
    {
        if (!Take(expected))
        {
            throw scalars.Fault(_at);
        }
    }

    private string ReadKey(out int start)
    {
        start = _source.SkipSpaces(_at);
        _at = TomlText.SkipKey(_source, start);
        return _at == start ? throw scalars.Fault(start)
            : _source[start] is '"' or '\'' ? scalars.Decode(_source.Slice(start, _at), start)
            : context.Key(_source.Utf8[start.._at]);
    }

    private TomlTable NewTable(TomlTable parent, TomlForm form, int entryStart, int start)
    {
        context.CheckDepth(parent.Depth + 1, start);
        return new TomlTable(form, entryStart, start, _at, parent.Depth + 1);
    }

    private DataFormatException Redefined(string key, int offset) => context.Error(offset, $"{JsonText.Quote(key)} is already defined, and TOML allows no key to be defined twice");

    private TomlTable ReadHeader(TomlTable table)
    {
        int start = _at;
        bool isArray = _source[start + 1] == '[';
        _at += isArray ? 2 : 1;
        string key = ReadKey(out int keyStart);
        for (; Take('.'); key = ReadKey(out keyStart))
        {
            table = table.Find(key) switch
            {
                null => table.Add(key, NewTable(table, TomlForm.Implicit, start, start)),
                TomlTable known => known.Form == TomlForm.TableArray ? known.Last : known,
                _ => throw Redefined(key, keyStart),
            };
        }

        Expect(']');
        _at += !isArray ? 0 : _source[_at] == ']' ? 1 : throw scalars.Fault(_at);
        object? found = table.Find(key) ?? table.Add(key, NewTable(table, isArray ? TomlForm.TableArray : TomlForm.Implicit, start, start));
        if (found is not TomlTable named || named.Form != (isArray ? TomlForm.TableArray : TomlForm.Implicit))
        {
            throw Redefined(key, keyStart);
        }

        if (isArray)
        {
            return named.Append(NewTable(named, TomlForm.Header, start, start), context);
        }

        (named.Form, named.EntryStart, named.Start) = (TomlForm.Header, start, start);
        return named;
    }

    private void ReadPair(TomlTable table)
    {
        int entryStart = _at;
        string key = ReadKey(out int keyStart);
        for (; Take('.'); key = ReadKey(out keyStart))
        {
            object found = table.Find(key) ?? table.Add(key, NewTable(table, TomlForm.Dotted, entryStart, keyStart));
            table = found is TomlTable { Form: TomlForm.Dotted or TomlForm.Implicit } open ? open : throw Redefined(key, keyStart);
            table.Form = TomlForm.Dotted;
        }

        Expect('=');
        _at = _source.SkipSpaces(_at);
        table.Add(key, table.Find(key) is null ? ReadValue(entryStart, table.Depth + 1) : throw Redefined(key, keyStart));
    }

    private Node ReadValue(int entryStart, int depth)
    {
        int start = _at;
        if (_source[start] is not ('[' or '{'))
        {
            ScalarNode scalar = scalars.Read(entryStart, start);
            _at = scalar.Span.End;
            return scalar;
        }

        context.CheckDepth(depth, start);
        TomlTable? table = _source[_at++] == '{' ? new TomlTable(TomlForm.Value, entryStart, start, start, depth) : null;
        (char close, int mark) = (table is null ? ']' : '}', context.Mark);
        while (_source[SkipTrivia()] != close)
        {
            if (table is null)
            {
                context.Push(null, ReadValue(_at, depth + 1));
            }
            else
            {
                ReadPair(table);
            }

            if (_source[SkipTrivia()] != close)
            {
                Expect(',');
            }
        }

        _at++;
        table?.End = _at;
        return table?.Finish(context) ?? context.PopList(mark, context.Span(entryStart, start, _at));
    }
}
